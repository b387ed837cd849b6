package org.patientcomms.internal.json;

import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;

/** Parses strict JSON. Jackson's own messages quote the input, so none of them is passed on. */
public final class JsonInput {

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(TokenStreamFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          // Names are then found in maps by identity, without comparing their characters.
          .enable(TokenStreamFactory.Feature.INTERN_PROPERTY_NAMES)
          // Our own limits apply, and their messages name them.
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private final JsonParser parser;
  private final int maxDepth;
  private int valuesLeft;

  /** The first value of a text, and how many characters it took. */
  public record Prefix(JsonValue value, int length) {}

  private JsonInput(JsonParser parser, int maxDepth, int maxValues) {
    this.parser = parser;
    this.maxDepth = maxDepth;
    this.valuesLeft = maxValues;
  }

  /** Parses a whole document, in which nothing may follow the value. */
  public static JsonValue parse(Reader text, int maxDepth, int maxValues) {
    try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text)) {
      JsonValue value =
          new JsonInput(parser, maxDepth, maxValues).value(parser.nextToken(), 1, false);
      if (parser.nextToken() != null) {
        throw malformed("more follows the first value", parser.currentTokenLocation(), 1, 1);
      }
      return value;
    } catch (JacksonException e) {
      throw refusal(e, 1, 1);
    }
  }

  /** Parses a whole document that is nested no deeper than an event may be. */
  public static JsonValue parse(String text) {
    return parse(new StringReader(text), Limits.DEPTH, Limits.ELEMENTS);
  }

  /** Parses the object or array that starts at the given line and column of a longer text. */
  public static Prefix parsePrefix(Reader text, int maxDepth, long line, long column) {
    try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text)) {
      JsonValue value =
          new JsonInput(parser, maxDepth, Limits.ELEMENTS).value(parser.nextToken(), 1, false);
      return new Prefix(value, (int) parser.currentLocation().getCharOffset());
    } catch (JacksonException e) {
      throw refusal(e, line, column);
    }
  }

  private JsonValue value(@Nullable JsonToken token, int depth, boolean isMember) {
    if (token == null) {
      throw new Unreadable(Rule.SYNTAX, "is empty");
    }
    if (token.isStructStart() && depth > maxDepth) {
      throw Limits.tooDeep();
    }
    // An array that is a member only groups its items, which are counted.
    if (!(isMember && token == JsonToken.START_ARRAY) && valuesLeft-- == 0) {
      throw Limits.tooManyElements();
    }
    return switch (token) {
      case START_OBJECT -> object(depth);
      case START_ARRAY -> array(depth);
      case VALUE_STRING -> JsonValue.of(parser.getString());
      case VALUE_TRUE, VALUE_FALSE ->
          new JsonValue.Scalar(JsonValue.Kind.BOOLEAN, token.asString());
      case VALUE_NULL -> JsonValue.Scalar.NULL;
      default -> new JsonValue.Scalar(JsonValue.Kind.NUMBER, parser.getString());
    };
  }

  private JsonObject object(int depth) {
    // A document has many members at its top, and few in most objects below.
    JsonObject object = new JsonObject(depth == 1 ? 32 : depth == 2 ? 16 : 4);
    for (String name = parser.nextName(); name != null; name = parser.nextName()) {
      object.put(name, value(parser.nextToken(), depth + 1, true));
    }
    return object;
  }

  private JsonValue array(int depth) {
    List<JsonValue> items = new ArrayList<>(2);
    for (JsonToken token = parser.nextToken();
        token != JsonToken.END_ARRAY;
        token = parser.nextToken()) {
      items.add(value(token, depth + 1, false));
    }
    return new JsonValue.Items(items);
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
