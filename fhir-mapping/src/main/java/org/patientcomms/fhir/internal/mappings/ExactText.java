package org.patientcomms.fhir.internal.mappings;

import static java.util.Objects.requireNonNullElse;

import java.net.URL;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/**
 * Any Java string as a FHIR primitive. Where FHIR cannot hold it, the primitive has the nearest
 * text that it can, or none, and an extension with the exact text as a JSON string literal.
 */
final class ExactText {

  private static final String URL = Systems.PREFIX + "exact-text";

  private ExactText() {}

  static Node write(String text, Primitive type) {
    String nearest = nearest(text, type);
    if (text.equals(nearest)) {
      return Node.of(text);
    }
    String literal = JsonOutput.escape(JsonOutput.write(JsonValue.of(text)), c -> !isPlain(c));
    return Node.builder()
        .value(nearest)
        .add("extension", Node.builder().add("url", URL).add("valueString", literal))
        .build();
  }

  /** Returns the exact text, or null if the primitive has none. */
  static @Nullable String read(Node primitive, Primitive type, Place at) {
    List<Node> extensions =
        primitive.all("extension").stream()
            .filter(extension -> URL.equals(extension.text("url")))
            .toList();
    if (extensions.isEmpty()) {
      return primitive.value();
    }
    String exact = extensions.size() == 1 ? parse(extensions.get(0).text("valueString")) : null;
    if (exact == null) {
      at.error(
          Rule.FORMAT,
          "must have one "
              + URL
              + " extension at most, whose valueString is a JSON string literal");
    } else if (!Objects.equals(nearest(exact, type), primitive.value())) {
      at.error(
          Rule.AGREEMENT,
          "must be the text in its " + URL + " extension, as nearly as FHIR can hold it");
    }
    return requireNonNullElse(exact, "?");
  }

  private static @Nullable String parse(@Nullable String literal) {
    try {
      return literal == null ? null : JsonInput.parse(literal).string();
    } catch (Unreadable malformed) {
      return null;
    }
  }

  private static @Nullable String nearest(String text, Primitive type) {
    StringBuilder held = new StringBuilder();
    // The validator takes any Unicode space for whitespace in a code.
    text.codePoints()
        .map(c -> !isPlain(c) || (type == Primitive.CODE && isSpace(c)) ? ' ' : c)
        .forEach(held::appendCodePoint);
    String nearest =
        type == Primitive.CODE ? held.toString().strip().replaceAll(" +", " ") : held.toString();
    return nearest.codePoints().allMatch(ExactText::isSpace) ? null : nearest;
  }

  /**
   * FHIR allows U+007F to U+009F, but stored Tasks have a space for each, so that stays the format.
   */
  private static boolean isPlain(int c) {
    return Primitive.isCharacter(c) && (c < 0x7F || c > 0x9F);
  }

  private static boolean isSpace(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
