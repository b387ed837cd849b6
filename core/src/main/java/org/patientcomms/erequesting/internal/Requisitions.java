package org.patientcomms.erequesting.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.identity.IdentifierValue;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.WhoIsWho;

/** The requisition numbers that some Bundles' orders, requests and Tasks give. */
final class Requisitions {
  private final Map<IdentifierValue, Identity> known = new HashMap<>();
  private final Set<Identity> given = new HashSet<>();

  Requisitions(WhoIsWho who) {
    Stream.of(OrderView.SINGLE, OrderView.TASK, RequestView.TYPE)
        .flatMap(type -> who.resources(type).stream())
        .flatMap(resource -> Stream.ofNullable(new OrderView(resource).requisition()))
        .forEach(number -> given.add(known.computeIfAbsent(number, Identity::of)));
  }

  boolean has(@Nullable IdentifierValue number) {
    return known.containsKey(number);
  }

  boolean isGiven(Identity requisition) {
    return given.contains(requisition);
  }

  /** Returns one identity for each number that the Bundles give. */
  Identity of(@Nullable IdentifierValue number) {
    Identity identity = known.get(number);
    return identity != null ? identity : Identity.of(number);
  }

  Identity of(Located resource) {
    return of(new OrderView(resource).requisition());
  }
}
