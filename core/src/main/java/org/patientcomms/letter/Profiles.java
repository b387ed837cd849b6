package org.patientcomms.letter;

/** What NHS Notify's letter guide fixes. */
final class Profiles {

  private static final String BASE =
      "https://nhsdigital.github.io/nhs-notify-standards/fhir/StructureDefinition/nhsnotify-letter-";

  static final String REQUEST = BASE + "communicationrequest";
  static final String DOCUMENT = BASE + "documentreference";
  static final String BINARY = BASE + "binary";

  static final String REQUEST_NAME = "the NHS Notify letter request profile";
  static final String DOCUMENT_NAME = "the NHS Notify letter DocumentReference profile";
  static final String BINARY_NAME = "the NHS Notify letter Binary profile";
  static final String PDF = "application/pdf";

  private Profiles() {}
}
