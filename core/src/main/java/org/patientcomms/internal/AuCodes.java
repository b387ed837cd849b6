package org.patientcomms.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.patientcomms.datatypes.Code;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.internal.tree.Node;

/** What the AU eRequesting guide fixes, and what those codes tell of a request not yet read. */
public final class AuCodes {

  private static final String CATEGORIES =
      "http://terminology.hl7.org.au/CodeSystem/communication-request-category";
  private static final String REASONS =
      "http://terminology.hl7.org.au/CodeSystem/communicationrequest-reason";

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

  /** Whether a request is marked as one to a clinician, and not also as one to a patient. */
  public static boolean isForClinician(Node request) {
    List<String> codes = codes(request, "category", CATEGORIES);
    if (codes.isEmpty()) {
      codes = codes(request, "reasonCode", REASONS);
    }
    return !Collections.disjoint(
            codes, List.of("copyto-reports", "urgent-results", "copyto", "urgent"))
        && Collections.disjoint(codes, List.of("patient-preference", "patient"))
        && request.one("meta").all("profile").stream().noneMatch(AuCodes::isProfile);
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
