package org.patientcomms.erequesting.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.identity.Versions;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.tree.MetaView;

/**
 * What the Bundles show of requests that no longer stand. The profile fixes a request's status, so
 * it shows only in what is around the request.
 */
final class Withdrawals {

  private final IdentityIndex<Identity> replaced = new IdentityIndex<>();
  private final Set<Located> superseded = new HashSet<>();
  private final Set<Located> rivals = new HashSet<>();

  Withdrawals(WhoIsWho who) {

    Map<Identity, List<Located>> versions = new HashMap<>();
    for (Located request : who.resources(RequestView.TYPE)) {
      for (ReferenceView old : new OrderView(request).replaces()) {
        replaced.add(who.identify(old, RequestView.TYPE), who.identify(request));
      }
      if (!request.isContained()) {
        versions.computeIfAbsent(who.identify(request), unused -> new ArrayList<>(1)).add(request);
      }
    }
    versions.values().stream().filter(all -> all.size() > 1).forEach(this::rank);
  }

  /** Whether a newer version of a request is there too. */
  boolean isSuperseded(Located request) {
    return superseded.contains(request);
  }

  /** Whether a version that may be newer says something else. */
  boolean hasRival(Located request) {
    return rivals.contains(request);
  }

  boolean isReplaced(Identity request) {
    return replaced.meeting(request).anyMatch(other -> !other.equals(request));
  }

  private void rank(List<Located> versions) {
    List<Located> newest = Versions.newest(versions);
    superseded.addAll(versions);
    newest.forEach(superseded::remove);
    if (newest.stream().map(version -> MetaView.contentOf(version.resource())).distinct().count()
        > 1) {
      rivals.addAll(newest);
    }
  }
}
