package org.patientcomms.internal.identity;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All the names and resources that are known to be of one thing. It changes only while its {@link
 * NameRegister} is being made.
 */
final class TiedNames {

  private final Map<Name.Space, Set<String>> names = new HashMap<>(4);
  private final List<Located> resources = new ArrayList<>(1);
  private Set<String> currentNhsNumbers = Set.of();
  private @Nullable TiedNames absorbedBy;
  private int weight = 1;
  private boolean isEntry;

  /** Whether something shows it to be of its register's type. */
  boolean hasType;

  /** What it has in common with the things that conflicting references would have joined it to. */
  @Nullable Object dispute;

  static TiedNames named(List<Name> names) {
    TiedNames thing = new TiedNames();
    names.forEach(thing::add);
    return thing;
  }

  static TiedNames of(Located resource, List<IdentifierValue> identifiers, Instant now) {
    TiedNames thing = new TiedNames();
    thing.resources.add(resource);
    thing.hasType = true;
    thing.isEntry = !resource.isContained();
    for (IdentifierValue token : identifiers) {
      token.names().forEach(thing::add);
      if (token.isNhsNumber() && token.isCurrent(now)) {
        thing.addCurrent(token.name().value());
      }
    }
    return thing;
  }

  void add(Name name) {
    weight += Multimaps.put(names, name.space(), name.value()) ? 1 : 0;
  }

  Set<Name.Space> spaces() {
    return names.keySet();
  }

  Set<String> values(Name.Space space) {
    return names.getOrDefault(space, Set.of());
  }

  void forEachName(Consumer<Name> action) {
    names.forEach(
        (space, values) -> values.forEach(value -> action.accept(new Name(space, value))));
  }

  List<Located> resources() {
    return resources;
  }

  boolean isEntry() {
    return isEntry;
  }

  /** Returns the thing that this has become part of. The lighter always joins the heavier. */
  TiedNames root() {
    return absorbedBy == null ? this : absorbedBy.root();
  }

  void tie(TiedNames other) {
    TiedNames one = root();
    TiedNames two = other.root();
    if (one.weight < two.weight) {
      two.absorb(one);
    } else if (!one.equals(two)) {
      one.absorb(two);
    }
  }

  Match compare(TiedNames other) {
    // Only resources can share a name without being one thing.
    if (equals(other)
        || (resources.isEmpty() && other.resources.isEmpty() && sharesNameWith(other))) {
      return Match.SAME;
    }
    return clashesWith(other) && !isTwinOf(other) ? Match.DIFFERENT : Match.UNKNOWN;
  }

  /** Whether both have names in some space, and none there in common. */
  boolean clashesWith(TiedNames other) {
    return anySpace(other, (space, overlaps) -> !overlaps);
  }

  private boolean sharesNameWith(TiedNames other) {
    return anySpace(other, (space, overlaps) -> overlaps && space.sort() != Name.Sort.CARD);
  }

  /** Two records with one current NHS number may be one person, whatever else they show. */
  boolean isTwinOf(TiedNames other) {
    return overlap(currentNhsNumbers, other.currentNhsNumbers);
  }

  private boolean anySpace(TiedNames other, BiPredicate<Name.Space, Boolean> test) {
    if (names.size() > other.names.size()) {
      return other.anySpace(this, test);
    }
    for (Map.Entry<Name.Space, Set<String>> ours : names.entrySet()) {
      Set<String> theirs = other.names.get(ours.getKey());
      if (theirs != null && test.test(ours.getKey(), overlap(ours.getValue(), theirs))) {
        return true;
      }
    }
    return false;
  }

  private void addCurrent(String nhsNumber) {
    currentNhsNumbers = currentNhsNumbers.isEmpty() ? new HashSet<>(2) : currentNhsNumbers;
    currentNhsNumbers.add(nhsNumber);
  }

  private void absorb(TiedNames other) {
    other.forEachName(
        name -> {
          // No two things share an entry, so one will do however many pages repeat it.
          if (!name.is(Name.Sort.ENTRY) || !names.containsKey(name.space())) {
            add(name);
          }
        });
    resources.addAll(other.resources);
    other.currentNhsNumbers.forEach(this::addCurrent);
    weight += other.resources.size();
    isEntry |= other.isEntry;
    hasType |= other.hasType;
    other.absorbedBy = this;
  }

  /** Whether two sets share a member, in time that follows the smaller. */
  static <T> boolean overlap(Set<T> one, Set<T> other) {
    return one.size() <= other.size() ? !Collections.disjoint(other, one) : overlap(other, one);
  }
}
