package org.patientcomms.letter.internal;

import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Node;

/** The elements of a Binary. */
public record BinaryView(Node resource) {

  static final String TYPE = "Binary";

  static Node ofPdf(String id, String base64) {
    return Profiles.declaring(Profiles.BINARY, TYPE, id)
        .add("contentType", Profiles.PDF)
        .add("data", base64)
        .build();
  }

  Node contentType() {
    return resource.one("contentType");
  }

  boolean hasSecurityContext() {
    return resource.has("securityContext");
  }

  @Nullable String base64() {
    return resource.text("data");
  }
}
