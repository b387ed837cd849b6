package org.patientcomms.internal.plainjson;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Words;

/**
 * What a JSON value may be, and the Java value that it stands for. {@link ValueForms} has the usual
 * ones.
 *
 * @param reader takes a value of this kind, and gives null once it has reported an error
 * @param writer writes any value, sound or not
 * @param keywords gives a new JSON Schema for it, without the type
 * @param <T> the Java value
 */
public record ValueForm<T>(
    JsonValue.Kind kind,
    BiFunction<JsonValue, Place, @Nullable T> reader,
    BiFunction<T, Place, JsonValue> writer,
    Supplier<JsonObject> keywords) {

  /** The reader of a string that has one way to be wrong. */
  record TextReader<T>(Function<String, @Nullable T> parse, Rule rule, String wanted)
      implements BiFunction<JsonValue, Place, @Nullable T> {
    @Override
    public @Nullable T apply(JsonValue json, Place at) {
      T value = parse.apply(((JsonValue.Scalar) json).text());
      return value != null ? value : refuse(at, rule, wanted);
    }
  }

  /** Reads an object's member. Most are strings that fit, and then need no place of their own. */
  @Nullable T read(JsonValue value, Place owner, String name) {
    T text =
        reader instanceof TextReader<T> own
                && value instanceof JsonValue.Scalar scalar
                && scalar.kind() == kind
            ? own.parse.apply(scalar.text())
            : null;
    return text != null ? text : read(value, owner.child(name));
  }

  /** Returns what a value stands for, or reports why it does not fit and returns null. */
  public @Nullable T read(JsonValue value, Place at) {
    return value.kind() == kind
        ? reader.apply(value, at)
        : refuse(at, Rule.TYPE, kind.insteadOf(value.kind()));
  }

  /** Writes a value. Read the result to learn of any fault that is not reported here. */
  public JsonValue write(T value, Place at) {
    return writer.apply(value, at);
  }

  /** Returns its JSON Schema, in draft 7. */
  public JsonObject schema(boolean orNull) {
    JsonObject schema = keywords.get();
    if (orNull && schema.get("enum") instanceof JsonValue.Items values) {
      schema =
          schema
              .without("enum")
              .put(
                  "enum",
                  new JsonValue.Items(
                      Stream.concat(values.values().stream(), Stream.of(JsonValue.Scalar.NULL))
                          .toList()));
    }
    String type = kind == JsonValue.Kind.NUMBER ? "integer" : Words.codeOf(kind);
    return schema.put("type", orNull ? JsonValue.of(List.of(type, "null")) : JsonValue.of(type));
  }

  /**
   * Returns this for another Java type, or with more checks, which the schema does not show.
   *
   * @param then gives null once it has reported an error
   */
  public <U> ValueForm<U> map(BiFunction<T, Place, @Nullable U> then, Function<U, T> back) {
    return new ValueForm<>(
        kind,
        (json, at) -> {
          T value = reader.apply(json, at);
          return value == null ? null : then.apply(value, at);
        },
        (value, at) -> writer.apply(back.apply(value), at),
        keywords);
  }

  /** Returns the form of an array of these. */
  public ValueForm<List<T>> list(boolean mayBeEmpty) {
    return list(mayBeEmpty ? 0 : 1, Integer.MAX_VALUE);
  }

  /** Does the same for an array with a least and a greatest number of items. */
  public ValueForm<List<T>> list(int least, int most) {
    return new ValueForm<>(
        JsonValue.Kind.ARRAY,
        (json, at) -> {
          List<JsonValue> items = ((JsonValue.Items) json).values();
          if (items.isEmpty() && least == 1) {
            return refuse(at, Rule.REQUIRED, "must have at least one item");
          }
          boolean fits = items.size() >= least && items.size() <= most;
          if (!fits) {
            at.error(
                Rule.CARDINALITY,
                String.format(Locale.ROOT, "must have from %,d to %,d items", least, most));
          }
          List<T> sound = new ArrayList<>();
          for (int i = 0; i < items.size(); i++) {
            Optional.ofNullable(read(items.get(i), at.item(i))).ifPresent(sound::add);
          }
          return fits && sound.size() == items.size() ? List.copyOf(sound) : null;
        },
        (values, at) ->
            new JsonValue.Items(
                IntStream.range(0, values.size())
                    .mapToObj(i -> write(values.get(i), at.item(i)))
                    .toList()),
        () -> {
          JsonObject schema =
              new JsonObject().put("items", schema(false)).put("minItems", JsonValue.of(least));
          return most == Integer.MAX_VALUE ? schema : schema.put("maxItems", JsonValue.of(most));
        });
  }

  /** Reports an error, and returns the null that stands for it. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // Null is safely of any type.
  public static <T> @Nullable T refuse(Place at, Rule rule, String wanted) {
    at.error(rule, wanted);
    return null;
  }
}
