package org.patientcomms.erequesting;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.internal.AuCodes;
import org.patientcomms.internal.identity.Identities;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.Tag;
import org.patientcomms.internal.records.References;

/**
 * Works out references to orders, and what the Bundles show of each. Once the requests have been
 * through it, threads may share it.
 */
final class Orders {

  static final String SINGLE = "ServiceRequest";
  static final String TASK = "Task";

  private final Identities identities;
  private final Withdrawals withdrawals;
  private final Set<Tag> requisitions = new HashSet<>();

  // Many requests may name one order, which may have many versions.
  private final Map<Identity, Order> described = new HashMap<>();

  Orders(
      Identities identities, Withdrawals withdrawals, Stream<BusinessId> requisitionsOfRequests) {
    this.identities = identities;
    this.withdrawals = withdrawals;
    Stream.concat(
            requisitionsOfRequests.map(References::tag),
            identities.resources(SINGLE).stream().map(Orders::requisitionOf))
        .filter(Objects::nonNull)
        .forEach(requisitions::add);
  }

  /**
   * Works out what a request is about.
   *
   * @param own the requisition number on that request
   */
  Order about(Mention mention, Scope scope, Identity own, boolean mayBeTask) {
    Order.Extent extent = extent(mention, scope, mayBeTask);
    Identity identity = identify(mention, scope, extent);
    // An order that is named only by the requisition's number may be any of its orders.
    if (extent == Order.Extent.SINGLE
        && Identity.of(mention.soleIdentifier()).is(own)
        && identity.resources().findAny().isEmpty()) {
      return new Order(Order.Extent.EITHER, identity, own, false);
    }
    Order known = described.computeIfAbsent(identity, this::describe);
    return new Order(extent, identity, known.requisition(), known.isWithdrawn());
  }

  /** Works out what a caller asks about. */
  Order asked(Ref ref) {
    Mention mention = References.mention(ref);
    boolean isPlacerGroup =
        ref.identifier()
            .flatMap(BusinessId::type)
            .filter(type -> type.has(AuCodes.PLACER_GROUP))
            .isPresent();
    Tag sole = mention.soleIdentifier();
    if (sole != null && (isPlacerGroup || requisitions.contains(sole))) {
      return new Order(Order.Extent.REQUISITION, Identity.NONE, Identity.of(sole), false);
    }
    // Beside a URL, a requisition number says what the order belongs to, and is not its name.
    Tag beside =
        isPlacerGroup || requisitions.contains(mention.identifier()) ? mention.identifier() : null;
    Mention named =
        beside == null ? mention : new Mention(mention.url(), mention.declaredType(), null);
    Order.Extent extent = extent(named, Scope.NONE, false);
    Order known = describe(identify(named, Scope.NONE, extent));
    return new Order(
        extent,
        known.identity(),
        known.requisition().equals(Identity.NONE) ? Identity.of(beside) : known.requisition(),
        known.isWithdrawn());
  }

  private Order.Extent extent(Mention mention, Scope scope, boolean mayBeTask) {
    if (identities.is(mention, scope, SINGLE)) {
      return Order.Extent.SINGLE;
    }
    return identities.is(mention, scope, TASK)
        ? Order.Extent.TASK
        : mayBeTask ? Order.Extent.EITHER : Order.Extent.SINGLE;
  }

  private Identity identify(Mention mention, Scope scope, Order.Extent extent) {
    return identities.identify(mention, scope, extent == Order.Extent.TASK ? TASK : SINGLE);
  }

  private Order describe(Identity identity) {
    List<@Nullable Tag> numbers =
        identity.resources().<@Nullable Tag>map(Orders::requisitionOf).distinct().limit(2).toList();
    return new Order(
        Order.Extent.EITHER,
        identity,
        numbers.size() == 1 && !identity.isConflict() ? Identity.of(numbers.get(0)) : Identity.NONE,
        identity.resources().anyMatch(withdrawals::hasStopped));
  }

  private static @Nullable Tag requisitionOf(Located order) {
    Tag number = Tag.of(order.resource().one(order.is(TASK) ? "groupIdentifier" : "requisition"));
    return number == null ? null : new Tag(number.system(), number.value(), true);
  }
}
