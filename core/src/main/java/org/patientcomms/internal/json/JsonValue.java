package org.patientcomms.internal.json;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Place;

/** A JSON value as it was written. Printing one shows no content. */
public sealed interface JsonValue permits JsonObject, JsonValue.Items, JsonValue.Scalar {

  /** The JSON types. */
  enum Kind {
    OBJECT("an object"),
    ARRAY("an array"),
    STRING("a string"),
    NUMBER("a number"),
    BOOLEAN("a boolean"),
    NULL("null");

    private final String phrase;

    Kind(String phrase) {
      this.phrase = phrase;
    }

    /** Says that this kind was wanted and another was found. */
    public String insteadOf(Kind found) {
      return "must be " + phrase + " in JSON, not " + found.phrase;
    }
  }

  Kind kind();

  /** Returns the text if this is a string. */
  default @Nullable String string() {
    return this instanceof Scalar scalar && scalar.kind == Kind.STRING ? scalar.text : null;
  }

  /** Reports each key that is given more than once, here or further in. */
  default void checkAllKeys(Place at) {}

  /** Returns how many objects and arrays deep this value is. */
  default int depth() {
    return 0;
  }

  static JsonValue of(String text) {
    return new Scalar(Kind.STRING, text);
  }

  static JsonValue of(long number) {
    return new Scalar(Kind.NUMBER, Long.toString(number));
  }

  static JsonValue of(Collection<String> texts) {
    return new Items(texts.stream().map(JsonValue::of).toList());
  }

  /** A string, number, boolean or null, with its text as it stood. */
  record Scalar(Kind kind, String text) implements JsonValue {
    public static final Scalar NULL = new Scalar(Kind.NULL, "null");

    @Override
    public String toString() {
      return kind.name();
    }
  }

  /** An array. */
  record Items(List<JsonValue> values) implements JsonValue {
    @Override
    public Kind kind() {
      return Kind.ARRAY;
    }

    @Override
    public void checkAllKeys(Place at) {
      values.forEach(value -> value.checkAllKeys(at));
    }

    @Override
    public int depth() {
      return values.stream().mapToInt(JsonValue::depth).max().orElse(0) + 1;
    }
  }
}
