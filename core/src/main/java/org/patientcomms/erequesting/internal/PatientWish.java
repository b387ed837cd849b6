package org.patientcomms.erequesting.internal;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Match;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.identity.WhoIsWho;

/** What one patient request means for a question. */
final class PatientWish {
  /**
   * How a request bears on a question.
   *
   * @param doubts why it may not apply; none if it surely does
   */
  record Bearing(
      ParsedEntry<PatientCommunicationRequest> request, boolean prohibits, Set<Doubt> doubts) {}

  private static final String PATIENT = "Patient";

  private final FiledRequest<PatientCommunicationRequest> filed;
  private final PatientCommunicationRequest request;
  private final List<Identity> patients = new ArrayList<>(2);
  private final boolean isToPatient;
  private final boolean mayProhibit;

  PatientWish(FiledRequest<PatientCommunicationRequest> filed, WhoIsWho who) {
    this.filed = filed;
    this.request = filed.found().value();
    RequestView view = new RequestView(filed.found().located());
    ReferenceView recipient = view.recipient();
    mayProhibit = view.mayProhibit();
    isToPatient = who.mayBe(recipient, PATIENT);
    Stream.of(filed.subject(), who.patient(recipient))
        .filter(Identity::hasName)
        .forEach(patients::add);
    // A second recipient is a fault, and is not in the record.
    if (patients.isEmpty() || filed.isFaulty("subject") || view.recipients().size() > 1) {
      patients.add(Identity.NONE);
    }
  }

  /** Returns its subject and its recipient. */
  List<Identity> patients() {
    return patients;
  }

  /** Returns nothing if it surely has no bearing. */
  Optional<Bearing> bearingOn(ContactQuestion question) {
    boolean prohibits = mayProhibit || filed.found().isObscure() || filed.isFaulty("doNotPerform");
    Set<Match> named = EnumSet.noneOf(Match.class);
    patients.forEach(patient -> named.add(patient.compare(question.patient())));
    Match order = filed.covers(question.order(), prohibits);
    Match time = question.isDuring(request, mayProhibit);
    boolean isOtherPatient = named.equals(Set.of(Match.DIFFERENT));
    boolean hasMedium = request.media().contains(question.medium());
    if (prohibits && !filed.found().isSound()) {
      boolean surely =
          isReadableProhibition()
              && hasMedium
              && named.contains(Match.SAME)
              && order == Match.SAME
              && time == Match.SAME;
      return isOtherPatient && order == Match.DIFFERENT
          ? Optional.empty()
          : Optional.of(
              new Bearing(filed.found(), true, surely ? Set.of() : Set.of(Doubt.FAULTY_REQUEST)));
    }
    if ((!hasMedium && !filed.isFaulty("medium"))
        || order == Match.DIFFERENT
        || time == Match.DIFFERENT
        || (!prohibits && (isOtherPatient || filed.isSuperseded()))) {
      return Optional.empty();
    }
    // A prohibition is never lifted by inference.
    Set<Doubt> doubts = prohibits ? EnumSet.noneOf(Doubt.class) : filed.doubtsFor(question.order());
    if (!filed.found().isSound()) {
      return Optional.of(new Bearing(filed.found(), false, doubts));
    }
    // A prohibition covers both of two patients, and its order may have only one. A request must be
    // sure of all.
    if (order == Match.UNKNOWN
        || !(prohibits ? named.contains(Match.SAME) : named.equals(Set.of(Match.SAME)))) {
      doubts.add(Doubt.UNMATCHED_REFERENCE);
    }
    if (time == Match.UNKNOWN) {
      doubts.add(Doubt.UNCLEAR_TIME);
    }
    if (prohibits && !request.isProhibition()) {
      doubts.add(Doubt.UNCLEAR_INTENT);
    }
    return Optional.of(new Bearing(filed.found(), prohibits, doubts));
  }

  private boolean isReadableProhibition() {
    return request.isProhibition()
        && isToPatient
        && !filed.isFaulty("doNotPerform")
        && !filed.isFaulty("status");
  }
}
