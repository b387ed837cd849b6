package org.patientcomms.internal.identity;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Maps to sets that nearly always hold one value, and then take no table of their own. */
final class Multimaps {

  private Multimaps() {}

  /** Returns whether the value is new for its key. */
  static <K, V> boolean put(Map<K, Set<V>> map, K key, V value) {
    Set<V> values = map.putIfAbsent(key, Set.of(value));
    if (values == null || values.contains(value)) {
      return values == null;
    }
    if (values.size() == 1) {
      values = new HashSet<>(values);
      map.put(key, values);
    }
    return values.add(value);
  }
}
