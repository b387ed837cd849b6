package org.patientcomms.internal.json;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;

/** An object's members in their order. A repeated key keeps its first value, and is remembered. */
public final class JsonObject implements JsonValue {

  private final Map<String, JsonValue> members;
  private @Nullable Set<String> repeated;

  public JsonObject() {
    this(16);
  }

  JsonObject(int capacity) {
    members = new LinkedHashMap<>(capacity);
  }

  @Override
  public Kind kind() {
    return Kind.OBJECT;
  }

  public JsonObject put(String name, JsonValue value) {

    if (members.putIfAbsent(name, value) != null) {
      if (repeated == null) {
        repeated = new LinkedHashSet<>();
      }
      repeated.add(name);
    }
    return this;
  }

  public JsonObject put(String name, String text) {
    return put(name, JsonValue.of(text));
  }

  public @Nullable JsonValue get(String name) {
    return members.get(name);
  }

  /** Returns a member's text if it is a string. */
  public @Nullable String string(String name) {
    return members.get(name) instanceof Scalar scalar ? scalar.string() : null;
  }

  public boolean has(String name) {
    return members.containsKey(name);
  }

  public Map<String, JsonValue> members() {
    return members;
  }

  public Set<String> repeatedKeys() {
    return repeated == null ? Set.of() : repeated;
  }

  @Override
  public void checkAllKeys(Place at) {
    checkKeys(at);
    members.forEach((name, value) -> value.checkAllKeys(at.unknown(name)));
  }

  @Override
  public int depth() {
    return JsonValue.depthAround(members.values());
  }

  /** Reports each key of this object that was given more than once. */
  public void checkKeys(Place at) {
    if (repeated != null) {
      repeated.forEach(name -> refuseRepeat(name, at));
    }
  }

  public static void refuseRepeat(String key, Place object) {
    object.unknown(key).error(Rule.DUPLICATE_KEY, "has a key that is given more than once");
  }
}
