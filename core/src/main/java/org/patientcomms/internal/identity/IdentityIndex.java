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
  private final Map<TiedNames, Set<Identity>> byThing = new HashMap<>();
  private final Map<Name, Set<TiedNames>> byName = new HashMap<>();

  // Things with names in none of another's spaces cannot be told from it, and so are found
  // together.
  private final Map<Set<Name.Space>, List<TiedNames>> bySpaces = new HashMap<>();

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
    for (TiedNames thing : identity.things()) {
      if (!byThing.containsKey(thing)) {
        // A thing is found by itself, so only an id or identifier that another may share is filed.
        thing.forEachName(
            name -> {
              if (!name.is(Name.Sort.ENTRY) && !name.is(Name.Sort.CONTAINER)) {
                Multimaps.put(byName, name, thing);
              }
            });
        bySpaces.computeIfAbsent(commonSpaces(thing), unused -> new ArrayList<>()).add(thing);
      }
      Multimaps.put(byThing, thing, identity);
    }
  }

  private Stream<TiedNames> near(Identity identity) {
    List<TiedNames> near = new ArrayList<>(identity.things());
    for (TiedNames thing : identity.things()) {
      thing.forEachName(name -> near.addAll(byName.getOrDefault(name, Set.of())));
    }
    bySpaces.forEach(
        (spaces, things) -> {
          Predicate<TiedNames> cannotTell = thing -> !TiedNames.overlap(spaces, thing.spaces());
          if (identity.isSure()
              ? identity.things().stream().allMatch(cannotTell)
              : identity.things().stream().anyMatch(cannotTell)) {
            near.addAll(things);
          }
        });
    return near.stream();
  }

  private Stream<Identity> identitiesOf(TiedNames thing) {
    return byThing.getOrDefault(thing, Set.of()).stream();
  }

  private Stream<T> values(Stream<Identity> identities) {
    return identities.flatMap(identity -> filed.getOrDefault(identity, List.of()).stream());
  }

  private static boolean isAnything(Identity identity) {
    return identity.things().isEmpty() || identity.isPlaceholder();
  }

  /** Leaves out the spaces that few things share, which would make a group of each. */
  private static Set<Name.Space> commonSpaces(TiedNames thing) {
    boolean isOnServer =
        thing.spaces().stream().anyMatch(space -> space.sort() == Name.Sort.SERVER);
    return thing.spaces().stream()
        .filter(
            space ->
                switch (space.sort()) {
                  case SERVER, SYSTEM, CARD -> true;
                  case LOCAL, ENTRY -> !isOnServer;
                  case ANY_SERVER, URL, CONTAINER -> false;
                })
        .collect(Collectors.toSet());
  }
}
