package org.patientcomms.letter;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Located;

/** Gives a letter its documents, under ids that no other letter, sender or PDF has. */
final class DocumentMaker {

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
    String binaryId = newId(BinaryView.TYPE, pdf.base64());
    // A contained patient cannot be named from another resource.
    Optional<Ref> patient =
        Optional.of(subject).filter(ref -> !ref.reference().orElse("").startsWith("#"));
    String link =
        entries.put(
            DocumentView.of(
                newId(DocumentView.TYPE, binaryId + pdf.title().orElse("")),
                binaryId,
                pdf.title(),
                patient));
    entries.put(BinaryView.ofPdf(binaryId, pdf.base64()));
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
}
