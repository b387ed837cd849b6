package org.patientcomms.internal.identity;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.patientcomms.internal.identity.Identity.Match;
import org.patientcomms.internal.tree.Node;

/** Some names of one thing, by namespace. Only two names in one namespace can show a difference. */
final class Aliases {

  private final Map<String, Set<String>> names = new HashMap<>();

  /** Returns the identifiers of a resource or a reference. */
  static Aliases ofIdentifiers(Node owner) {
    Aliases aliases = new Aliases();
    for (Node identifier : owner.all("identifier")) {
      String system = identifier.text("system");
      String value = identifier.text("value");
      if (system != null && value != null) {
        aliases.add(system, value);
      }
    }
    return aliases;
  }

  /** Returns a place to keep the identifiers of each of some resources. */
  static Map<Node, Aliases> newCache() {
    return Collections.synchronizedMap(new IdentityHashMap<>());
  }

  void add(String namespace, String name) {
    names.computeIfAbsent(namespace, unused -> new HashSet<>()).add(name);
  }

  void forget(String namespace) {
    names.remove(namespace);
  }

  /** Adds what each shared namespace shows, in time that follows the smaller of the two. */
  @SuppressWarnings("ReferenceEquality") // A short cut for the one set that many references share.
  void weigh(Aliases other, Set<Match> evidence) {
    if (other == this && !names.isEmpty()) {
      evidence.add(Match.SAME);
      return;
    }
    if (names.size() > other.names.size()) {
      other.weigh(this, evidence);
      return;
    }
    names.forEach(
        (namespace, ours) -> {
          Set<String> theirs = other.names.get(namespace);
          if (theirs != null) {
            evidence.add(Identity.overlap(ours, theirs) ? Match.SAME : Match.DIFFERENT);
          }
        });
  }
}
