package org.patientcomms.letter;

/** What NHS Notify's letter guide fixes. */
final class Profiles {

  private static final String BASE =
      "https://nhsdigital.github.io/nhs-notify-standards/fhir/StructureDefinition/nhsnotify-letter-";

  static final String REQUEST = BASE + "communicationrequest";
  static final String DOCUMENT = BASE + "documentreference";
  static final String BINARY = BASE + "binary";

  static final String PDF = "application/pdf";

  private Profiles() {}
}
