package org.patientcomms.letter.internal;

import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;

/** What NHS Notify's letter guide fixes. */
public final class Profiles {

  private static final String BASE =
      "https://nhsdigital.github.io/nhs-notify-standards/fhir/StructureDefinition/nhsnotify-letter-";

  public static final String REQUEST = BASE + "communicationrequest";
  static final String DOCUMENT = BASE + "documentreference";
  static final String BINARY = BASE + "binary";

  public static final String REQUEST_NAME = "the NHS Notify letter request profile";
  static final String DOCUMENT_NAME = "the NHS Notify letter DocumentReference profile";
  static final String BINARY_NAME = "the NHS Notify letter Binary profile";
  public static final String DIGITAL_NAME = "NHS Notify's Digital Letters schema";
  public static final String PDF = "application/pdf";

  private Profiles() {}

  static Node.Builder declaring(String profile, String type, String id) {
    return new MetaView(Node.EMPTY)
        .withProfile(profile).on(Node.resource(type).build().withId(id)).toBuilder();
  }
}
