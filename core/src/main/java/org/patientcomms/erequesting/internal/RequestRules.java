package org.patientcomms.erequesting.internal;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Code;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.internal.records.BaseRules;

/** The rules that the guide's requests, and in part their Task, have in common. */
public final class RequestRules {

  private RequestRules() {}

  static void checkSender(Optional<Ref> sender, Edition edition, Place request) {
    if (edition == Edition.V0_3 && sender.isEmpty()) {
      request.child("sender").required();
    }
  }

  static void checkRecipient(Located request, Place at) {
    ReferenceView subject = request.reference("subject");
    ReferenceView recipient = request.reference("recipient");
    if (!subject.equals(recipient)) {
      WhoIsWho people = request.whoIsWho(at.now());
      if (people.patient(subject).differsFrom(people.patient(recipient))) {
        at.child("recipient")
            .warn(
                Rule.RECIPIENT_DIFFERS,
                "is a different patient from the subject. Check that this is meant");
      }
    }
  }

  static void checkEarlyReason(List<Concept> reasons, List<Code> codes, Place request) {
    checkOne(reasons, codes, true, request, "reasonCode");
    if (reasons.isEmpty()) {
      request.child("reasonCode").required();
    }
  }

  public static void checkRequisition(
      @Nullable BusinessId requisition, boolean early, Place owner) {
    if (requisition == null) {
      return;
    }
    Place at = owner.child("groupIdentifier");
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

  static void checkOne(
      List<Concept> concepts, List<Code> codes, boolean alone, Place owner, String name) {
    if (concepts.size() > 1) {
      BaseRules.repeated(owner.child(name));
    } else {
      checkEach(concepts, codes, alone, owner, name);
    }
  }

  static void checkEach(
      List<Concept> concepts, List<Code> codes, boolean alone, Place owner, String name) {
    for (int i = 0; i < concepts.size(); i++) {
      checkCoded(concepts.get(i), codes, alone, owner.child(name, i));
    }
  }

  public static void checkCoded(Concept concept, List<Code> codes, boolean alone, Place at) {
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
