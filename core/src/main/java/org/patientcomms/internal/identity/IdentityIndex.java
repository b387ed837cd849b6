package org.patientcomms.internal.identity;

import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Files values under identities, and finds them without comparing with each. Safe to share once it
 * is filled.
 *
 * @param <T> what is filed
 */
public final class IdentityIndex<T> {

  private final Map<Identity, List<T>> filed = new HashMap<>();
  private final Map<Thing, Set<Identity>> byThing = new HashMap<>();
  private final Map<Name, Set<Thing>> byName = new HashMap<>();

  // Things with names in none of another's spaces cannot be told from it, and so are found
  // together.
  private final Map<Set<Name.Space>, List<Thing>> bySpaces = new HashMap<>();

  /** What has no name, or one that tells nothing, and so may be anything. */
  private final List<Identity> anything = new ArrayList<>();

  public void add(Identity identity, T value) {
    if (!filed.containsKey(identity)) {
      enter(identity);
    }
    filed.computeIfAbsent(identity, unused -> new ArrayList<>(2)).add(value);
  }

  /** Returns what is filed under each identity that does not plainly differ from one. */
  public Stream<T> mayBe(Identity identity) {
    Stream<Identity> candidates =
        isAnything(identity)
            ? filed.keySet().stream()
            : Stream.concat(anything.stream(), near(identity).flatMap(this::identitiesOf));
    return values(candidates.distinct().filter(other -> !other.differsFrom(identity)));
  }

  /** Returns what is filed under each identity that {@linkplain Identity#meets meets} one. */
  public Stream<T> meeting(Identity identity) {
    return values(
        Stream.concat(anything.stream(), identity.things().stream().flatMap(this::identitiesOf))
            .distinct()
            .filter(identity::meets));
  }

  private void enter(Identity identity) {
    if (isAnything(identity)) {
      anything.add(identity);
      return;
    }
    for (Thing thing : identity.things()) {
      if (!byThing.containsKey(thing)) {
        // A thing is found by itself, so only an id or identifier that another may share is filed.
        thing.forEachName(
            name -> {
              if (name.space().sort() == Name.Sort.SYSTEM
                  || name.space().sort() == Name.Sort.SERVER) {
                Multimaps.put(byName, name, thing);
              }
            });
        bySpaces.computeIfAbsent(commonSpaces(thing), unused -> new ArrayList<>()).add(thing);
      }
      Multimaps.put(byThing, thing, identity);
    }
  }

  private Stream<Thing> near(Identity identity) {
    List<Thing> near = new ArrayList<>(identity.things());
    for (Thing thing : identity.things()) {
      thing.forEachName(name -> near.addAll(byName.getOrDefault(name, Set.of())));
    }
    bySpaces.forEach(
        (spaces, things) -> {
          Predicate<Thing> cannotTell = thing -> !Thing.overlap(spaces, thing.spaces());
          if (identity.isSure()
              ? identity.things().stream().allMatch(cannotTell)
              : identity.things().stream().anyMatch(cannotTell)) {
            near.addAll(things);
          }
        });
    return near.stream();
  }

  private Stream<Identity> identitiesOf(Thing thing) {
    return byThing.getOrDefault(thing, Set.of()).stream();
  }

  private Stream<T> values(Stream<Identity> identities) {
    return identities.flatMap(identity -> filed.getOrDefault(identity, List.of()).stream());
  }

  private static boolean isAnything(Identity identity) {
    return identity.things().isEmpty() || identity.isPlaceholder();
  }

  /** Leaves out the spaces that few things share, which would make a group of each. */
  private static Set<Name.Space> commonSpaces(Thing thing) {
    Set<Name.Space> common =
        thing.spaces().stream()
            .filter(
                space ->
                    switch (space.sort()) {
                      case SERVER, SYSTEM, SEARCH -> true;
                      case URL, BUNDLE, CONTAINER -> false;
                    })
            .collect(Collectors.toSet());
    return common.isEmpty()
        ? thing.spaces().stream().filter(Name.Space::isOfEntries).collect(Collectors.toSet())
        : common;
  }
}
