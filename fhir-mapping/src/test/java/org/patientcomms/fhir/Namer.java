package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.ResourceTypes;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Gives things resources and names, in every way that real systems do. */
final class Namer {

  static final String SERVER = "https://clinic.example.org/fhir/";

  /** One record of a thing. Each of its identifiers is a system, a value and perhaps a use. */
  record Entry(
      String type, String id, String fullUrl, ObjectNode resource, List<ObjectNode> identifiers) {
    String address() {
      return type + "/" + id;
    }
  }

  final Random random;

  /** Where its entries are, or empty if none of them says. */
  final String server;

  /** Whether an entry shows the Bundle to be on that server, as a directory's does not. */
  private boolean isOnServer;

  Namer(long seed) {
    // -Dworlds.seed=N runs every property on other worlds.
    this(new Random(seed * 31 + Long.getLong("worlds.seed", 0) * 0x9E3779B97F4A7C15L), SERVER);
  }

  Namer(Random random, String server) {
    this.random = random;
    this.server = server;
  }

  <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  boolean oneIn(int n) {
    return random.nextInt(n) == 0;
  }

  static ObjectNode object(String singleQuoted) {
    return Samples.json(Samples.quoted(singleQuoted));
  }

  static ObjectNode identifier(String system, String value) {
    return object("{}").put("system", system).put("value", value);
  }

  Entry entry(String type, String id, String members, List<ObjectNode> identifiers) {
    ObjectNode resource = object("{" + members + "}").put("resourceType", type).put("id", id);
    identifiers.forEach(identifier -> resource.withArray("identifier").add(identifier));
    String fullUrl =
        server.isEmpty() || oneIn(3)
            ? "urn:uuid:" + new UUID(random.nextLong(), random.nextLong())
            : server + type + "/" + id;
    isOnServer |= !fullUrl.startsWith("urn:") && !ResourceTypes.isOfDirectory(type);
    return new Entry(type, id, fullUrl, resource, identifiers);
  }

  /** Names an entry by a URL, an identifier, a search for one, or a URL and an identifier. */
  ObjectNode name(Entry entry) {
    ObjectNode identifier = any(entry.identifiers).deepCopy().retain("system", "value");
    String token = identifier.get("system").asString() + "|" + identifier.get("value").asString();
    ObjectNode reference = object("{}");
    if (oneIn(4)) {
      reference.put("type", entry.type);
    }
    return switch (random.nextInt(6)) {
      case 0, 1 -> reference.put("reference", url(entry));
      case 2 -> reference.put("reference", url(entry)).set("identifier", identifier);
      case 3 ->
          reference.put(
              "reference",
              entry.type + "?identifier=" + (oneIn(2) ? token : URLEncoder.encode(token, UTF_8)));
      default -> reference.set("identifier", identifier);
    };
  }

  /** Names an entry as a caller would who knows that another Bundle has the same ids. */
  ObjectNode nameAmongOthers(Entry entry) {
    ObjectNode name = name(entry);
    return name.path("reference").asString("").startsWith(entry.address())
        ? name.put("reference", entry.fullUrl)
        : name;
  }

  /**
   * Makes an entry the second version of its resource, and returns a first that says something
   * else.
   */
  static Entry earlierVersion(Entry entry, String members) {
    ObjectNode first = entry.resource.deepCopy().setAll(object("{" + members + "}"));
    entry.resource.withObject("meta").put("versionId", "2");
    first.withObject("meta").put("versionId", "1");
    return new Entry(entry.type, entry.id, entry.fullUrl, first, entry.identifiers);
  }

  /** Names an entry from within a resource, which may contain a brief copy of it. */
  ObjectNode name(Entry entry, ObjectNode from) {
    if (!oneIn(8)) {
      return name(entry);
    }
    String id = "copy-" + entry.id;
    if (from.path("contained")
        .valueStream()
        .noneMatch(copy -> copy.get("id").asString().equals(id))) {
      ObjectNode copy =
          entry
              .resource
              .deepCopy()
              .put("id", id)
              .without(List.of("identifier", "link", "subject", "meta"));
      copy.withArray("identifier").add(any(entry.identifiers));
      from.withArray("contained").add(copy);
    }
    return object("{}").put("reference", "#" + id);
  }

  /** Returns the server, if an entry so far shows the Bundle to be on it. */
  String knownServer() {
    return isOnServer ? server : "";
  }

  String url(Entry entry) {
    return any(
        List.of(
            entry.address(),
            entry.address() + "/_history/2",
            knownServer() + entry.address(),
            entry.fullUrl));
  }

  static ObjectNode bundle(String type, List<Entry> entries) {
    ObjectNode bundle = object("{'resourceType':'Bundle'}").put("type", type);
    entries.forEach(
        entry ->
            bundle
                .withArray("entry")
                .addObject()
                .put("fullUrl", entry.fullUrl)
                .set("resource", entry.resource));
    return bundle;
  }

  <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }

  static Ref ref(JsonNode json) {
    JsonNode identifier = json.path("identifier");
    JsonNode type = identifier.at("/type/coding/0");
    return new Ref(
        json.path("reference").stringValueOpt(),
        json.path("type").stringValueOpt(),
        identifier
            .path("value")
            .stringValueOpt()
            .map(value -> BusinessId.of(identifier.get("system").asString(), value))
            .map(
                id ->
                    type.isObject()
                        ? id.withType(
                            Concept.of(type.get("system").asString(), type.get("code").asString()))
                        : id),
        Optional.empty(),
        Extras.none());
  }
}
