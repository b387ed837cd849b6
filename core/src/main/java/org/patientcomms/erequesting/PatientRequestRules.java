package org.patientcomms.erequesting;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Code;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.internal.AuCodes;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.internal.records.BaseRules;
import org.patientcomms.internal.records.Check;
import org.patientcomms.internal.records.References;
import org.patientcomms.internal.records.TargetCheck;

/** The patient profile's rules that no single component's annotations can state. */
final class PatientRequestRules implements Check<PatientCommunicationRequest> {

  private static final List<Code> MEDIA = Stream.of(Medium.values()).map(Medium::toCode).toList();
  private static final List<Code> PURPOSES =
      Stream.of(Purpose.values()).map(Purpose::toCode).toList();

  @Override
  public void check(PatientCommunicationRequest request, Place at) {
    check(request, request.scope(), at);
  }

  @Override
  public void check(PatientCommunicationRequest request, Scope scope, Place at) {
    boolean early = request.edition() != Edition.V1_0_0;
    if (request.groupIdentifier() != null) {
      checkRequisition(request.groupIdentifier(), early, at.child("groupIdentifier"));
    }
    checkEach(request.medium(), MEDIA, false, at, "medium");
    if (early) {
      checkEach(request.category(), PURPOSES, true, at, "category");
      checkOne(request.reasonCode(), AuCodes.PATIENT_REASON, true, at, "reasonCode");
      if (request.reasonCode().isEmpty()) {
        at.child("reasonCode").required();
      }
    } else {
      checkOne(request.category(), AuCodes.PATIENT_PREFERENCE, false, at, "category");
    }
    if (request.edition() == Edition.V0_3 && request.sender().isEmpty()) {
      at.child("sender").required();
    }
    checkTargets(request, scope, at);
  }

  private static void checkTargets(PatientCommunicationRequest request, Scope scope, Place at) {
    List<String> orders =
        request.edition() == Edition.V1_0_0
            ? List.of("ServiceRequest")
            : List.of("ServiceRequest", "Task");
    for (int i = 0; i < request.about().size(); i++) {
      String type = TargetCheck.typeOf(request.about().get(i), scope);
      if (type != null && !orders.contains(type)) {
        TargetCheck.refuse(orders, at.child("about", i));
      }
    }
    Ref subject = request.subject();
    Ref recipient = request.recipient();
    if (subject != null && recipient != null && !subject.equals(recipient)) {
      WhoIsWho people = scope.whoIsWho();
      Identity one = people.identify(References.mention(subject), scope, "Patient");
      if (one.differsFrom(people.identify(References.mention(recipient), scope, "Patient"))) {
        at.child("recipient")
            .warn(Rule.RECIPIENT_DIFFERS, "should be the same patient as the subject");
      }
    }
  }

  private static void checkRequisition(BusinessId requisition, boolean early, Place at) {
    requisition
        .type()
        .ifPresentOrElse(
            type -> checkCoded(type, List.of(AuCodes.PLACER_GROUP), early, at.child("type")),
            () -> at.child("type").required());
    require(requisition.system(), requisition.extras(), at, "system");
    require(requisition.value(), requisition.extras(), at, "value");
    requisition
        .assigner()
        .ifPresent(
            assigner ->
                require(assigner.display(), assigner.extras(), at.child("assigner"), "display"));
  }

  private static void require(Optional<String> value, Extras extras, Place owner, String name) {
    if (value.isEmpty() && extras.on(name).isEmpty()) {
      owner.child(name).required();
    }
  }

  private static void checkOne(
      List<Concept> concepts, Code code, boolean alone, Place owner, String name) {
    if (concepts.size() > 1) {
      BaseRules.repeated(owner.child(name));
    } else {
      checkEach(concepts, List.of(code), alone, owner, name);
    }
  }

  private static void checkEach(
      List<Concept> concepts, List<Code> codes, boolean alone, Place owner, String name) {
    for (int i = 0; i < concepts.size(); i++) {
      checkCoded(concepts.get(i), codes, alone, owner.child(name, i));
    }
  }

  private static void checkCoded(Concept concept, List<Code> codes, boolean alone, Place at) {
    boolean found = false;
    for (Code code : codes) {
      found |= concept.has(code);
    }
    if (!found) {
      at.error(
          Rule.CODE,
          "must have the coding "
              + Words.either(codes.stream().map(code -> code.code().orElseThrow()).toList())
              + " of "
              + codes.get(0).system().orElseThrow());
    } else if (alone && concept.coding().size() > 1) {
      at.child("coding")
          .error(Rule.CARDINALITY, "must not occur more than once before edition 1.0.0");
    }
  }
}
