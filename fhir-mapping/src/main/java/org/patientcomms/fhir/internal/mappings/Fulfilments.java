package org.patientcomms.fhir.internal.mappings;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatus;

/** Writes a letter's history as a Task or a Communication. */
public final class Fulfilments {

  private static final String OUTPUTS = Systems.PREFIX + "output";

  private final LetterHistory history;
  private final Node basedOn;
  private final Optional<LetterRequest> request;
  private final Node change;

  public Fulfilments(LetterHistory history, LetterRequest request) {
    this(history, referenceTo(request), Optional.of(request));
  }

  public Fulfilments(LetterHistory history, Ref request) {
    this(history, Binder.write(request), Optional.empty());
  }

  private Fulfilments(LetterHistory history, Node basedOn, Optional<LetterRequest> request) {
    this.history = history;
    this.basedOn = basedOn;
    this.request = request;
    this.change = new TaskMapping().write(history.latest().event().data());
  }

  public Node task() {
    Node.Builder task =
        change.toBuilder()
            .add("basedOn", basedOn)
            .addAll("for", portable(request.map(LetterRequest::subject).stream()))
            .add("authoredOn", time(Optional.of(history.steps().get(0).time())))
            .add("lastModified", time(Optional.of(history.latest().time())));
    addOutput(task, "sent", LetterStatus.DISPATCHED);
    addOutput(task, "received", LetterStatus.DELIVERED);
    return task.build();
  }

  public Node communication() {
    return Node.resource("Communication")
        .addAll("identifier", change.all(TaskField.LETTER.element))
        .add("basedOn", basedOn)
        .add("status", status(history.status()))
        .addAll("statusReason", change.all(TaskField.REASON_CODE.element))
        .add(
            "medium",
            TaskField.concept(
                "http://terminology.hl7.org/CodeSystem/v3-ParticipationMode", Node.of("MAILWRIT")))
        .addAll("subject", portable(request.map(LetterRequest::subject).stream()))
        .add("sent", time(history.timeOf(LetterStatus.DISPATCHED)))
        .add("received", time(history.timeOf(LetterStatus.DELIVERED)))
        .addAll(
            "recipient", portable(request.stream().flatMap(letter -> letter.recipient().stream())))
        .addAll("sender", portable(request.flatMap(LetterRequest::sender).stream()))
        .build();
  }

  private void addOutput(Node.Builder task, String name, LetterStatus status) {
    String time = time(history.timeOf(status));
    if (time != null) {
      Node type = TaskField.concept(OUTPUTS, Node.of(name));
      task.add("output", Node.builder().add("type", type).add("valueDateTime", time));
    }
  }

  private static Node referenceTo(LetterRequest request) {
    if (request.id().isEmpty() && request.identifier().isEmpty()) {
      throw new IllegalArgumentException(
          "The letter request needs an id or an identifier, to be referred to");
    }
    Ref ref =
        new Ref(
            request.id().map(id -> "CommunicationRequest/" + id),
            Optional.of("CommunicationRequest"),
            request.identifier().stream().findFirst(),
            Optional.empty(),
            Extras.none());
    return withoutLocalLinks(ref);
  }

  private static List<Node> portable(Stream<Ref> refs) {
    return refs.map(Fulfilments::withoutLocalLinks).filter(node -> !node.isEmpty()).toList();
  }

  /** A {@code #id} or a {@code urn:uuid:} means nothing outside the request or its bundle. */
  private static Node withoutLocalLinks(Ref ref) {
    Optional<String> lasting =
        ref.reference()
            .filter(
                url ->
                    !url.isEmpty() && !url.startsWith("#") && !url.startsWith(Primitive.UUID_URN));
    Node.Builder identifier =
        Node.builder()
            .add("system", ref.identifier().flatMap(BusinessId::system).orElse(null))
            .add("value", ref.identifier().flatMap(BusinessId::value).orElse(null));
    return Node.builder()
        .add("reference", lasting.orElse(null))
        .add("type", ref.type().orElse(null))
        .add("display", ref.display().orElse(null))
        .build()
        .with("identifier", identifier.build());
  }

  /** An event may be in the year 0, which FHIR cannot spell. */
  private static @Nullable String time(Optional<Instant> instant) {
    return instant.map(Instant::toString).filter(Primitive.DATE_TIME::accepts).orElse(null);
  }

  private static String status(LetterStatus status) {
    return switch (status) {
      case PENDING, ACCEPTED -> "preparation";
      case PRINTED, ENCLOSED, FORWARDED -> "in-progress";
      case DISPATCHED, DELIVERED -> "completed";
      case REJECTED, CANCELLED, FAILED, DESTROYED -> "not-done";
      case RETURNED -> "stopped";
    };
  }
}
