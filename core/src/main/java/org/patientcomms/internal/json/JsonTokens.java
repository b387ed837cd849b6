package org.patientcomms.internal.json;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** The values of strict JSON, one at a time and within limits. Not thread-safe. */
public final class JsonTokens {

  private final JsonParser parser;
  private final @Nullable String plain;
  private final int maxDepth;
  private final int maxValues;
  private boolean isOnString;
  private int depth;
  private int values;

  /** Takes the parser's whole text too, if that is ASCII with no escapes. */
  JsonTokens(JsonParser parser, @Nullable String plain, int maxDepth, int maxValues) {
    this.plain = plain;
    this.parser = parser;
    this.maxDepth = maxDepth;
    this.maxValues = maxValues;
  }

  /** Moves to the first value of the text. */
  public JsonValue.Kind first() {
    JsonValue.Kind kind = nextItem();
    if (kind == null) {
      throw new Unreadable(Rule.SYNTAX, "is empty");
    }
    return kind;
  }

  /** Returns the name of an object's next member, or null at its end. */
  public @Nullable String nextName() {
    String name = parser.nextName();
    depth -= name == null ? 1 : 0;
    return name;
  }

  /** Moves to the value of the member that has just been named. */
  public JsonValue.Kind value() {
    JsonToken token = parser.nextToken();
    // An array that is a member only groups its items, which are counted.
    values -= token == JsonToken.START_ARRAY ? 1 : 0;
    return enter(token);
  }

  /** Moves to an array's next item, or returns null at its end. */
  public JsonValue.@Nullable Kind nextItem() {
    JsonToken token = parser.nextToken();
    if (token == null || token == JsonToken.END_ARRAY) {
      depth--;
      return null;
    }
    return enter(token);
  }

  /** Returns the text of the string, number or boolean that it is on, as that was written. */
  public String text() {
    if (plain == null || !isOnString) {
      return parser.getString();
    }
    // The parser would copy it twice. It still checks the characters as it passes them.
    int start = (int) parser.currentTokenLocation().getByteOffset() + 1;
    int end = plain.indexOf('"', start);
    return end < 0 ? parser.getString() : plain.substring(start, end);
  }

  /** Tells the value that it is on from every other, on each reading of the text. */
  public int ordinal() {
    return values;
  }

  /** Passes over the rest of the value that it is on. */
  public void skip(JsonValue.Kind kind) {
    if (kind == JsonValue.Kind.OBJECT) {
      while (nextName() != null) {
        skip(value());
      }
    } else if (kind == JsonValue.Kind.ARRAY) {
      for (JsonValue.Kind item = nextItem(); item != null; item = nextItem()) {
        skip(item);
      }
    }
  }

  /** Reads the whole of the value that it is on. */
  public JsonValue tree(JsonValue.Kind kind) {
    if (kind == JsonValue.Kind.OBJECT) {
      // A document has many members at its top, and few in most objects below.
      JsonObject object = new JsonObject(depth == 1 ? 20 : depth == 2 ? 10 : 3);
      for (String name = nextName(); name != null; name = nextName()) {
        JsonValue.Kind inner = value();
        // Most members are strings, and a call that recurs is never inlined.
        object.put(name, isOnString ? new JsonValue.Scalar(inner, text()) : tree(inner));
      }
      return object;
    }
    if (kind == JsonValue.Kind.ARRAY) {
      List<JsonValue> items = new ArrayList<>(2);
      for (JsonValue.Kind item = nextItem(); item != null; item = nextItem()) {
        items.add(tree(item));
      }
      return new JsonValue.Items(items);
    }
    return kind == JsonValue.Kind.NULL ? JsonValue.Scalar.NULL : new JsonValue.Scalar(kind, text());
  }

  private JsonValue.Kind enter(JsonToken token) {
    if (token.isStructStart() && ++depth > maxDepth) {
      throw Limits.tooDeep();
    }
    if (values++ == maxValues) {
      throw Limits.tooManyElements();
    }
    isOnString = token == JsonToken.VALUE_STRING;
    return switch (token) {
      case VALUE_STRING -> JsonValue.Kind.STRING;
      case START_OBJECT -> JsonValue.Kind.OBJECT;
      case START_ARRAY -> JsonValue.Kind.ARRAY;
      case VALUE_TRUE, VALUE_FALSE -> JsonValue.Kind.BOOLEAN;
      case VALUE_NULL -> JsonValue.Kind.NULL;
      default -> JsonValue.Kind.NUMBER;
    };
  }
}
