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
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.Token;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.records.References;

/**
 * Works out references to orders, and what the Bundles show of each. Once the requests have been
 * through it, threads may share it.
 */
final class OrderResolver {

  private final WhoIsWho who;
  private final Withdrawals withdrawals;
  private final Set<Token> requisitions = new HashSet<>();

  // Many requests may name one order, which may have many versions.
  private final Map<Identity, Order> described = new HashMap<>();

  OrderResolver(WhoIsWho who, Withdrawals withdrawals, Stream<BusinessId> requisitionsOfRequests) {
    this.who = who;
    this.withdrawals = withdrawals;
    Stream.concat(
            requisitionsOfRequests.map(References::token),
            who.resources(OrderView.SINGLE).stream().map(OrderResolver::requisitionOf))
        .filter(Objects::nonNull)
        .forEach(requisitions::add);
  }

  /**
   * Works out what a request is about.
   *
   * @param own the requisition number on that request
   */
  Order about(Mention mention, Scope scope, Identity own, boolean mayBeTask) {
    Order.Kind kind = kind(mention, scope, mayBeTask);
    Identity identity = identify(mention, scope, kind);
    // An order that is named only by the requisition's number may be any of its orders.
    if (kind == Order.Kind.SINGLE
        && Identity.of(mention.soleIdentifier()).is(own)
        && identity.resources().findAny().isEmpty()) {
      return new Order(Order.Kind.EITHER, identity, own, false);
    }
    Order known = described.computeIfAbsent(identity, this::describe);
    return new Order(kind, identity, known.requisition(), known.isWithdrawn());
  }

  /**
   * Works out what a caller asks about.
   *
   * @throws IllegalArgumentException if that is plainly another type of resource
   */
  Order asked(Ref ref) {
    Mention mention = References.mention(ref);
    if (!who.mayBe(mention, Scope.NONE, OrderView.SINGLE)
        && !who.mayBe(mention, Scope.NONE, OrderView.TASK)) {
      throw new IllegalArgumentException("The order must refer to a ServiceRequest or a Task");
    }
    boolean isPlacerGroup =
        ref.identifier()
            .flatMap(BusinessId::type)
            .filter(type -> type.has(AuCodes.PLACER_GROUP))
            .isPresent();
    Token sole = mention.soleIdentifier();
    if (sole != null && (isPlacerGroup || requisitions.contains(sole))) {
      return new Order(Order.Kind.REQUISITION, Identity.NONE, Identity.of(sole), false);
    }
    // Beside a URL, a requisition number says what the order belongs to, and is not its name.
    Token beside =
        isPlacerGroup || requisitions.contains(mention.identifier()) ? mention.identifier() : null;
    Mention named =
        beside == null ? mention : new Mention(mention.url(), mention.declaredType(), null);
    Order.Kind kind = kind(named, Scope.NONE, false);
    Order known = describe(identify(named, Scope.NONE, kind));
    return new Order(
        kind,
        known.identity(),
        known.requisition().equals(Identity.NONE) ? Identity.of(beside) : known.requisition(),
        known.isWithdrawn());
  }

  private Order.Kind kind(Mention mention, Scope scope, boolean mayBeTask) {
    if (who.is(mention, scope, OrderView.SINGLE)) {
      return Order.Kind.SINGLE;
    }
    return who.is(mention, scope, OrderView.TASK)
        ? Order.Kind.TASK
        : mayBeTask ? Order.Kind.EITHER : Order.Kind.SINGLE;
  }

  private Identity identify(Mention mention, Scope scope, Order.Kind kind) {
    return who.identify(
        mention, scope, kind == Order.Kind.TASK ? OrderView.TASK : OrderView.SINGLE);
  }

  private Order describe(Identity identity) {
    List<@Nullable Token> numbers =
        identity
            .resources()
            .<@Nullable Token>map(OrderResolver::requisitionOf)
            .distinct()
            .limit(2)
            .toList();
    return new Order(
        Order.Kind.EITHER,
        identity,
        numbers.size() == 1 && !identity.isConflict() ? Identity.of(numbers.get(0)) : Identity.NONE,
        identity.resources().anyMatch(withdrawals::hasStopped));
  }

  private static @Nullable Token requisitionOf(Located order) {
    return new OrderView(order).requisition();
  }
}
