package org.patientcomms.erequesting;

import java.util.List;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.erequesting.internal.AuCodes;
import org.patientcomms.erequesting.internal.OrderView;
import org.patientcomms.erequesting.internal.RequestRules;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.ResourceCheck;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Moment;

/** The Task profile's rules that no single component's annotations can state. */
final class CommunicationTaskRules implements ResourceCheck<CommunicationTask> {

  static final String PROFILE_NAME = "the AU eRequesting communication Task profile";
  private static final String PATIENT = "Patient";

  @Override
  public void check(CommunicationTask task, Located scope, Place at) {
    checkTags(scope.meta(), at.child("meta").child("tag"));
    RequestRules.checkRequisition(task.groupIdentifier(), false, at);
    if (task.code() != null) {
      RequestRules.checkCoded(task.code(), List.of(AuCodes.FULFILL), false, at.child("code"));
    }
    if (PATIENT.equals(scope.reference("requester").type())) {
      at.child("requester")
          .warn(Rule.REFERENCE_TARGET, "should refer to a resource of type PractitionerRole");
    }

    Moment made = Moment.parse(task.authoredOn().map(FhirDateTime::text).orElse(""));
    Moment modified = Moment.parse(task.lastModified().map(FhirDateTime::text).orElse(""));
    if (made != null && modified != null && made.isAfter(modified)) {
      at.child("lastModified").error(Rule.INV_1, "must not be before authoredOn");
    }
  }

  private static void checkTags(MetaView meta, Place at) {
    long own = meta.countTags(AuCodes.TAGS, AuCodes.TASK_TAG);
    if (own != 1) {
      at.error(
          own == 0 ? Rule.REQUIRED : Rule.CARDINALITY,
          "must have exactly one tag " + AuCodes.TASK_TAG + " of " + AuCodes.TAGS);
    }
    if (meta.countTags(AuCodes.TAGS, AuCodes.GROUP_TAG) > 0) {
      at.error(Rule.AU_EREQ_TASKCR_01, "must not have the tag fulfilment-task-group");
    }
  }

  /** Holds a Task to the group Task that its builder was given. */
  static void checkInGroup(OrderView own, OrderView group, Place at) {
    WhoIsWho who = WhoIsWho.among(own.located(), group.located());
    if (who.patient(own.patient()).differsFrom(who.patient(group.patient()))) {
      at.child("for").error(Rule.WRONG_PATIENT, "must be the patient that the group Task is for");
    }
    if (Identity.of(own.requisition()).differsFrom(Identity.of(group.requisition()))) {
      at.child("groupIdentifier")
          .error(Rule.AGREEMENT, "must be the requisition number that the group Task has");
    }
  }
}
