package org.patientcomms.letter.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.letter.DigitalLetter;

/** The elements of a DocumentReference that a letter has to do with. */
public record DocumentView(Located located) {

  static final String TYPE = "DocumentReference";

  /** The attachment of one {@code content}, which may be missing. */
  record Attachment(Node element) {
    Node contentType() {
      return element.one("contentType");
    }

    @Nullable String url() {
      return element.text("url");
    }
  }

  static Node of(String id, String binaryId, Optional<String> title, Optional<Ref> subject) {
    Node.Builder attachment =
        Node.builder()
            .add("contentType", Profiles.PDF)
            .add("url", BinaryView.TYPE + "/" + binaryId)
            .add("title", title.orElse(null));
    Node.Builder document =
        Profiles.declaring(Profiles.DOCUMENT, TYPE, id)
            .add("status", "current")
            .add("content", Node.builder().add("attachment", attachment));
    subject.ifPresent(patient -> document.add("subject", Binder.write(patient)));
    return document.build();
  }

  Node status() {
    return located.resource().one("status");
  }

  List<ReferenceView> replaces() {
    return located.resource().all("relatesTo").stream()
        .filter(relation -> "replaces".equals(relation.text("code")))
        .map(relation -> ReferenceView.of(relation.one("target"), located))
        .toList();
  }

  List<Attachment> attachments() {
    List<Attachment> attachments = new ArrayList<>(1);
    located
        .resource()
        .all("content")
        .forEach(content -> attachments.add(new Attachment(content.one("attachment"))));
    return attachments;
  }

  /** Returns where its first attachment is. */
  public @Nullable String url() {
    return first().text("url");
  }

  public Optional<String> title() {
    return Optional.ofNullable(first().text("title")).or(this::description);
  }

  private Node first() {
    return located.resource().one("content").one("attachment");
  }

  public boolean hasOwnTitle() {
    return first().text("title") != null;
  }

  public Optional<String> description() {
    return Optional.ofNullable(located.resource().text("description"));
  }

  public Optional<Concept> type() {
    return located.resource().all("type").stream()
        .findFirst()
        .map(type -> Binder.read(Concept.class, type));
  }

  public DigitalLetter.DocStatus docStatus() {
    return Stream.of(DigitalLetter.DocStatus.values())
        .filter(status -> Words.codeOf(status).equals(located.resource().text("docStatus")))
        .findFirst()
        .orElse(DigitalLetter.DocStatus.FINAL);
  }
}
