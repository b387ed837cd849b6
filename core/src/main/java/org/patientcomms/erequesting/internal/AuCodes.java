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
  private static final String PROFILES =
      "http://hl7.org.au/fhir/ereq/StructureDefinition/au-erequesting-";
  static final String REQUEST_PROFILES = PROFILES + "communicationrequest-";
  public static final String PROFILE = REQUEST_PROFILES + "patient";
  public static final String TASK_PROFILE = PROFILES + "task-communicationrequest";
  public static final String TAGS = "http://terminology.hl7.org.au/CodeSystem/resource-tag";
  public static final String TASK_TAG = "fulfilment-task";
  public static final String GROUP_TAG = "fulfilment-task-group";
  public static final Code FULFILL = Code.of("http://hl7.org/fhir/CodeSystem/task-code", "fulfill");
  public static final Code PLACER_GROUP =
      Code.of("http://terminology.hl7.org/CodeSystem/v2-0203", "PGN");
  public static final Code PATIENT_PREFERENCE = Code.of(CATEGORIES, "patient-preference");
  public static final Code PATIENT_REASON = Code.of(REASONS, "patient");

  private AuCodes() {}

  /** Returns what problems call an edition's profile of a "patient" or a "report" request. */
  public static String nameOf(String request, Edition edition) {
    return "the AU eRequesting "
        + request
        + " request profile, "
        + switch (edition) {
          case V0_3 -> "edition 0.3";
          case BALLOT -> "ballot edition";
          case V1_0_0 -> "edition 1.0.0";
        };
  }

  /** Whether a canonical names a profile, with or without a version. */
  public static boolean names(String canonical, String profile) {
    return (canonical + "|").startsWith(profile + "|");
  }
}
