package org.patientcomms.internal.identity;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;

/** Union-find over any values. Not thread-safe. */
final class DisjointSets<T> {

  private final Map<T, T> parents = new HashMap<>();

  void join(T one, T other) {
    T root = find(one);
    T otherRoot = find(other);
    if (!root.equals(otherRoot)) {
      parents.put(otherRoot, root);
    }
  }

  /** Returns the value that stands for a value's set. */
  T find(T value) {
    T root = value;
    for (T up = parents.get(root); up != null; up = parents.get(root)) {
      root = up;
    }
    for (T at = value; !at.equals(root); ) {
      at = requireNonNull(parents.put(at, root));
    }
    return root;
  }
}
