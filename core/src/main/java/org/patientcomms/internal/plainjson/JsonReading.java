package org.patientcomms.internal.plainjson;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;

/**
 * One object's members as far as they are sound, for the rules that span them. A member of a group
 * goes by its dotted path. Not thread-safe.
 */
public final class JsonReading {

  final @Nullable Object[] values;
  final BitSet faulty = new BitSet();
  @Nullable JsonObject unknown;

  private final JsonObject json;
  private final Map<String, Integer> slots;

  JsonReading(JsonObject json, Map<String, Integer> slots, int size) {
    this.json = json;
    this.slots = slots;
    values = new Object[size];
  }

  /** Returns a member's value, or null if it is missing or faulty. */
  public @Nullable Object get(String name) {
    return values[requireNonNull(slots.get(name), name)];
  }

  public boolean isFaulty(String name) {
    return faulty.get(requireNonNull(slots.get(name), name));
  }

  /** Returns the object as it was written. */
  public JsonObject json() {
    return json;
  }

  /** Returns the members that the layout does not have. */
  public Map<String, JsonValue> unknown() {
    return unknown == null ? Map.of() : unknown.members();
  }
}
