package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;
import static org.patientcomms.fhir.Samples.faults;
import static org.patientcomms.fhir.Samples.with;

import java.time.Instant;
import java.util.List;
import org.hl7.fhir.r4.model.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Result;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.CommunicationTask.Status;
import org.patientcomms.erequesting.ReportRequest;
import tools.jackson.databind.node.ObjectNode;

class CommunicationTaskTest {

  private static final FhirMapper<CommunicationTask, Task> MAPPER = FhirMappers.communicationTask();
  private static final String TASK = Case.named("task").input();
  private static final ReportRequest REQUEST =
      FhirMappers.reportRequest().read(Case.named("urgent").input()).orElseThrow();

  private static FhirResource group(String patient) {
    return Samples.resource(
        "{'resourceType':'Task','id':'g','status':'requested','intent':'order','for':{'reference':'"
            + patient
            + "'},'groupIdentifier':{'system':'urn:x:other','value':'G1'},'requester':{'reference':'PractitionerRole/5'},'owner':{'reference':'Organization/lab'}}");
  }

  @Test
  void aPlacerBuildsOneFromARequestAndItsGroupTask() {
    CommunicationTask task =
        CommunicationTask.builder().request(REQUEST).group(group("Patient/7")).build();

    assertThat(
            List.of(
                task.focus(),
                task.partOf(),
                task.patient(),
                task.requester(),
                task.owner().orElseThrow()))
        .map(ref -> ref.reference().orElseThrow())
        .containsExactly(
            "CommunicationRequest/c",
            "Task/g",
            "Patient/7",
            "PractitionerRole/5",
            "Organization/lab");
    assertThat(task.groupIdentifier()).isEqualTo(REQUEST.groupIdentifier());
    assertThat(task.status()).isEqualTo(Status.REQUESTED);
    assertThat(MAPPER.read(MAPPER.toJson(task)).problems()).isEmpty();
  }

  @Test
  void aGroupTaskForAnotherPatientOrOfAnotherTypeIsRefused() {
    assertThat(
            faults(
                catchThrowableOfType(
                        InvalidRecordException.class,
                        CommunicationTask.builder().request(REQUEST).group(group("Patient/8"))
                            ::build)
                    .problems()))
        .containsExactly(tuple("for", "wrong-patient"));
    assertThat(
            faults(
                catchThrowableOfType(
                        InvalidRecordException.class,
                        CommunicationTask.builder()
                                .request(REQUEST)
                                .group(Samples.patient("p", Samples.IMOGEN))
                            ::build)
                    .problems()))
        .contains(tuple("partOf", "reference-target"));
  }

  @Test
  void aNewStatusClearsTheOldReasonsAndKeepsAllElseThatThePlacerWrote() {
    String written =
        with(
            TASK,
            "'statusReason':{'text':'Waiting'},'businessStatus':{'text':'Queued'},'note':[{'text':'After five'}],"
                + "'input':[{'type':{'text':'Slot'},'valueInteger':3}],'extension':[{'url':'urn:x:a','valueString':'b'}]");
    CommunicationTask received = MAPPER.read(written).orElseThrow();
    Instant before = Instant.now().minusSeconds(1);

    CommunicationTask done = received.withStatus(Status.COMPLETED);

    assertThat((Object) Samples.json(MAPPER.toJson(done)).without("lastModified"))
        .isEqualTo(
            Samples.json(with(written, "'status':'completed'"))
                .without(List.of("statusReason", "businessStatus")));
    assertThat(done.lastModified().flatMap(FhirDateTime::toInstant).orElseThrow()).isAfter(before);
    assertThat(received.withStatus(Status.REQUESTED)).isEqualTo(received);
    assertThat(received.withStatus(Status.FAILED, Concept.ofText("No answer")).statusReason())
        .contains(Concept.ofText("No answer"));
  }

  @Test
  void aGroupTaskWithAnotherNumberInTheSameSystemIsRefused() {
    String group =
        FhirMappers.resource(Task.class)
            .toJson(group("Patient/7"))
            .replace("urn:x:other", REQUEST.groupIdentifier().system().orElseThrow());
    CommunicationTask.Builder task = CommunicationTask.builder().request(REQUEST);

    assertThat(task.group(Samples.resource(group)).build().partOf()).isEqualTo(Ref.of("Task/g"));
    assertThat(
            faults(
                catchThrowableOfType(
                        InvalidRecordException.class,
                        task.group(Samples.resource(group.replace("G1", "G2")))::build)
                    .problems()))
        .containsExactly(tuple("groupIdentifier", "agreement"));
  }

  @Test
  void onlyABuilderReopensACancelledTask() {
    CommunicationTask cancelled = MAPPER.read(with(TASK, "'status':'cancelled'")).orElseThrow();

    assertThat(
            List.of(
                cancelled.withStatus(Status.ACCEPTED),
                cancelled.withStatus(Status.FAILED, Concept.ofText("No answer"))))
        .containsOnly(cancelled);
    assertThat(cancelled.toBuilder().status(Status.REQUESTED).build().status())
        .isEqualTo(Status.REQUESTED);
  }

  @ParameterizedTest
  @CsvSource({"generated,false", "additional,true"})
  void aNewStatusDropsTheNarrativeThatItOutdates(String status, boolean isKept) {
    ObjectNode task = Samples.json(TASK);
    task.putObject("text")
        .put("status", status)
        .put("div", "<div xmlns=\"http://www.w3.org/1999/xhtml\">Requested</div>");

    assertThat(
            Samples.json(
                    MAPPER.toJson(
                        MAPPER.read(task.toString()).orElseThrow().withStatus(Status.ACCEPTED)))
                .has("text"))
        .isEqualTo(isKept);
  }

  @Test
  void aNewStatusNeverWindsTheClockBack() {
    CommunicationTask ahead =
        MAPPER.read(with(TASK, "'lastModified':'2999-01-01T00:00:00Z'")).orElseThrow();

    assertThat(ahead.withStatus(Status.COMPLETED).lastModified()).isEqualTo(ahead.lastModified());
  }

  @Test
  void aPatientAsRequesterIsKeptWithAWarning() {
    Result<CommunicationTask> read =
        MAPPER.read(with(TASK, "'requester':{'reference':'Patient/7'}"));

    assertThat(faults(read)).containsExactly(tuple("Task.requester", "reference-target"));
    assertThat(MAPPER.toJson(read.orElseThrow().withStatus(Status.RECEIVED)))
        .contains("\"requester\":{\"reference\":\"Patient/7\"}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'status':'ready'                                          | status       | code
      'status':'done'                                           | status       | code
      'intent':'plan'                                           | intent       | fixed-value
      'code':{'text':'Do it'}                                   | code         | code
      'for':{'reference':'Group/1'}                             | for          | reference-target
      'partOf':[{'reference':'Task/1'},{'reference':'Task/2'}]  | partOf       | cardinality
      'lastModified':'2025'                                     | lastModified | inv-1
      'meta':{'tag':[{'system':'@','code':'fulfilment-task'},{'system':'@','code':'fulfilment-task-group'}]} | meta.tag | au-ereq-taskcr-01
      'meta':{'tag':[{'system':'@','code':'fulfilment-task'},{'system':'@','code':'fulfilment-task'}]}       | meta.tag | cardinality
      """)
  void oneFaultGivesOneProblem(String members, String path, String rule) {
    assertThat(
            faults(
                MAPPER.read(
                    with(
                        TASK,
                        members.replace(
                            "@", "http://terminology.hl7.org.au/CodeSystem/resource-tag")))))
        .containsExactly(tuple("Task." + path, rule));
  }
}
