package org.patientcomms.erequesting;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.AuCodes;
import org.patientcomms.internal.OrderPage;
import org.patientcomms.internal.identity.Identities;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.Tag;
import org.patientcomms.internal.rules.References;

/** The requests of a search, filed so that a question meets only those that may bear on it. */
final class Statements {

  private final Identities identities;
  private final List<Statement> all = new ArrayList<>();
  private final Set<Tag> requisitions = new HashSet<>();
  private final IdentityIndex<Integer> byOrder = new IdentityIndex<>();
  private final IdentityIndex<Integer> byRequisition = new IdentityIndex<>();
  private final IdentityIndex<Integer> byGroup = new IdentityIndex<>();
  private final IdentityIndex<Integer> groupsByRequisition = new IdentityIndex<>();
  private final IdentityIndex<Integer> faultyByPatient = new IdentityIndex<>();

  Statements(List<OrderPage.Found> requests, List<Scope> entries) {
    identities = Identities.of(entries);
    Withdrawals withdrawals = new Withdrawals(identities);
    for (OrderPage.Found found : requests) {
      file(new Statement(found, identities, withdrawals));
      Stream.ofNullable(References.tag(found.request().groupIdentifier()))
          .forEach(requisitions::add);
    }
    identities
        .resources(Order.SINGLE)
        .forEach(order -> Stream.ofNullable(Order.requisitionOf(order)).forEach(requisitions::add));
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
    Mention who = References.mention(patient);
    Mention what = References.mention(order);
    if (!identities.mayBe(who, Scope.NONE, "Patient")
        || !(identities.mayBe(what, Scope.NONE, Order.SINGLE)
            || identities.mayBe(what, Scope.NONE, Order.TASK))) {
      throw new IllegalArgumentException(
          "The patient must refer to a Patient, and the order to a ServiceRequest or Task");
    }
    return new Question(
        identities.identify(who, Scope.NONE, "Patient"), asked(order, what), medium, when, zones);
  }

  /** Returns those that may bear on a question, in the order of their entries. */
  Stream<Statement> near(Question question) {
    Order asked = question.order();
    boolean isSingle = asked.extent() == Order.Extent.SINGLE;
    return Stream.of(
            isSingle ? byOrder.mayBe(asked.identity()) : byRequisition.mayBe(asked.requisition()),
            isSingle ? groupsByRequisition.mayBe(asked.requisition()) : Stream.<Integer>empty(),
            byGroup.meeting(asked.identity()),
            faultyByPatient.mayBe(question.patient()))
        .flatMap(positions -> positions)
        .distinct()
        .sorted()
        .map(all::get);
  }

  private Order asked(Ref ref, Mention mention) {
    Tag number = mention.identifier();
    boolean isRequisition =
        number != null
            && (requisitions.contains(number)
                || ref.identifier()
                    .flatMap(BusinessId::type)
                    .filter(type -> type.has(AuCodes.PLACER_GROUP))
                    .isPresent());
    if (!isRequisition) {
      return Order.of(mention, Scope.NONE, identities, false);
    }
    if (mention.url() == null) {
      return Order.ofRequisition(number);
    }
    // Beside a URL, a requisition number says what the order belongs to, and is not its name.
    Order order =
        Order.of(
            new Mention(mention.url(), mention.declaredType(), null),
            Scope.NONE,
            identities,
            false);
    return order.requisition().equals(Identity.NONE)
        ? new Order(order.extent(), order.identity(), Identity.of(number))
        : order;
  }

  private void file(Statement statement) {
    int position = all.size();
    all.add(statement);
    byRequisition.add(statement.requisition(), position);
    for (Order order : statement.orders()) {
      if (!order.requisition().equals(Identity.NONE)) {
        byRequisition.add(order.requisition(), position);
      }
      if (order.extent() == Order.Extent.SINGLE || order.equals(Order.UNKNOWN)) {
        byOrder.add(order.identity(), position);
      } else {
        byGroup.add(order.identity(), position);
        groupsByRequisition.add(statement.requisition(), position);
      }
    }
    if (!statement.isSound()) {
      statement.patients().forEach(patient -> faultyByPatient.add(patient, position));
    }
  }
}
