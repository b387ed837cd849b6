package org.patientcomms.internal.plainjson;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.JsonLayout.Member;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;

/**
 * Reads, checks, writes and describes one record by its {@link JsonLayout}. Thread-safe.
 *
 * @param <T> the record
 */
public final class JsonBinder<T extends Record> {

  private final JsonLayout<T> layout;
  private final Constructor<T> constructor;
  private final Map<String, Integer> slots = new HashMap<>();

  JsonBinder(JsonLayout<T> layout) {
    this.layout = layout;
    index("", layout.members);
    try {
      constructor =
          layout.type.getDeclaredConstructor(
              layout.components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
    } catch (NoSuchMethodException e) {
      throw new LinkageError("A record has no canonical constructor", e);
    }
  }

  /** Returns the record's form, by which it is a member of another too. */
  public ValueForm<T> form() {
    return new ValueForm<>(
        JsonValue.Kind.OBJECT,
        (json, at) -> read((JsonObject) json, at),
        this::write,
        () -> keywords(layout.members));
  }

  /** Reports every fault, and returns the record or null if there is an error. */
  public @Nullable T read(JsonObject json, Place at) {
    int errors = at.errors();
    JsonReading reading = new JsonReading(json, slots, layout.defaults.size());
    reading.unknown = read(layout.members, json, reading, at);
    layout.rules.accept(reading, at);
    return at.errors() > errors ? null : recordOf(reading);
  }

  /** Writes whatever a record has, and reports only what the layout has no room for. */
  public JsonObject write(T record, Place at) {
    layout.unbound.forEach(
        (name, getter) -> {
          if (getter.apply(record) != null) {
            at.child(name)
                .error(
                    Rule.UNKNOWN_ELEMENT, "must be left out, since this format does not have it");
          }
        });
    String others = layout.others == null ? null : layout.others.text().apply(record);
    return write(
        layout.members,
        record,
        others == null || others.equals("{}") ? null : (JsonObject) JsonInput.parse(others),
        at);
  }

  /** Returns the unknown members, each under the group that it is in, or null if there are none. */
  private @Nullable JsonObject read(
      Map<String, Member<T>> members, JsonObject json, JsonReading reading, Place at) {
    json.checkKeys(at);
    JsonObject unknown = null;
    int known = 0;
    for (Member<T> member : members.values()) {
      JsonValue value = json.get(member.name());
      known += value == null ? 0 : 1;
      if (value == null
          || (value.kind() == JsonValue.Kind.NULL
              && !member.isRequired()
              && layout.others != null)) {
        if (member.isRequired()) {
          reading.faulty.set(member.slot());
          refuseMissing(member.name(), json, at);
        }
      } else if (member.form() != null) {
        // Nothing shows which of two values was meant.
        Object sound =
            json.repeatedKeys().contains(member.name())
                ? null
                : member.form().read(value, at.child(member.name()));
        reading.values[member.slot()] = sound;
        if (sound == null) {
          reading.faulty.set(member.slot());
        }
      } else if (value instanceof JsonObject group) {
        unknown =
            with(
                unknown,
                member.name(),
                read(member.inner(), group, reading, at.child(member.name())));
      } else {
        at.child(member.name()).error(Rule.TYPE, JsonValue.Kind.OBJECT.insteadOf(value.kind()));
      }
    }
    if (known < json.members().size()) {
      for (Map.Entry<String, JsonValue> other : json.members().entrySet()) {
        if (!members.containsKey(other.getKey())) {
          unknown = with(unknown, other.getKey(), other.getValue());
          checkUnknown(other.getValue(), at.unknown(other.getKey()));
        }
      }
    }
    return unknown;
  }

  private void checkUnknown(JsonValue value, Place at) {
    if (layout.others == null) {
      at.error(
          Rule.UNKNOWN_ELEMENT,
          at.isNamed() ? "is not a member here" : "has a member that is not known here");
    } else {
      value.checkAllKeys(at);
    }
  }

  private static void refuseMissing(String name, JsonObject owner, Place at) {
    at.child(name)
        .error(
            Rule.REQUIRED,
            owner.members().keySet().stream().anyMatch(name::equalsIgnoreCase)
                ? "is required, and another member differs from " + name + " only in letter case"
                : Place.REQUIRED);
  }

  private static @Nullable JsonObject with(
      @Nullable JsonObject object, String name, @Nullable JsonValue value) {
    return value == null ? object : (object == null ? new JsonObject() : object).put(name, value);
  }

  private T recordOf(JsonReading reading) {
    @Nullable Object[] values = Arrays.copyOf(reading.values, layout.components.size());
    for (int i = 0; i < values.length; i++) {
      Object blank = layout.defaults.get(i);
      values[i] = values[i] == null ? blank : blank == null ? values[i] : Optional.of(values[i]);
    }
    if (layout.others != null && reading.unknown != null) {
      values[layout.others.slot()] = layout.others.parse().apply(JsonOutput.write(reading.unknown));
    }
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A record's constructor refused checked values", e);
    }
  }

  private JsonObject write(
      Map<String, Member<T>> members, T record, @Nullable JsonObject unknown, Place at) {
    JsonObject json = new JsonObject();
    for (Member<T> member : members.values()) {
      Object value = member.getter().apply(record);
      if (member.form() == null) {
        JsonObject within =
            unknown != null && unknown.get(member.name()) instanceof JsonObject group
                ? group
                : null;
        json.put(member.name(), write(member.inner(), record, within, at.child(member.name())));
      } else if (value != null) {
        json.put(member.name(), member.form().write(value, at.child(member.name())));
      }
    }
    if (unknown != null) {
      unknown
          .members()
          .forEach(
              (name, value) -> {
                Member<T> member = members.get(name);
                if (member == null) {
                  json.put(name, value);
                } else if (member.form() != null || !(value instanceof JsonObject)) {
                  at.child(name)
                      .error(
                          Rule.DUPLICATE_KEY,
                          "must not be among the unknown members, since the format defines it");
                }
              });
    }
    return json;
  }

  private JsonObject keywords(Map<String, Member<T>> members) {
    JsonObject properties = new JsonObject();
    members.forEach(
        (name, member) ->
            properties.put(
                name,
                member.form() == null
                    ? keywords(member.inner()).put("type", "object")
                    : member.form().schema(!member.isRequired() && layout.others != null)));
    JsonObject schema =
        new JsonObject()
            .put("properties", properties)
            .put(
                "required",
                JsonValue.of(
                    members.values().stream()
                        .filter(Member::isRequired)
                        .map(Member::name)
                        .toList()));
    return layout.others != null
        ? schema
        : schema.put("additionalProperties", new JsonValue.Scalar(JsonValue.Kind.BOOLEAN, "false"));
  }

  private void index(String prefix, Map<String, Member<T>> members) {
    members.forEach(
        (name, member) -> {
          slots.put(prefix + name, member.slot());
          index(prefix + name + ".", member.inner());
        });
  }
}
