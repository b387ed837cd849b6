package org.patientcomms.internal.plainjson;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.JsonLayout.Member;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.NameIndex;

/**
 * Reads, checks, writes and describes one record by its {@link JsonLayout}. Thread-safe.
 *
 * @param <T> the record
 */
public final class JsonBinder<T extends Record> {

  private final JsonLayout<T> layout;

  private final NameIndex<Map.Entry<String, Integer>> slots;

  /** Each component's value where the JSON gives none. */
  private final @Nullable Object[] defaults;

  JsonBinder(JsonLayout<T> layout) {
    this.layout = layout;
    defaults = layout.defaults.subList(0, layout.shape.components().size()).toArray();

    slots = new NameIndex<>(slotsOf("", layout.members).toList(), Map.Entry::getKey);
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
      List<Member<T>> members, JsonObject json, JsonReading reading, Place at) {
    json.checkKeys(at);
    boolean hasRepeats = !json.repeatedKeys().isEmpty();
    JsonObject unknown = null;
    int known = 0;
    for (int i = 0; i < members.size(); i++) {
      Member<T> member = members.get(i);
      JsonValue value = json.get(member.name());
      known += value == null ? 0 : 1;
      if (value == null
          || (!member.isRequired()
              && layout.others != null
              && value.kind() == JsonValue.Kind.NULL)) {
        if (member.isRequired()) {
          refuseMissing(member.name(), json, at);
        }
      } else if (member.form() != null) {
        // Nothing shows which of two values was meant.
        reading.values[member.slot()] =
            hasRepeats && json.repeatedKeys().contains(member.name())
                ? null
                : member.form().read(value, at, member.name());

      } else if (value instanceof JsonObject group) {
        JsonObject within = read(member.inner(), group, reading, at.child(member.name()));
        boolean wouldVanish =
            within == null
                && !member.isRequired()
                && group.members().values().stream().allMatch(JsonValue.Scalar.NULL::equals);
        unknown = with(unknown, member.name(), wouldVanish ? new JsonObject() : within);
      } else {
        at.child(member.name()).error(Rule.TYPE, JsonValue.Kind.OBJECT.insteadOf(value.kind()));
      }
    }
    if (known < json.size()) {
      for (Map.Entry<String, JsonValue> other : json.members().entrySet()) {
        if (named(other.getKey(), members) == null) {
          unknown = with(unknown, other.getKey(), other.getValue());
          checkUnknown(other.getValue(), at.unknown(other.getKey()));
        }
      }
    }
    return unknown;
  }

  private @Nullable Member<T> named(String name, List<Member<T>> members) {
    return members.stream().filter(member -> member.name().equals(name)).findAny().orElse(null);
  }

  private void checkUnknown(JsonValue value, Place at) {
    if (layout.others == null) {
      at.error(
          Rule.UNKNOWN_ELEMENT,
          (at.isNamed() ? "is not a member here" : "has a member that is not known here")
              + "; check its spelling, or remove it");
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
    int size = defaults.length;
    @Nullable Object[] values =
        reading.values.length == size ? reading.values : Arrays.copyOf(reading.values, size);
    for (int i = 0; i < values.length; i++) {
      Object blank = defaults[i];
      values[i] = values[i] == null ? blank : blank == null ? values[i] : Optional.of(values[i]);
    }
    if (layout.others != null && reading.unknown != null) {
      values[layout.others.slot()] = layout.others.parse().apply(JsonOutput.write(reading.unknown));
    }
    return layout.type.cast(layout.shape.construct(values));
  }

  private JsonObject write(
      List<Member<T>> members, T record, @Nullable JsonObject unknown, Place at) {
    JsonObject json = new JsonObject();
    for (Member<T> member : members) {
      Object value = member.getter().apply(record);
      if (member.form() == null) {
        JsonObject within =
            unknown != null && unknown.get(member.name()) instanceof JsonObject kept ? kept : null;
        JsonObject group = write(member.inner(), record, within, at.child(member.name()));
        if (member.isRequired() || within != null || group.size() > 0) {
          json.put(member.name(), group);
        }
      } else if (value != null) {
        json.put(member.name(), member.form().write(value, at.child(member.name())));
      }
    }
    if (unknown != null) {
      unknown.forEach(
          (name, value) -> {
            Member<T> member = named(name, members);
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

  private JsonObject keywords(List<Member<T>> members) {
    JsonObject properties = new JsonObject();
    members.forEach(
        member ->
            properties.put(
                member.name(),
                member.form() == null
                    ? keywords(member.inner()).put("type", "object")
                    : member.form().schema(!member.isRequired() && layout.others != null)));
    JsonObject schema =
        new JsonObject()
            .put("properties", properties)
            .put(
                "required",
                JsonValue.of(
                    members.stream().filter(Member::isRequired).map(Member::name).toList()));
    return layout.others != null
        ? schema
        : schema.put("additionalProperties", new JsonValue.Scalar(JsonValue.Kind.BOOLEAN, "false"));
  }

  private Stream<Map.Entry<String, Integer>> slotsOf(String prefix, List<Member<T>> members) {
    return members.stream()
        .flatMap(
            member ->
                Stream.concat(
                    Stream.of(Map.entry(prefix + member.name(), member.slot())),
                    slotsOf(prefix + member.name() + ".", member.inner())));
  }
}
