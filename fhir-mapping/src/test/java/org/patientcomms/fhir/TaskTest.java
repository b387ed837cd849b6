package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hl7.fhir.r4.model.Communication;
import org.hl7.fhir.r4.model.Resource;
import org.hl7.fhir.r4.model.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.ReturnReason;

class TaskTest implements Records {

  private final FhirMapper<LetterStatusChange, Task> mapper = FhirMappers.letterStatusChange();
  private final LetterStatusChange returned =
      LetterStatusChange.builder()
          .domainId("ltr-1")
          .status(LetterStatus.RETURNED)
          .reason(ReturnReason.R07)
          .origin(
              LetterStatusChange.Origin.of(
                  "letter-rendering", "/data-plane/a", "client/1/letter-request/2", "e1"))
          .specificationId("c5")
          .billingRef("")
          .supplierId("example-print")
          .groupId("recall")
          .unknownMembers(new JsonMembers("{\"pages\":4.0}"))
          .build();

  @Test
  void theStoredFormatOpensWholeAndIsStillWhatWeWrite() {
    String stored = Samples.text("/stored/task-0.1.0.json");

    assertThat(mapper.read(stored).orElseThrow()).isEqualTo(returned);
    assertThat(Samples.json(mapper.toJson(returned))).isEqualTo(Samples.json(stored));
  }

  @ParameterizedTest
  @CsvSource({
    "PENDING,requested,preparation",
    "ACCEPTED,accepted,preparation",
    "PRINTED,in-progress,in-progress",
    "ENCLOSED,in-progress,in-progress",
    "FORWARDED,in-progress,in-progress",
    "DISPATCHED,completed,completed",
    "DELIVERED,completed,completed",
    "REJECTED,rejected,not-done",
    "CANCELLED,cancelled,not-done",
    "FAILED,failed,not-done",
    "DESTROYED,failed,not-done",
    "RETURNED,failed,stopped"
  })
  void eachStatusHasItsCounterparts(LetterStatus status, String task, String communication) {
    LetterHistory history = LetterHistory.of(event(status, 1));

    assertThat(Fulfilment.toTask(history, request()).getStatus().toCode()).isEqualTo(task);
    assertThat(Fulfilment.toCommunication(history, request()).getStatus().toCode())
        .isEqualTo(communication);
  }

  @Test
  void aCodeThatFhirCannotHoldIsWrittenAsNearlyAsItCanBe() {
    Task task = mapper.toFhir(returned.toBuilder().reasonCode(" a  b\0").build());

    var code = task.getStatusReason().getCodingFirstRep().getCodeElement();
    assertThat(code.getValueAsString()).isEqualTo("a b");
    assertThat(code.getExtensionFirstRep().getValue().primitiveValue())
        .isEqualTo("\" a  b\\u0000\"");
  }

  @Test
  void whatAServerAddedComesBackAndStaysWhenTheStatusMoves() {
    Task task = mapper.toFhir(returned);
    task.setId("t1");
    task.getIdentifier()
        .add(0, new org.hl7.fhir.r4.model.Identifier().setSystem("urn:x:local").setValue("7"));
    task.getOwner().setDisplay("Example Print");
    task.getBusinessStatus().setText("Came back");
    task.addNote().setText("Checked");

    LetterStatusChange read = mapper.fromFhir(task).orElseThrow();
    Task moved =
        mapper.toFhir(read.toBuilder().status(LetterStatus.DELIVERED).domainId("ltr-2").build());

    assertThat(mapper.toFhir(read).equalsDeep(task)).isTrue();
    assertThat(moved.getIdentifier())
        .extracting(identifier -> identifier.getValue())
        .containsExactlyInAnyOrder("7", "ltr-2");
    assertThat(moved.getOwner().getDisplay()).isEqualTo("Example Print");
    assertThat(moved.getBusinessStatus().hasText()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "failed"                   | "completed"     | Task.status         | agreement
      "order"                    | "plan"          | Task.intent         | fixed-value
      "RETURNED"                 | "LOST"          | Task.businessStatus | code
      "urn:patient-comms:letter" | "urn:x:other"   | Task.identifier     | required
      "origin-event"             | "other"         | Task.input          | required
      """)
  void aTaskThatIsNoStatusChangeIsRefused(String sound, String faulty, String path, String rule) {
    assertThat(mapper.read(mapper.toJson(returned).replace(sound, faulty)).problems())
        .singleElement()
        .matches(problem -> problem.path().startsWith(path) && problem.rule().equals(rule));
  }

  @Test
  void aHistoryGivesATaskAndACommunicationWithItsTimes() {
    LetterHistory history =
        LetterHistory.of(
            List.of(
                event(LetterStatus.DELIVERED, 5),
                event(LetterStatus.ACCEPTED, 1),
                event(LetterStatus.DISPATCHED, 3)));

    Task task = Fulfilment.toTask(history, request());
    Communication sent = Fulfilment.toCommunication(history, request());

    assertThat(
            List.of(
                task.getBasedOnFirstRep().getReference(), sent.getBasedOnFirstRep().getReference()))
        .containsOnly("CommunicationRequest/req-41");
    assertThat(
            List.of(
                sent.getSentElement().getValueAsString(),
                sent.getReceivedElement().getValueAsString()))
        .containsExactly("2026-03-03T09:00:00Z", "2026-03-05T09:00:00Z");
    assertThat(task.getOutput())
        .extracting(output -> output.getValue().primitiveValue())
        .containsExactly("2026-03-03T09:00:00Z", "2026-03-05T09:00:00Z");
    assertThat(mapper.fromFhir(task).orElseThrow().status()).isEqualTo(LetterStatus.DELIVERED);
  }

  @Test
  void aFailedLetterIsStillNotDoneAfterALateStep() {
    LetterStatusEvent failed = event(LetterStatus.FAILED, 1);
    LetterHistory history = LetterHistory.of(failed).with(event(LetterStatus.PRINTED, 2));

    Task task = Fulfilment.toTask(history, request());

    assertThat(task.getStatus()).isEqualTo(Task.TaskStatus.FAILED);
    assertThat(task.getLastModified().toInstant()).isEqualTo(failed.time());
    assertThat(Fulfilment.toCommunication(history, request()).getStatus())
        .isEqualTo(Communication.CommunicationStatus.NOTDONE);
  }

  @Test
  void aReferenceToTheRequestIsEnough() {
    LetterHistory history = LetterHistory.of(event(LetterStatus.PRINTED, 1));
    Ref request = Ref.of("CommunicationRequest/41");

    assertThat(
            List.of(
                Fulfilment.toTask(history, request).getBasedOnFirstRep(),
                Fulfilment.toCommunication(history, request).getBasedOnFirstRep()))
        .allMatch(basedOn -> basedOn.getReference().equals("CommunicationRequest/41"));
  }

  @Test
  void aTimeThatNoEventGivesIsLeftOut() {
    assertThat(
            Fulfilment.toCommunication(
                    LetterHistory.of(event(LetterStatus.DELIVERED, 5)), request())
                .hasSent())
        .isFalse();
  }

  @Test
  void aRequestThatCannotBeReferredToIsRefused() {
    LetterRequest anonymous =
        request().toBuilder().id(Optional.empty()).identifier(List.of()).build();

    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Fulfilment.toTask(LetterHistory.of(event(LetterStatus.PRINTED, 1)), anonymous));
  }

  @Property(tries = 20, seed = "1")
  void theHl7ValidatorAcceptsBoth(
      @ForAll("events") LetterStatusEvent event, @ForAll("submissions") LetterSubmission letter) {
    for (Resource view :
        List.of(
            Fulfilment.toTask(LetterHistory.of(event), letter.request()),
            Fulfilment.toCommunication(LetterHistory.of(event), letter.request()))) {
      assertThat(Hl7Validator.base().errors(Samples.hapi(false).encodeResourceToString(view)))
          .isEmpty();
    }
  }

  private static LetterRequest request() {
    return FhirMappers.letterRequest().read(Samples.letter()).orElseThrow();
  }

  private static LetterStatusEvent event(LetterStatus status, int day) {
    return LetterStatusEvent.builder()
        .format(LetterStatusEvent.Format.DRAFT)
        .source("/control-plane")
        .subject("letters")
        .time(Instant.parse("2026-03-0" + day + "T09:00:00Z"))
        .data(
            LetterStatusChange.builder()
                .domainId("ltr-1")
                .status(status)
                .sourceSubject("a")
                .build())
        .build();
  }

  @Test
  void aStoredTaskWithControlCharactersOpensWholeAndIsStillWhatWeWrite() {
    String stored = Samples.text("/stored/task-c1-0.1.0.json");
    LetterStatusChange change =
        LetterStatusChange.builder()
            .domainId("ltr\u008541")
            .status(LetterStatus.RETURNED)
            .reasonCode("R\u009201")
            .reasonText("Addressee\u0092s gone\u007f away")
            .supplierId("\u0080")
            .billingRef("bill\u009f\u0001")
            .build();

    assertThat(mapper.read(stored).orElseThrow()).isEqualTo(change);
    assertThat(Samples.json(mapper.toJson(change))).isEqualTo(Samples.json(stored));
  }
}
