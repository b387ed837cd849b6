package org.patientcomms.erequesting.internal;

import java.util.List;
import java.util.stream.Stream;
import org.patientcomms.datatypes.Code;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.Purpose;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.records.ResourceCheck;
import org.patientcomms.internal.records.TargetCheck;

/** The patient profile's rules that no single component's annotations can state. */
public final class PatientRequestRules implements ResourceCheck<PatientCommunicationRequest> {

  private static final List<Code> MEDIA = Stream.of(Medium.values()).map(Medium::toCode).toList();
  private static final List<Code> PURPOSES =
      Stream.of(Purpose.values()).map(Purpose::toCode).toList();

  @Override
  public void check(PatientCommunicationRequest request, Located scope, Place at) {
    boolean early = request.edition() != Edition.V1_0_0;
    RequestRules.checkRequisition(request.groupIdentifier(), early, at);
    RequestRules.checkEach(request.medium(), MEDIA, false, at, "medium");
    if (early) {
      RequestRules.checkEach(request.category(), PURPOSES, true, at, "category");
      RequestRules.checkEarlyReason(request.reasonCode(), List.of(AuCodes.PATIENT_REASON), at);
    } else {
      RequestRules.checkOne(
          request.category(), List.of(AuCodes.PATIENT_PREFERENCE), false, at, "category");
    }
    RequestRules.checkSender(request.sender(), request.edition(), at);
    checkTargets(request, scope, at);
  }

  private static void checkTargets(PatientCommunicationRequest request, Located scope, Place at) {
    List<String> orders =
        request.edition() == Edition.V1_0_0
            ? List.of("ServiceRequest")
            : List.of("ServiceRequest", "Task");
    List<ReferenceView> about = scope.references("about");
    for (int i = 0; i < about.size(); i++) {
      TargetCheck.check(about.get(i), orders, at.child("about", i));
    }
    RequestRules.checkRecipient(scope, at);
  }
}
