package org.patientcomms.internal.identity;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Ties that hold only if they agree with one another. They are weighed all at once, so that their
 * order does not matter.
 */
final class Ties {

  private final Map<TiedNames, Set<TiedNames>> neighbours = new HashMap<>();

  void propose(TiedNames one, TiedNames other) {
    if (!one.equals(other)) {
      neighbours.computeIfAbsent(one, unused -> new HashSet<>()).add(other);
      neighbours.computeIfAbsent(other, unused -> new HashSet<>()).add(one);
    }
  }

  void proposeAll(Set<TiedNames> things) {
    things.forEach(one -> things.forEach(other -> propose(one, other)));
  }

  /** Makes each tie but those that lie between two things that clash. */
  void settle() {
    DisjointSets<TiedNames> joined = new DisjointSets<>();
    neighbours.forEach((thing, others) -> others.forEach(other -> joined.join(thing, other)));
    neighbours.keySet().stream()
        .collect(Collectors.groupingBy(joined::find))
        .values()
        .forEach(this::settle);
  }

  /** Returns the spaces in which some things' names do not hang together. */
  static Set<Name.Space> disputedAmong(Collection<TiedNames> things) {
    DisjointSets<Name> together = new DisjointSets<>();
    List<Name> firsts = new ArrayList<>();
    for (TiedNames thing : things) {
      for (Name.Space space : thing.spaces()) {
        Name first = new Name(space, thing.values(space).iterator().next());
        thing.values(space).forEach(value -> together.join(first, new Name(space, value)));
        firsts.add(first);
      }
    }
    Map<Name.Space, Name> seen = new HashMap<>();
    Set<Name.Space> disputed = new HashSet<>();
    for (Name name : firsts) {
      Name root = together.find(name);
      if (!seen.computeIfAbsent(name.space(), unused -> root).equals(root)) {
        disputed.add(name.space());
      }
    }
    return disputed;
  }

  private void settle(List<TiedNames> group) {
    Set<Name.Space> disputed = disputedAmong(group);
    if (disputed.isEmpty()) {
      group.forEach(group.get(0)::tie);
      return;
    }
    // What merely hangs off a dispute is no part of it, and is tied from the outside in.
    Set<TiedNames> uninvolved =
        group.stream()
            .filter(thing -> !TiedNames.overlap(thing.spaces(), disputed))
            .collect(Collectors.toSet());
    Deque<TiedNames> toVisit = new ArrayDeque<>(uninvolved);
    while (!toVisit.isEmpty()) {
      TiedNames leaf = toVisit.remove();
      Set<TiedNames> next = requireNonNull(neighbours.get(leaf));
      if (next.size() == 1 && uninvolved.contains(leaf)) {
        TiedNames inner = next.iterator().next();
        next.clear();
        requireNonNull(neighbours.get(inner)).remove(leaf);
        inner.tie(leaf);
        toVisit.add(inner);
      }
    }
    Object dispute = new Object();
    group.forEach(thing -> thing.root().dispute = dispute);
  }
}
