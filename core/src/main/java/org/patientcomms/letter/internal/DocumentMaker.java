package org.patientcomms.letter.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.tree.Node;

/** Gives a letter its documents, under ids that no other letter, sender or PDF has. */
public final class DocumentMaker {
  private final EntryList entries;
  private final String letter;
  private final Map<String, Integer> copies = new HashMap<>();
  private final Map<Located, String> adopted = new HashMap<>();

  /**
   * Starts on one letter.
   *
   * @param letter tells it from every other
   */
  public DocumentMaker(EntryList entries, String letter) {
    this.entries = entries;
    this.letter = letter;
  }

  /** Adds a DocumentReference and its Binary, and returns the first. */
  public EntryList.Part add(String base64, Optional<String> title, @Nullable Ref subject) {
    String binaryId = newId(BinaryView.TYPE, base64);
    Node document =
        DocumentView.of(documentId(binaryId, title), binaryId, title, nameOutside(subject));
    EntryList.Part added = entries.put(document, null);
    entries.put(BinaryView.ofPdf(binaryId, base64), null);
    return added;
  }

  /** Gives a document that was made for another letter the ids that it would have in this one. */
  public void adopt(Located document, Located binary) {
    String binaryId =
        adopted.computeIfAbsent(
            binary,
            unused ->
                newId(BinaryView.TYPE, String.valueOf(new BinaryView(binary.resource()).base64())));
    entries.of(binary).moveTo(binaryId);
    if (!document.isContained()) {
      entries.of(document).moveTo(documentId(binaryId, new DocumentView(document).title()));
    }
  }

  /** A contained patient cannot be named from another resource. */
  public static Optional<Ref> nameOutside(@Nullable Ref subject) {
    return Optional.ofNullable(subject).filter(ref -> !ref.reference().orElse("").startsWith("#"));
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
