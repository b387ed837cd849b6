package org.patientcomms.internal.json;

import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.text.Text;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.JsonRecyclerPools;

/** Parses strict JSON. Jackson's own messages quote the input, so none of them is passed on. */
public final class JsonInput {

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(TokenStreamFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .disable(TokenStreamFactory.Feature.CHARSET_DETECTION)
          // Names are then found in maps by identity, without comparing their characters.
          .enable(TokenStreamFactory.Feature.INTERN_PROPERTY_NAMES)
          // The default pool takes two atomic steps for each document.
          .recyclerPool(JsonRecyclerPools.threadLocalPool())
          // Our own limits apply, and their messages name them.
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .build();

  /** The first value of a text, and how many characters it took. */
  public record Prefix(JsonValue value, int length) {}

  private JsonInput() {}

  /** Reads a whole document, in which nothing may follow the value. */
  public static <T> T read(Text text, int maxDepth, int maxValues, Function<JsonTokens, T> reader) {
    // Jackson is quicker on bytes, but lets by some that are not UTF-8.
    byte[] plain = text.plainBytes();
    try (JsonParser parser =
        plain != null
            ? FACTORY.createParser(ObjectReadContext.empty(), plain)
            : FACTORY.createParser(ObjectReadContext.empty(), text.reader())) {
      T value =
          reader.apply(
              new JsonTokens(parser, plain == null ? null : text.whole(), maxDepth, maxValues));
      if (parser.nextToken() != null) {
        throw malformed("more follows the first value", parser.currentTokenLocation(), 1, 1);
      }
      return value;
    } catch (JacksonException e) {
      throw refusal(e, 1, 1);
    }
  }

  public static JsonValue parse(Text text, int maxDepth, int maxValues) {
    return read(text, maxDepth, maxValues, in -> in.tree(in.first()));
  }

  /** Parses a whole document within the usual limits. */
  public static JsonValue parse(Text text) {
    return parse(text, Limits.DEPTH, Limits.ELEMENTS);
  }

  /** Parses a whole document that is nested no deeper than an event may be. */
  public static JsonValue parse(String text) {
    return parse(Text.verbatim(text));
  }

  /** Parses the object or array that starts at the given line and column of a longer text. */
  public static Prefix parsePrefix(Reader text, int maxDepth, long line, long column) {
    try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text)) {
      JsonTokens in = new JsonTokens(parser, null, maxDepth, Limits.ELEMENTS);
      return new Prefix(in.tree(in.first()), (int) parser.currentLocation().getCharOffset());
    } catch (JacksonException e) {
      throw refusal(e, line, column);
    }
  }

  private static RuntimeException refusal(JacksonException e, long line, long column) {
    if (e instanceof JacksonIOException io) {
      return new UncheckedIOException(io.getCause());
    }
    boolean cutShort =
        e instanceof UnexpectedEndOfInputException
            || String.valueOf(e.getOriginalMessage()).startsWith("Unexpected end-of-input");
    return malformed(
        cutShort ? "it ends too soon" : "a character is out of place",
        e.getLocation(),
        line,
        column);
  }

  private static Unreadable malformed(
      String why, @Nullable TokenStreamLocation at, long line, long column) {
    String where =
        at == null
            ? ""
            : " at line "
                + (line - 1 + at.getLineNr())
                + ", column "
                + (at.getColumnNr() + (at.getLineNr() == 1 ? column - 1 : 0));
    return new Unreadable(Rule.SYNTAX, "is not well-formed JSON: " + why + where);
  }
}
