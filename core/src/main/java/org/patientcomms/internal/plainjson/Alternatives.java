package org.patientcomms.internal.plainjson;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Words;

/**
 * The records that one JSON object may be, each under a name. Thread-safe.
 *
 * @param <T> what they all are
 */
public final class Alternatives<T> {

  private record Alternative<T>(String name, Class<? extends T> type, ValueForm<T> form) {}

  private final List<Alternative<T>> all;

  private Alternatives(List<Alternative<T>> all) {
    this.all = all;
  }

  public static <T> Alternatives<T> none() {
    return new Alternatives<>(List.of());
  }

  public <U extends T> Alternatives<T> or(String name, Class<U> type, ValueForm<U> form) {
    Alternative<T> next =
        new Alternative<>(name, type, form.<T>map((value, at) -> value, type::cast));
    return new Alternatives<>(Stream.concat(all.stream(), Stream.of(next)).toList());
  }

  public List<String> names() {
    return all.stream().map(Alternative::name).toList();
  }

  /**
   * Returns the form of any of them, where an object's own content shows which it is.
   *
   * @param choose gives one of the names, or null once it has reported an error
   */
  public ValueForm<T> chosenBy(BiFunction<JsonObject, Place, @Nullable String> choose) {
    return new ValueForm<>(
        JsonValue.Kind.OBJECT,
        (json, at) -> {
          String name = choose.apply((JsonObject) json, at);
          return name == null ? null : all.get(names().indexOf(name)).form.read(json, at);
        },
        (value, at) -> of(value).form.write(value, at),
        () ->
            new JsonObject()
                .put(
                    "oneOf",
                    new JsonValue.Items(
                        all.stream().<JsonValue>map(each -> each.form.schema(false)).toList())));
  }

  /** Returns the form of an object with one member, whose name says which of them it holds. */
  public ValueForm<T> underTheirNames() {
    return new ValueForm<>(
        JsonValue.Kind.OBJECT,
        (json, at) -> readNamed((JsonObject) json, at),
        (value, at) ->
            new JsonObject()
                .put(of(value).name, of(value).form.write(value, at.child(of(value).name))),
        () -> {
          JsonObject byName = new JsonObject();
          all.forEach(each -> byName.put(each.name, each.form.schema(false)));
          return new JsonObject().put("properties", byName).put("maxProperties", JsonValue.of(1));
        });
  }

  private @Nullable T readNamed(JsonObject json, Place at) {
    json.checkKeys(at);
    for (Alternative<T> each : all) {
      JsonValue held = json.get(each.name);
      if (held != null && json.size() == 1) {
        return each.form.read(held, at.child(each.name));
      }
    }
    return ValueForm.refuse(at, Rule.REQUIRED, "must have just one of " + Words.either(names()));
  }

  private Alternative<T> of(T value) {
    return all.stream()
        .filter(each -> each.type.isInstance(value))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    value.getClass() + " is none of the library's records"));
  }
}
