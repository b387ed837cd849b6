package org.patientcomms.erequesting.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.RequestDetails;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.ResourceCheck;
import org.patientcomms.internal.records.TargetCheck;

/**
 * The rules of the copy-to and urgent provider profiles that no component's annotations can state.
 */
public final class ReportRequestRules implements ResourceCheck<ReportRequest> {

  @Override
  public void check(ReportRequest request, Located scope, Place at) {
    boolean early = request.edition() != Edition.V1_0_0;
    RequestRules.checkRequisition(request.groupIdentifier(), early, at);
    RequestRules.checkSender(request.sender(), request.edition(), at);
    if (scope.resource().has("doNotPerform")) {
      at.child("doNotPerform").error(Rule.CARDINALITY, "must be left out, even if it is false");
    }
    List<ReportCodes> kinds = checkCategory(request, early, at);
    if (early) {
      RequestRules.checkEarlyReason(
          request.reasonCode(), kinds.stream().map(ReportCodes::earlyReason).toList(), at);
    }
    ReferenceView recipient = scope.reference("recipient");
    if (kinds.equals(List.of(ReportCodes.of(ReportRequest.Kind.URGENT)))) {
      checkPriority(request.details(), at.child("priority"));
      TargetCheck.check(recipient, List.of("PractitionerRole"), at.child("recipient"));
    } else if ("Patient".equals(recipient.type())) {
      RequestRules.checkRecipient(scope, at);
    }
  }

  /**
   * Returns the kinds whose other rules it may follow. A declared profile outweighs the category.
   */
  private static List<ReportCodes> checkCategory(ReportRequest request, boolean early, Place at) {
    List<String> profiles = request.extras() == null ? List.of() : request.extras().profiles();
    List<ReportCodes> declared =
        ReportCodes.ALL.stream().filter(codes -> codes.isDeclaredIn(profiles)).toList();
    List<ReportCodes> allowed = declared.isEmpty() ? ReportCodes.ALL : declared;
    Concept category = request.category();
    if (category == null) {
      return allowed;
    }
    RequestRules.checkCoded(
        category,
        allowed.stream().map(codes -> codes.category(request.edition())).toList(),
        early,
        at.child("category"));
    List<ReportCodes> coded =
        ReportCodes.ALL.stream()
            .filter(codes -> category.has(codes.category(request.edition())))
            .toList();
    if (declared.size() > 1 || (coded.size() > 1 && !early)) {
      at.child("category")
          .error(
              Rule.AGREEMENT,
              "must ask for either a copy or urgent results, and agree with any declared profile. For both, make two requests");
    }
    return declared.isEmpty() && !coded.isEmpty() ? coded : allowed;
  }

  private static void checkPriority(@Nullable RequestDetails details, Place at) {
    if (details == null || details.priority().isEmpty()) {
      at.required();
    } else if (details.priority().get() != RequestDetails.Priority.URGENT) {
      at.error(Rule.FIXED_VALUE, "must be urgent");
    }
  }
}
