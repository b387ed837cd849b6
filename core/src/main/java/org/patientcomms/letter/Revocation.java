package org.patientcomms.letter;

import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.internal.identity.Link;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.Node;

/**
 * The transaction that revokes a stored letter. It patches the status alone, since the server may
 * have put ids of its own in the request's links.
 */
final class Revocation {

  private Revocation() {}

  static FhirResource of(String requestId) {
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
    return Wrappers.RESOURCE.wrap(
        Node.resource("Bundle")
            .add("type", "transaction")
            .add(
                "entry",
                Node.builder()
                    .add("fullUrl", Link.UUID + Fingerprint.of(address).toUuid())
                    .add("resource", patch)
                    .add("request", Node.builder().add("method", "PATCH").add("url", address)))
            .build());
  }

  private static Node.Builder part(String name, String type, String value) {
    return Node.builder().add("name", name).add(type, value);
  }
}
