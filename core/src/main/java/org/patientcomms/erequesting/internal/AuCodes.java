package org.patientcomms.erequesting.internal;

import org.patientcomms.datatypes.Code;
import org.patientcomms.erequesting.Edition;

/** What the AU eRequesting guide fixes. */
public final class AuCodes {

  static final String CATEGORIES =
      "http://terminology.hl7.org.au/CodeSystem/communication-request-category";
  static final String REASONS =
      "http://terminology.hl7.org.au/CodeSystem/communicationrequest-reason";

  public static final String EARLY_CATEGORIES =
      "http://terminology.hl7.org/CodeSystem/communication-category";
  public static final String PROFILE =
      "http://hl7.org.au/fhir/ereq/StructureDefinition/au-erequesting-communicationrequest-patient";
  public static final Code PLACER_GROUP =
      Code.of("http://terminology.hl7.org/CodeSystem/v2-0203", "PGN");
  public static final Code PATIENT_PREFERENCE = Code.of(CATEGORIES, "patient-preference");
  public static final Code PATIENT_REASON = Code.of(REASONS, "patient");

  private AuCodes() {}

  /** Returns what problems call an edition's profile. */
  public static String nameOf(Edition edition) {
    return switch (edition) {
      case V0_3 -> "the AU eRequesting patient request profile, edition 0.3";
      case BALLOT -> "the AU eRequesting patient request profile, ballot edition";
      case V1_0_0 -> "the AU eRequesting patient request profile, edition 1.0.0";
    };
  }

  /** Whether a canonical names the patient profile, with or without a version. */
  public static boolean isProfile(String canonical) {
    return (canonical + "|").startsWith(PROFILE + "|");
  }
}
