package org.patientcomms.letter;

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
    String binaryId = binaryId(pdf.base64());
    // A contained patient cannot be named from another resource.
    Optional<Ref> patient =
        Optional.of(subject).filter(ref -> !ref.reference().orElse("").startsWith("#"));
    String link =
        entries.put(
            DocumentView.of(documentId(binaryId, pdf.title()), binaryId, pdf.title(), patient));
    entries.put(BinaryView.ofPdf(binaryId, pdf.base64()));
    return link;
  }

  /** Gives a document that was made for another letter the ids that it would have in this one. */
  void adopt(Located document, Located binary, Map<Located, String> ids) {
    String binaryId =
        ids.computeIfAbsent(
            binary, unused -> binaryId(String.valueOf(new BinaryView(binary.resource()).base64())));
    if (!document.isContained()) {
      ids.computeIfAbsent(
          document, unused -> documentId(binaryId, new DocumentView(document.resource()).title()));
    }
  }

  private String binaryId(String base64) {
    return newId(BinaryView.TYPE, base64);
  }

  private String documentId(String binaryId, Optional<String> title) {
    return newId(DocumentView.TYPE, binaryId + title.orElse(""));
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
