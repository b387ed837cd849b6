package org.patientcomms.erequesting;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.erequesting.internal.Found;
import org.patientcomms.erequesting.internal.RequestView;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Match;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.records.References;

/**
 * The report requests of a search, filed so that a question meets only those that may bear on it.
 */
final class ReportIndex {

  private static final String PATIENT = "Patient";

  /** Whom to tell, and why there may be others. */
  record Answer(List<Group> groups, Set<Doubt> doubts) {}

  /** One recipient, and the requests that stand for them. */
  record Group(Identity recipient, Set<ReportRequest> requests) {}

  /** One request with its references worked out. */
  private record Filed(
      Found<ReportRequest> found,
      Set<ReportRequest.Kind> kinds,
      Identity requisition,
      List<Order> orders) {}

  private final WhoIsWho who;
  private final Withdrawals withdrawals;
  private final OrderResolver orders;
  private final List<Filed> all = new ArrayList<>();
  private final IdentityIndex<Integer> byOrder = new IdentityIndex<>();
  private final IdentityIndex<Integer> byRequisition = new IdentityIndex<>();

  /** The orders that requests of any kind put in each requisition. */
  private final IdentityIndex<Identity> claimed = new IdentityIndex<>();

  /** The requisitions of Tasks whose requests are not there. */
  private final IdentityIndex<Identity> unseen = new IdentityIndex<>();

  ReportIndex(
      WhoIsWho who,
      List<Found<ReportRequest>> requests,
      List<Found<PatientCommunicationRequest>> toPatients,
      Stream<BusinessId> ofMissingRequests) {
    this.who = who;
    withdrawals = new Withdrawals(who);
    orders =
        new OrderResolver(
            who,
            withdrawals,
            Stream.concat(
                toPatients.stream().map(found -> found.value().groupIdentifier()),
                requests.stream().map(found -> found.value().groupIdentifier())));
    toPatients.forEach(
        found ->
            claim(
                found.value().about(), found.scope(), identityOf(found.value().groupIdentifier())));
    requests.stream()
        .filter(found -> !withdrawals.isSuperseded(found.scope().self()))
        .forEach(this::file);
    ofMissingRequests
        .map(ReportIndex::identityOf)
        .distinct()
        .forEach(requisition -> unseen.add(requisition, requisition));
  }

  Answer answer(Ref order, ReportRequest.Kind kind) {
    Order asked = orders.asked(order);
    if (asked.kind() == Order.Kind.TASK) {
      throw new IllegalArgumentException(
          "The order must be a ServiceRequest or a requisition number");
    }
    boolean isSingle = asked.kind() == Order.Kind.SINGLE;
    Set<Identity> members =
        isSingle ? Set.of() : claimed.mayBe(asked.requisition()).collect(Collectors.toSet());
    IdentityHashMap<Filed, Doubt> leftOut = new IdentityHashMap<>();
    Grouping listed = new Grouping();
    (isSingle
            ? byOrder.mayBe(asked.identity())
            : Stream.concat(
                byRequisition.mayBe(asked.requisition()),
                members.stream().flatMap(byOrder::meeting)))
        .distinct()
        .sorted()
        .map(all::get)
        .filter(
            filed ->
                filed.kinds.contains(kind)
                    && filed.orders.stream()
                        .anyMatch(
                            about ->
                                match(filed, about, asked) != Match.DIFFERENT
                                    || (about.requisition().equals(Identity.NONE)
                                        && members.contains(about.identity()))))
        .forEach(
            filed ->
                doubtOf(filed, asked)
                    .ifPresentOrElse(doubt -> leftOut.put(filed, doubt), () -> listed.add(filed)));
    Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    leftOut.forEach(
        (filed, doubt) -> {
          // A sound request for someone who is listed anyway could add nobody.
          if (!filed.found.isSound() || listed.groupOf(filed) == null) {
            doubts.add(doubt);
          }
        });
    unseen.mayBe(asked.requisition()).findAny().ifPresent(unused -> doubts.add(Doubt.MISSING_PAGE));
    return new Answer(listed.groups, doubts);
  }

  private Optional<Doubt> doubtOf(Filed filed, Order asked) {
    if (!filed.found.isSound()) {
      return Optional.of(Doubt.FAULTY_REQUEST);
    }
    Identity subject =
        who.identify(
            References.mention(filed.found.value().subject()), filed.found.scope(), PATIENT);
    List<Order> matching =
        filed.orders.stream()
            .filter(
                about -> match(filed, about, asked) == Match.SAME && !isOfAnother(about, subject))
            .toList();
    if (matching.isEmpty() || subject.isConflict() || !recipientOf(filed).isSure()) {
      return Optional.of(Doubt.UNMATCHED_REFERENCE);
    }
    return withdrawals.mayBeWithdrawn(filed.found.scope().self())
            || asked.isWithdrawn()
            || matching.stream().allMatch(Order::isWithdrawn)
        ? Optional.of(Doubt.UNCLEAR_INTENT)
        : Optional.empty();
  }

  /** A request that names the wrong order would send one patient's report to another's doctor. */
  private boolean isOfAnother(Order order, Identity subject) {
    return order
        .identity()
        .resources()
        .anyMatch(record -> new OrderView(record).isForAnotherThan(subject, who));
  }

  private static Match match(Filed filed, Order about, Order asked) {
    if (asked.kind() == Order.Kind.SINGLE || about.requisition().equals(Identity.NONE)) {
      return about.covers(asked, filed.requisition);
    }
    // The order knows its requisition best. A request that gives another may mean another order.
    Match byOrder = about.requisition().compare(asked.requisition());
    return byOrder != Match.SAME && filed.requisition.is(asked.requisition())
        ? Match.UNKNOWN
        : byOrder;
  }

  private Identity recipientOf(Filed filed) {
    Mention recipient = References.mention(filed.found.value().recipient());
    Scope scope = filed.found.scope();
    boolean isPatient =
        filed.found.value().kind() == ReportRequest.Kind.COPY
            && !who.is(recipient, scope, "PractitionerRole")
            && who.is(recipient, scope, PATIENT);
    return who.identify(recipient, scope, isPatient ? PATIENT : "PractitionerRole");
  }

  private void file(Found<ReportRequest> found) {
    ReportRequest request = found.value();
    Identity requisition = identityOf(request.groupIdentifier());
    claim(request.about(), found.scope(), requisition);
    List<Order> about = new ArrayList<>();
    request
        .about()
        .forEach(
            ref ->
                about.add(
                    orders.about(References.mention(ref), found.scope(), requisition, false)));
    if (about.isEmpty() || found.faultyElements().contains("about")) {
      about.add(Order.UNKNOWN);
    }
    Set<ReportRequest.Kind> kinds = new RequestView(found.scope().resource()).reportKinds();
    int position = all.size();
    all.add(
        new Filed(
            found,
            kinds.isEmpty() || found.faultyElements().contains("category")
                ? EnumSet.allOf(ReportRequest.Kind.class)
                : kinds,
            requisition,
            about));
    byRequisition.add(requisition, position);
    for (Order order : about) {
      byOrder.add(order.kind() == Order.Kind.SINGLE ? order.identity() : Identity.NONE, position);
      if (!order.requisition().equals(Identity.NONE)) {
        byRequisition.add(order.requisition(), position);
      }
    }
  }

  private void claim(List<Ref> about, Scope scope, Identity requisition) {
    if (!requisition.equals(Identity.NONE)) {
      about.forEach(
          ref ->
              claimed.add(
                  requisition, who.identify(References.mention(ref), scope, OrderView.SINGLE)));
    }
  }

  private static Identity identityOf(@Nullable BusinessId requisition) {
    return Identity.of(References.token(requisition));
  }

  /** Gathers requests by their recipients, in the order in which those first appear. */
  private final class Grouping {
    private final List<Group> groups = new ArrayList<>();
    private final IdentityIndex<Group> named = new IdentityIndex<>();
    private final Map<Optional<String>, Group> nameless = new HashMap<>();

    void add(Filed filed) {
      Group group = groupOf(filed);
      if (group == null) {
        group = new Group(recipientOf(filed), new LinkedHashSet<>());
        groups.add(group);
        if (isNameless(filed)) {
          nameless.put(filed.found.value().recipient().display(), group);
        } else {
          named.add(group.recipient, group);
        }
      }
      group.requests.add(filed.found.value());
    }

    @Nullable Group groupOf(Filed filed) {
      Identity recipient = recipientOf(filed);
      return isNameless(filed)
          ? nameless.get(filed.found.value().recipient().display())
          : named
              .meeting(recipient)
              .filter(group -> group.recipient.is(recipient))
              .findFirst()
              .orElse(null);
    }

    private boolean isNameless(Filed filed) {
      return References.mention(filed.found.value().recipient()).isNameless();
    }
  }
}
