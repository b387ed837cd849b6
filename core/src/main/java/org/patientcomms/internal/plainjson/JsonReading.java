package org.patientcomms.internal.plainjson;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.tree.NameIndex;

/**
 * One object's members as far as they are sound, for the rules that span them. A member of a group
 * goes by its dotted path. Not thread-safe.
 */
public final class JsonReading {

  final @Nullable Object[] values;

  @Nullable JsonObject unknown;

  private final JsonObject json;
  private final NameIndex<Map.Entry<String, Integer>> slots;

  JsonReading(JsonObject json, NameIndex<Map.Entry<String, Integer>> slots, int size) {
    this.json = json;
    this.slots = slots;
    values = new Object[size];
  }

  /** Returns a member's value, or null if it is missing or faulty. */
  public @Nullable Object get(String name) {
    return values[requireNonNull(slots.get(name), name).getValue()];
  }

  /** Whether one of the object's own members is there, and is faulty. */
  public boolean isFaulty(String name) {
    JsonValue given = get(name) == null ? json.get(name) : null;
    return given != null && given.kind() != JsonValue.Kind.NULL;
  }

  /** Returns the object as it was written. */
  public JsonObject json() {
    return json;
  }

  /** Returns the members that the layout does not have. */
  public Map<String, JsonValue> unknown() {
    return unknown == null ? Collections.emptyMap() : unknown.members();
  }
}
