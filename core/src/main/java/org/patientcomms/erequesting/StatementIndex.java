package org.patientcomms.erequesting;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.internal.Found;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.WhoIsWho;

/** The requests of a search, filed so that a question meets only those that may bear on it. */
final class StatementIndex {

  private final WhoIsWho who;
  private final List<Statement> all = new ArrayList<>();
  private final OrderResolver orders;
  private final IdentityIndex<Integer> byOrder = new IdentityIndex<>();
  private final IdentityIndex<Integer> byRequisition = new IdentityIndex<>();
  private final IdentityIndex<Integer> byGroup = new IdentityIndex<>();
  private final IdentityIndex<Integer> groupsByRequisition = new IdentityIndex<>();
  private final IdentityIndex<Integer> faultyByPatient = new IdentityIndex<>();

  StatementIndex(List<Found<PatientCommunicationRequest>> requests, List<Scope> entries) {
    who = WhoIsWho.of(entries);
    Withdrawals withdrawals = new Withdrawals(who);
    orders =
        new OrderResolver(
            who, withdrawals, requests.stream().map(found -> found.value().groupIdentifier()));
    requests.forEach(found -> file(new Statement(found, who, orders, withdrawals)));
  }

  int size() {
    return all.size();
  }

  /**
   * Works out a caller's references.
   *
   * @throws IllegalArgumentException if either is plainly to another type of resource
   */
  Question question(Ref patient, Ref order, Medium medium, Instant when, List<ZoneId> zones) {
    return new Question(Question.patient(patient, who), orders.asked(order), medium, when, zones);
  }

  /** Returns those that bear on a question, and how, in the order of their entries. */
  Map<Statement, Statement.Bearing> bearingOn(Question question) {
    Map<Integer, Statement.Bearing> found = new TreeMap<>();
    near(question)
        .forEach(
            position ->
                all.get(position)
                    .bearingOn(question)
                    .ifPresent(bearing -> found.put(position, bearing)));
    if (question.order().kind() != Order.Kind.SINGLE) {
      // A yes for a group is one for each order in it, which may be prohibited under another
      // number.
      found.entrySet().stream()
          .filter(each -> !each.getValue().prohibits() && each.getValue().doubts().isEmpty())
          .flatMap(each -> all.get(each.getKey()).orders().stream())
          .distinct()
          .toList()
          .forEach(order -> addProhibitions(question.about(order), found));
    }
    Map<Statement, Statement.Bearing> bearings = new LinkedHashMap<>();
    found.forEach((position, bearing) -> bearings.put(all.get(position), bearing));
    return bearings;
  }

  private void addProhibitions(Question question, Map<Integer, Statement.Bearing> found) {
    byOrder
        .meeting(question.order().identity())
        .forEach(
            position ->
                all.get(position)
                    .bearingOn(question)
                    .filter(Statement.Bearing::prohibits)
                    .ifPresent(bearing -> found.putIfAbsent(position, bearing)));
  }

  private Stream<Integer> near(Question question) {
    Order asked = question.order();
    boolean isSingle = asked.kind() == Order.Kind.SINGLE;
    return Stream.of(
            isSingle ? byOrder.mayBe(asked.identity()) : byRequisition.mayBe(asked.requisition()),
            isSingle ? groupsByRequisition.mayBe(asked.requisition()) : Stream.<Integer>empty(),
            byGroup.meeting(asked.identity()),
            faultyByPatient.mayBe(question.patient()))
        .flatMap(positions -> positions)
        .distinct();
  }

  private void file(Statement statement) {
    int position = all.size();
    all.add(statement);
    byRequisition.add(statement.requisition(), position);
    for (Order order : statement.orders()) {
      if (!order.requisition().equals(Identity.NONE)) {
        byRequisition.add(order.requisition(), position);
      }
      if (order.kind() == Order.Kind.SINGLE || order.equals(Order.UNKNOWN)) {
        byOrder.add(order.identity(), position);
      } else {
        byGroup.add(order.identity(), position);
        groupsByRequisition.add(statement.requisition(), position);
        if (!order.requisition().equals(Identity.NONE)) {
          groupsByRequisition.add(order.requisition(), position);
        }
      }
    }
    if (!statement.isSound()) {
      statement.patients().forEach(patient -> faultyByPatient.add(patient, position));
    }
  }
}
