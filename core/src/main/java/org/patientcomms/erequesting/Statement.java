package org.patientcomms.erequesting;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.erequesting.internal.Found;
import org.patientcomms.erequesting.internal.RequestView;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Match;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.records.References;

/** One request with its references worked out, which can say what it means for a question. */
final class Statement {

  /**
   * What a request means for a question.
   *
   * @param doubts why it may not apply; none if it surely does
   */
  record Bearing(boolean prohibits, Set<Doubt> doubts) {}

  private static final String PATIENT = "Patient";

  private final Found<PatientCommunicationRequest> found;
  private final PatientCommunicationRequest request;
  private final Withdrawals withdrawals;
  private final List<Identity> patients = new ArrayList<>(2);
  private final List<Order> orders = new ArrayList<>(1);
  private final Identity requisition;
  private final boolean isToPatient;

  Statement(
      Found<PatientCommunicationRequest> found,
      WhoIsWho who,
      OrderResolver known,
      Withdrawals withdrawals) {
    this.found = found;
    this.request = found.value();
    this.withdrawals = withdrawals;
    Scope scope = found.scope();
    Mention recipient = References.mention(request.recipient());
    isToPatient = who.mayBe(recipient, scope, PATIENT);
    Stream.of(References.mention(request.subject()), recipient)
        .filter(mention -> !mention.isNameless() && who.mayBe(mention, scope, PATIENT))
        .forEach(mention -> patients.add(who.identify(mention, scope, PATIENT)));
    // A second recipient is a fault, and is not in the record.
    if (patients.isEmpty()
        || isFaulty("subject")
        || new RequestView(scope.resource()).recipients().size() > 1) {
      patients.add(Identity.NONE);
    }
    requisition = Identity.of(References.token(request.groupIdentifier()));
    for (Ref about : request.about()) {
      orders.add(
          known.about(
              References.mention(about), scope, requisition, request.edition() != Edition.V1_0_0));
    }
    if (orders.isEmpty() || isFaulty("about")) {
      orders.add(Order.UNKNOWN);
    }
  }

  PatientCommunicationRequest request() {
    return request;
  }

  boolean isSound() {
    return found.isSound();
  }

  List<Identity> patients() {
    return patients;
  }

  List<Order> orders() {
    return orders;
  }

  Identity requisition() {
    return requisition;
  }

  /** Returns nothing if it surely has no bearing. */
  Optional<Bearing> bearingOn(Question question) {
    boolean prohibits = request.mayProhibit() || found.isObscure() || isFaulty("doNotPerform");
    Set<Match> named = EnumSet.noneOf(Match.class);
    patients.forEach(patient -> named.add(patient.compare(question.patient())));
    Match order = order(question.order(), prohibits);
    Match time = question.isDuring(request);
    boolean isOtherPatient = named.equals(Set.of(Match.DIFFERENT));
    boolean hasMedium = request.media().contains(question.medium());

    if (prohibits && !isSound()) {
      boolean surely =
          isReadableProhibition()
              && hasMedium
              && named.contains(Match.SAME)
              && order == Match.SAME
              && time == Match.SAME;
      return isOtherPatient && order == Match.DIFFERENT
          ? Optional.empty()
          : Optional.of(new Bearing(true, surely ? Set.of() : Set.of(Doubt.FAULTY_REQUEST)));
    }
    if ((!hasMedium && !isFaulty("medium"))
        || order == Match.DIFFERENT
        || time == Match.DIFFERENT
        || (!prohibits && (isOtherPatient || withdrawals.isSuperseded(found.scope().self())))) {
      return Optional.empty();
    }
    Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    // A prohibition covers both of two patients, and its order may have only one. A request must be
    // sure of all.
    if (order == Match.UNKNOWN
        || !(prohibits ? named.contains(Match.SAME) : named.equals(Set.of(Match.SAME)))) {
      doubts.add(Doubt.UNMATCHED_REFERENCE);
    }
    if (time == Match.UNKNOWN) {
      doubts.add(Doubt.UNCLEAR_TIME);
    }
    if (prohibits ? !request.isProhibition() : mayBeWithdrawn(question.order())) {
      doubts.add(Doubt.UNCLEAR_INTENT);
    }
    return Optional.of(new Bearing(prohibits, isSound() ? doubts : Set.of(Doubt.FAULTY_REQUEST)));
  }

  private Match order(Order asked, boolean prohibits) {
    Match closest = Match.DIFFERENT;
    for (Order order : orders) {
      // A prohibition holds for its order, whatever requisition number it gives.
      boolean isWithin =
          prohibits
              && (asked.kind() != Order.Kind.SINGLE || order.kind() == Order.Kind.TASK)
              && order.requisition().is(asked.requisition());
      Match match =
          isWithin
              ? Match.SAME
              : order.equals(Order.UNKNOWN) && asked.kind() == Order.Kind.SINGLE
                  ? Match.UNKNOWN
                  : order.covers(asked, requisition);
      closest = match.compareTo(closest) < 0 ? match : closest;
    }
    return closest;
  }

  private boolean mayBeWithdrawn(Order asked) {
    return withdrawals.mayBeWithdrawn(found.scope().self())
        || asked.isWithdrawn()
        || orders.stream()
            .anyMatch(
                order ->
                    order.isWithdrawn() && order.covers(asked, requisition) != Match.DIFFERENT);
  }

  private boolean isReadableProhibition() {
    return request.isProhibition()
        && isToPatient
        && !isFaulty("doNotPerform")
        && !isFaulty("status");
  }

  private boolean isFaulty(String element) {
    return found.faultyElements().contains(element);
  }
}
