package org.patientcomms.erequesting.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.patientcomms.datatypes.Code;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.tree.Node;

/** What the AU eRequesting guide fixes, and what those codes tell of a request not yet read. */
public final class AuCodes {

  private static final String CATEGORIES =
      "http://terminology.hl7.org.au/CodeSystem/communication-request-category";
  private static final String REASONS =
      "http://terminology.hl7.org.au/CodeSystem/communicationrequest-reason";

  private static final Pattern OTHER_PROFILES =
      Pattern.compile(
          "/(au-erequesting-communicationrequest-(copyto|urgentprovider)|nhsnotify-letter-communicationrequest)(\\||$)");

  public static final String EARLY_CATEGORIES =
      "http://terminology.hl7.org/CodeSystem/communication-category";
  public static final String PROFILE =
      "http://hl7.org.au/fhir/ereq/StructureDefinition/au-erequesting-communicationrequest-patient";
  public static final Code PLACER_GROUP =
      Code.of("http://terminology.hl7.org/CodeSystem/v2-0203", "PGN");
  public static final Code PATIENT_PREFERENCE = Code.of(CATEGORIES, "patient-preference");
  public static final Code PATIENT_REASON = Code.of(REASONS, "patient");

  private AuCodes() {}

  /** Only 1.0.0 has categories of its own; 0.3 is a subset of the ballot. */
  public static Edition editionOf(Node request) {
    return codes(request, "category", CATEGORIES).isEmpty() ? Edition.BALLOT : Edition.V1_0_0;
  }

  /**
   * Whether a request can be passed over: it prohibits nothing, nothing marks it as a patient's,
   * and its profile, category or recipient shows it to be of another kind.
   */
  public static boolean isOfAnotherKind(Node request, Scope scope) {
    List<String> codes = codes(request, "category", CATEGORIES);
    if (codes.isEmpty()) {
      codes = codes(request, "reasonCode", REASONS);
    }
    List<Node> profiles = request.one("meta").all("profile");
    if (mayProhibit(request)
        || !Collections.disjoint(codes, List.of("patient-preference", "patient"))
        || profiles.stream().anyMatch(AuCodes::isProfile)) {
      return false;
    }
    List<Node> recipients = request.all("recipient");
    return !Collections.disjoint(
            codes, List.of("copyto-reports", "urgent-results", "copyto", "urgent"))
        || !Collections.disjoint(
            codes(request, "category", EARLY_CATEGORIES), List.of("notification", "alert"))
        || profiles.stream()
            .anyMatch(profile -> OTHER_PROFILES.matcher(String.valueOf(profile.value())).find())
        || (!recipients.isEmpty()
            && recipients.stream()
                .map(recipient -> Mention.of(recipient).type(scope))
                .allMatch(type -> type != null && !type.equals("Patient")));
  }

  /** Whether it has a {@code doNotPerform} that is not plainly false. */
  public static boolean mayProhibit(Node request) {
    return !request.all("doNotPerform").stream().allMatch(flag -> "false".equals(flag.value()));
  }

  /** Returns what problems call an edition's profile. */
  public static String nameOf(Edition edition) {
    return switch (edition) {
      case V0_3 -> "the AU eRequesting patient request profile, edition 0.3";
      case BALLOT -> "the AU eRequesting patient request profile, ballot edition";
      case V1_0_0 -> "the AU eRequesting patient request profile, edition 1.0.0";
    };
  }

  /** Whether a canonical names the patient profile, with or without a version. */
  public static boolean isProfile(Node canonical) {
    return (canonical.value() + "|").startsWith(PROFILE + "|");
  }

  private static List<String> codes(Node request, String element, String system) {
    List<String> codes = new ArrayList<>();
    for (Node concept : request.all(element)) {
      for (Node coding : concept.all("coding")) {
        if (system.equals(coding.text("system"))) {
          codes.add(requireNonNullElse(coding.text("code"), ""));
        }
      }
    }
    return codes;
  }
}
