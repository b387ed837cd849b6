package org.patientcomms.letter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.tree.Node;

/** The elements of a DocumentReference that a letter has to do with. */
record DocumentView(Node resource) {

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
    return resource.one("status");
  }

  List<Mention> subject() {
    return Mention.allIn(resource, "subject");
  }

  List<Attachment> attachments() {
    List<Attachment> attachments = new ArrayList<>(1);
    resource
        .all("content")
        .forEach(content -> attachments.add(new Attachment(content.one("attachment"))));
    return attachments;
  }

  /** Returns where its first attachment is. */
  @Nullable String url() {
    return first().text("url");
  }

  Optional<String> title() {
    return Optional.ofNullable(first().text("title")).or(this::description);
  }

  private Node first() {
    return resource.one("content").one("attachment");
  }

  boolean hasOwnTitle() {
    return first().text("title") != null;
  }

  Optional<String> description() {
    return Optional.ofNullable(resource.text("description"));
  }

  Optional<Concept> type() {
    return resource.all("type").stream().findFirst().map(type -> Binder.read(Concept.class, type));
  }

  DigitalLetter.DocStatus docStatus() {
    return Stream.of(DigitalLetter.DocStatus.values())
        .filter(status -> Words.codeOf(status).equals(resource.text("docStatus")))
        .findFirst()
        .orElse(DigitalLetter.DocStatus.FINAL);
  }
}
