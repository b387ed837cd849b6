package org.patientcomms.letter.internal;

import java.util.Optional;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;
import org.patientcomms.letter.LetterSubmission;

/**
 * The transaction that revokes a stored letter. It patches the status alone, since the server may
 * have put ids of its own in the request's links.
 */
public final class Revocation {

  private Revocation() {}

  public static FhirResource of(String requestId) {
    Node.Builder patch =
        Node.resource("Parameters")
            .add(
                "parameter",
                Node.builder()
                    .add("name", "operation")
                    .add("part", part("type", "valueCode", "replace"))
                    .add("part", part("path", "valueString", "CommunicationRequest.status"))
                    .add("part", part("value", "valueCode", "revoked")));
    String address = "CommunicationRequest/" + requestId;
    LetterSubmission.Entry entry =
        new LetterSubmission.Entry(
            Optional.of(Primitive.UUID_URN + Fingerprint.of(address).toUuid()),
            Optional.of(Wrappers.RESOURCE.wrap(patch.build())),
            RequestLine.of("PATCH", address, null, null).toExtras());
    return Wrappers.RESOURCE.wrap(
        Node.resource("Bundle")
            .add("type", "transaction")
            .add("entry", Binder.write(entry))
            .build());
  }

  private static Node.Builder part(String name, String type, String value) {
    return Node.builder().add("name", name).add(type, value);
  }
}
