package org.patientcomms.letter;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.tree.Node;

/** Gives a letter its documents, under ids that no other letter, sender or PDF has. */
final class DocumentMaker {

  private static final String DOCUMENT = "DocumentReference";
  private static final String BINARY = "Binary";

  private final EntryList entries;
  private final String letter;
  private final Map<String, Integer> copies = new HashMap<>();

  /**
   * Starts on one letter.
   *
   * @param letter tells it from every other
   */
  DocumentMaker(EntryList entries, String letter) {
    this.entries = entries;
    this.letter = letter;
  }

  /** Adds a DocumentReference and its Binary, and returns a link to the first. */
  String add(Draft.Pdf pdf, Ref subject) {
    String binaryId = newId(BINARY, pdf.base64());
    Node.Builder attachment =
        Node.builder()
            .add("contentType", Profiles.PDF)
            .add("url", BINARY + "/" + binaryId)
            .add("title", pdf.title().orElse(null));
    Node.Builder document =
        profiled(DOCUMENT, newId(DOCUMENT, binaryId + pdf.title().orElse("")), Profiles.DOCUMENT)
            .add("status", "current")
            .add("content", Node.builder().add("attachment", attachment));
    // A contained patient cannot be named from another resource.
    if (!subject.reference().orElse("").startsWith("#")) {
      document.add("subject", Binder.write(subject));
    }
    String link = entries.put(document.build());
    entries.put(
        profiled(BINARY, binaryId, Profiles.BINARY)
            .add("contentType", Profiles.PDF)
            .add("data", pdf.base64())
            .build());
    return link;
  }

  /** Returns an id for a DocumentReference or a Binary that was made for another letter. */
  String idFor(Located old) {
    return newId(
        requireNonNull(old.resource().resourceType()),
        Fingerprint.of().add(old.resource()).toUuid());
  }

  private String newId(String type, String content) {
    String name = Fingerprint.of(letter, type, content).toUuid();
    String id;
    do {
      id = Fingerprint.of(name, copies.merge(name, 1, Integer::sum).toString()).toUuid();
    } while (entries.has(type, id));
    return id;
  }

  private static Node.Builder profiled(String type, String id, String profile) {
    return Node.resource(type).add("id", id).add("meta", Node.builder().add("profile", profile));
  }
}
