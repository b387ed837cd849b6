package org.patientcomms.internal.identity;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Identities that should all be of one thing, though none is known to be. Not thread-safe. */
public final class SameIdentityCheck {

  private final Set<Identity> admitted = new HashSet<>();

  // Only names in one space can differ, so the first in each space speaks for the rest.
  private final Map<Name.Space, Identity> firsts = new HashMap<>();

  /** Takes one more, unless it plainly differs from one before it. */
  public boolean admits(Identity identity) {
    if (admitted.contains(identity)) {
      return true;
    }
    List<Name.Space> spaces =
        identity.surely().stream().flatMap(thing -> thing.spaces().stream()).toList();
    if (spaces.stream()
        .map(firsts::get)
        .filter(Objects::nonNull)
        .distinct()
        .anyMatch(identity::differsFrom)) {
      return false;
    }
    spaces.forEach(space -> firsts.putIfAbsent(space, identity));
    return admitted.add(identity);
  }
}
