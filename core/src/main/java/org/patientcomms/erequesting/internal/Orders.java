package org.patientcomms.erequesting.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.IdentifierValue;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.identity.SameIdentityCheck;
import org.patientcomms.internal.identity.Versions;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.records.References;

/**
 * Works out each order of some Bundles once, and files their requests under them. Once those have
 * been through it, threads may share it.
 */
public final class Orders {
  private static final String PATIENT = "Patient";

  /** What one request says of one order. A faulty request names no patient. */
  private record Claim(Identity order, Identity patient, Identity requisition) {}

  private final WhoIsWho who;
  private final Requisitions requisitions;
  private final Withdrawals withdrawals;
  private final Namesakes namesakes;
  private final TaskFacts tasks;
  private final Map<Identity, Set<Identity>> patientsByRequisition = new HashMap<>();
  private final IdentityIndex<Claim> claimsByOrder = new IdentityIndex<>();
  private final IdentityIndex<Claim> claimsByRequisition = new IdentityIndex<>();
  private final Map<Identity, Order> known = new HashMap<>();

  Orders(WhoIsWho who, Stream<ParsedEntry<?>> requests) {
    this.who = who;
    requisitions = new Requisitions(who);
    withdrawals = new Withdrawals(who);
    requests
        .filter(found -> !withdrawals.isSuperseded(found.located()))
        .flatMap(this::claimsOf)
        .distinct()
        .forEach(
            claim -> {
              if (claim.order.hasName()) {
                claimsByOrder.add(claim.order, claim);
              }
              if (claim.requisition.hasName()) {
                claimsByRequisition.add(claim.requisition, claim);
              }
            });
    namesakes = new Namesakes(who, requisitions);
    tasks = new TaskFacts(who, requisitions, namesakes, this::isClaimed);
    for (Located order : who.newestOfEach(who.resources(OrderView.SINGLE).stream())) {
      patientsByRequisition
          .computeIfAbsent(requisitions.of(order), unused -> new HashSet<>())
          .add(patientOf(order));
    }
  }

  /** Works out a request's references, and what has become of it. */
  <T> FiledRequest<T> file(ParsedEntry<T> found, boolean mayBeAboutTasks) {
    Located request = found.located();
    Identity requisition = requisitions.of(request);

    List<Order> orders = new ArrayList<>(1);
    for (ReferenceView about : new OrderView(request).about()) {
      Order.Kind kind = kind(about, mayBeAboutTasks);
      Order order = known.computeIfAbsent(identify(about), this::describe);
      // An order that is named only by the requisition's number may be any of its orders.
      boolean isAnyOfThem =
          kind == Order.Kind.SINGLE
              && !order.identity().isDescribed()
              && Identity.of(about.soleIdentifier()).is(requisition);
      Order named =
          isAnyOfThem
              ? order.as(Order.Kind.EITHER, requisition)
              : order.as(kind, order.requisition());
      Optional<Order> focus = focusOf(named, each -> known.computeIfAbsent(each, this::describe));
      focus.ifPresent(orders::add);
      // A prohibition is never narrowed by inference.
      if (focus.isEmpty() || new RequestView(request).mayProhibit()) {
        orders.add(named);
      }
    }
    if (orders.isEmpty() || found.faultyElements().contains("about")) {
      orders.add(Order.UNREADABLE);
    }
    return new FiledRequest<>(
        found,
        patientOf(request),
        requisition,
        List.copyOf(orders),
        withdrawals.isSuperseded(request),
        mayBeWithdrawn(request, requisition));
  }

  private boolean mayBeWithdrawn(Located request, Identity requisition) {
    List<Identity> alike = namesakes.and(who.identify(request), List.of(request)).toList();
    List<Located> versions =
        Stream.concat(Stream.of(request), alike.stream().skip(1).flatMap(Identity::resources))
            .toList();
    List<Located> newest = Versions.newest(versions);
    return withdrawals.hasRival(request)
        || !newest.contains(request)
        || newest.stream().anyMatch(version -> new OrderView(version).hasStopped())
        || alike.stream()
            .anyMatch(each -> withdrawals.isReplaced(each) || tasks.haveStopped(each, requisition));
  }

  /**
   * Works out what a caller asks about.
   *
   * @throws IllegalArgumentException if that is plainly another type of resource
   */
  Order asked(Ref ref) {
    ReferenceView mention = References.in(Located.NONE, ref);
    if (!who.mayBe(mention, OrderView.SINGLE) && !who.mayBe(mention, OrderView.TASK)) {
      throw new IllegalArgumentException("The order must refer to a ServiceRequest or a Task");
    }
    boolean isPlacerGroup =
        ref.identifier()
            .flatMap(BusinessId::type)
            .filter(type -> type.has(AuCodes.PLACER_GROUP))
            .isPresent();
    IdentifierValue sole = mention.soleIdentifier();
    if (sole != null && (isPlacerGroup || requisitions.has(sole))) {
      Identity requisition = requisitions.of(sole);
      return new Order(
          Order.Kind.REQUISITION,
          Identity.NONE,
          requisition,
          patientsByRequisition.getOrDefault(requisition, Set.of()).stream()
              .filter(Identity::hasName)
              .toList(),
          false,
          claimed(claimsByRequisition.meeting(requisition).toList()),
          false);
    }
    // Beside a URL, a requisition number says what the order belongs to, and is not its name.
    IdentifierValue beside =
        isPlacerGroup || requisitions.has(mention.identifier()) ? mention.identifier() : null;
    ReferenceView named = beside == null ? mention : mention.with(mention.url(), null);
    Order order = describe(identify(named));
    if (order.requisition().differsFrom(requisitions.of(beside))) {
      order = order.inConflict();
    }
    return order.as(
        kind(named, false),
        order.requisition().hasName() ? order.requisition() : requisitions.of(beside));
  }

  /** Does the same, but takes the Task of one order for that order. */
  public Order askedOrItsFocus(Ref ref) {
    Order order = asked(ref);
    return focusOf(order, this::describe).orElse(order);
  }

  /** Returns the one order that a Task is for, if it is no group's. */
  private Optional<Order> focusOf(Order task, Function<Identity, Order> facts) {
    return task.identity()
        .resources()
        .limit(task.kind() == Order.Kind.TASK && task.identity().isSure() ? 1 : 0)
        .filter(record -> who.is(new OrderView(record).focus(), OrderView.SINGLE))
        .findFirst()
        .map(record -> facts.apply(identify(new OrderView(record).focus())))
        .map(
            order ->
                order.as(
                    Order.Kind.SINGLE,
                    order.requisition().hasName() ? order.requisition() : task.requisition()));
  }

  /** Whether anything in the Bundles is, or names, what a caller asks about. */
  boolean isMentioned(Order asked) {
    return asked.kind() == Order.Kind.REQUISITION
        ? requisitions.isGiven(asked.requisition())
        : asked.identity().isDescribed()
            || isClaimed(asked.identity())
            || tasks.hasTaskFor(asked.identity());
  }

  /** Whether a Task shows that a request, which may be about an order, is on no page. */
  boolean missRequestOf(Order asked, Collection<Identity> patients) {
    return tasks.missRequestOf(asked, patients);
  }

  /** Returns the orders that any request puts in a requisition. */
  Stream<Identity> claimedFor(Identity requisition) {
    return claimsByRequisition.meeting(requisition).map(Claim::order).distinct();
  }

  private Order describe(Identity identity) {
    List<Located> records = who.newestOfEach(identity.resources());
    List<Identity> numbers =
        records.stream().map(requisitions::of).filter(Identity::hasName).distinct().toList();
    Identity requisition =
        numbers.size() == 1 && !identity.isConflict() ? numbers.get(0) : Identity.NONE;
    List<Claim> claims =
        claimsByOrder.meeting(identity).filter(claim -> claim.order.isSure()).toList();

    List<Identity> patients =
        records.stream().map(this::patientOf).filter(Identity::hasName).distinct().toList();
    return new Order(
        Order.Kind.EITHER,
        identity,
        requisition,
        patients,
        patients.stream().anyMatch(Identity::isConflict)
            || records.stream()
                .anyMatch(record -> !who.mayBe(new OrderView(record).patient(), PATIENT)),
        claimed(claims),
        namesakes.hasStopped(identity)
            || namesakes
                .and(identity, records)
                .anyMatch(each -> tasks.haveStopped(each, requisition)));
  }

  private Stream<Claim> claimsOf(ParsedEntry<?> found) {
    Located request = found.located();
    Identity patient = found.isSound() ? patientOf(request) : Identity.NONE;
    return new OrderView(request)
        .about().stream()
            .map(about -> new Claim(identify(about), patient, requisitions.of(request)));
  }

  private static Order.Claims claimed(List<Claim> claims) {
    Set<Identity> patients =
        claims.stream().map(Claim::patient).filter(Identity::hasName).collect(Collectors.toSet());
    return new Order.Claims(
        patients,
        claims.stream()
            .map(Claim::requisition)
            .filter(Identity::hasName)
            .collect(Collectors.toSet()),
        patients.size() > 1 && !patients.stream().allMatch(new SameIdentityCheck()::admits));
  }

  private boolean isClaimed(Identity order) {
    return claimsByOrder.meeting(order).findAny().isPresent();
  }

  private Identity patientOf(Located resource) {
    return who.patient(new OrderView(resource).patient());
  }

  private Order.Kind kind(ReferenceView mention, boolean mayBeTask) {
    if (who.is(mention, OrderView.SINGLE)) {
      return Order.Kind.SINGLE;
    }
    return who.is(mention, OrderView.TASK)
        ? Order.Kind.TASK
        : mayBeTask ? Order.Kind.EITHER : Order.Kind.SINGLE;
  }

  private Identity identify(ReferenceView mention) {
    boolean isTask = kind(mention, false) == Order.Kind.TASK;
    return who.identify(mention, isTask ? OrderView.TASK : OrderView.SINGLE);
  }
}
