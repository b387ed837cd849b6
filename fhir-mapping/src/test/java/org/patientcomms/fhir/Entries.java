package org.patientcomms.fhir;

import java.util.UUID;
import tools.jackson.databind.node.ObjectNode;

/** Bundles written in short, with single quotes for double ones. */
final class Entries {
  static final String HERE = "https://clinic.example.org/fhir/";

  private Entries() {}

  static String resource(String type, String id, String members) {
    return Samples.quoted(
        "{'resourceType':'"
            + type
            + "','id':'"
            + id
            + "'"
            + (members.isEmpty() ? "" : "," + members)
            + "}");
  }

  static String ref(String url) {
    return "{'reference':'" + url + "'}";
  }

  static String identifier(String system, String value) {
    return "{'system':'" + system + "','value':'" + value + "'}";
  }

  /**
   * Returns a collection whose entries are all on a server, or under new UUIDs if that is empty.
   */
  static ObjectNode on(String server, String... resources) {
    ObjectNode bundle = Namer.object("{'resourceType':'Bundle','type':'collection'}");
    for (String text : resources) {
      ObjectNode resource = Samples.json(text);
      String address =
          resource.get("resourceType").asString() + "/" + resource.get("id").asString();
      bundle
          .withArray("entry")
          .addObject()
          .put("fullUrl", server.isEmpty() ? "urn:uuid:" + UUID.randomUUID() : server + address)
          .set("resource", resource);
    }
    return bundle;
  }

  static ObjectNode joined(ObjectNode bundle, ObjectNode more) {
    bundle.withArray("entry").addAll(more.withArray("entry"));
    return bundle;
  }
}
