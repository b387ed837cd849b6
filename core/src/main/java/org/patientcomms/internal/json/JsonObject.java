package org.patientcomms.internal.json;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;

/** An object's members in their order. A repeated key keeps its first value, and is remembered. */
public final class JsonObject implements JsonValue {

  private static final int SMALL = 4;
  private static final int FEW = 32;

  // A batch has 100,000 small objects, and a map for each is costly.
  private String[] names;
  private JsonValue[] values;
  private int size;
  private Set<String> repeated = Set.of();

  // A bit for each name's hash rules out most searches. In a larger object a table by hash says
  // where to start the others, and only a very large one needs a map.
  private long hashes;
  private byte @Nullable [] starts;
  private @Nullable Map<String, JsonValue> index;

  public JsonObject() {
    this(2);
  }

  JsonObject(int capacity) {
    names = new String[capacity];
    values = new JsonValue[capacity];
    starts = capacity > SMALL ? new byte[Long.SIZE] : null;
  }

  @Override
  public Kind kind() {
    return Kind.OBJECT;
  }

  public JsonObject put(String name, JsonValue value) {
    if (has(name)) {
      repeated = repeated.isEmpty() ? new LinkedHashSet<>() : repeated;
      repeated.add(name);
      return this;
    }
    if (size == names.length) {
      names = Arrays.copyOf(names, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    int hash = name.hashCode();
    if (starts != null && (hashes & (1L << hash)) == 0) {
      starts[hash & (Long.SIZE - 1)] = (byte) size;
    }
    hashes |= 1L << hash;
    names[size] = name;
    values[size++] = value;
    if (index != null) {
      index.put(name, value);
    } else if (size > FEW) {
      index = members();
    }
    return this;
  }

  public JsonObject put(String name, String text) {
    return put(name, JsonValue.of(text));
  }

  public @Nullable JsonValue get(String name) {
    int hash = name.hashCode();
    if (index != null || (hashes & (1L << hash)) == 0) {
      return index == null ? null : index.get(name);
    }
    for (int i = starts == null ? 0 : starts[hash & (Long.SIZE - 1)]; i < size; i++) {
      if (names[i].equals(name)) {
        return value(i);
      }
    }
    return null;
  }

  public int size() {
    return size;
  }

  public String name(int place) {
    return names[place];
  }

  public JsonValue value(int place) {
    return values[place];
  }

  /** Returns a member's text if it is a string. */
  public @Nullable String string(String name) {
    return get(name) instanceof Scalar scalar ? scalar.string() : null;
  }

  /** Returns a member if it is an object, and else an empty one. */
  public JsonObject object(String name) {
    return get(name) instanceof JsonObject object ? object : new JsonObject();
  }

  /** Returns a member's items if it is an array, and else none. */
  public List<JsonValue> items(String name) {
    return get(name) instanceof Items items ? items.values() : List.of();
  }

  public boolean has(String name) {
    return get(name) != null;
  }

  /** Returns a copy of the members. */
  public Map<String, JsonValue> members() {
    Map<String, JsonValue> copy = new LinkedHashMap<>();
    forEach(copy::put);
    return copy;
  }

  public void forEach(BiConsumer<String, JsonValue> action) {
    for (int i = 0; i < size; i++) {
      action.accept(name(i), value(i));
    }
  }

  /** Returns a copy that lacks a member. */
  public JsonObject without(String name) {
    JsonObject rest = new JsonObject();
    forEach(
        (own, value) -> {
          if (!own.equals(name)) {
            rest.put(own, value);
          }
        });
    rest.repeated = repeated.isEmpty() ? repeated : new LinkedHashSet<>(repeated);
    return rest;
  }

  public Set<String> repeatedKeys() {
    return repeated;
  }

  @Override
  public void checkAllKeys(Place at) {
    checkKeys(at);
    for (int i = 0; i < size; i++) {
      if (!(value(i) instanceof Scalar)) {
        value(i).checkAllKeys(at.unknown(name(i)));
      }
    }
  }

  @Override
  public int depth() {
    return IntStream.range(0, size).map(i -> value(i).depth()).max().orElse(0) + 1;
  }

  /** Reports each key of this object that was given more than once. */
  public void checkKeys(Place at) {
    if (!repeated.isEmpty()) {
      repeated.forEach(name -> refuseRepeat(name, at));
    }
  }

  public static void refuseRepeat(String key, Place object) {
    object
        .unknown(key)
        .error(Rule.DUPLICATE_KEY, "has a key that is given more than once; keep only one");
  }
}
