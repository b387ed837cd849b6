package org.patientcomms.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.directory.CareService;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.notify.NotifyBatch;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyMessages;
import org.patientcomms.testing.NotifySamples;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.json.LetterEvents;
import tools.jackson.databind.json.JsonMapper;

class CommandLineTest {

  record Run(int status, String out, String err) {}

  @TempDir Path folder;

  static Run piped(String input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, false), args);
    return new Run(status, out.toString(UTF_8).replace("\r\n", "\n"), err.toString(UTF_8));
  }

  static Run run(String... args) {
    return piped("", args);
  }

  private String file(String name, String content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), content).toString();
  }

  static Stream<Arguments> kinds() {
    NotifyMessage message =
        NotifyMessage.builder()
            .routingPlan(new UUID(1, 1))
            .reference("a")
            .patient(new NhsNumber("9990548609"))
            .build();
    NotifyBatch batch = new NotifyBatch("day", List.of(message));
    String event = Documents.event("a", LetterStatus.PRINTED, 0);
    return Stream.of(
        arguments("letter", Documents.letter()),
        arguments("letter", FhirMappers.letterSubmission().toXml(Documents.submission())),
        arguments("letter", FhirMappers.submitLetterParameters().toJson(Documents.submission())),
        arguments(
            "au-patient",
            FhirMappers.patientCommunicationRequest()
                .toXml(Documents.patientRequest(Edition.V1_0_0))),
        arguments(
            "au-patient-ballot",
            FhirMappers.patientCommunicationRequest()
                .toJson(
                    Documents.patientRequest(Edition.BALLOT).toBuilder()
                        .extras(Extras.none())
                        .build())),
        arguments(
            "digital-letter",
            FhirMappers.digitalLetter()
                .toJson(Documents.digitalLetter("%PDF-1.4 %%EOF".getBytes(UTF_8)))),
        arguments(
            "au-report",
            FhirMappers.reportRequest().toJson(Documents.reportRequest(Edition.V1_0_0))),
        arguments(
            "au-report",
            FhirMappers.reportRequest()
                .toXml(
                    Documents.reportRequest(Edition.BALLOT).toBuilder()
                        .extras(Extras.none())
                        .build())),
        arguments(
            "au-task",
            FhirMappers.communicationTask()
                .toJson(
                    CommunicationTask.builder()
                        .request(Documents.reportRequest(Edition.V1_0_0))
                        .partOf(Ref.of("Task/1"))
                        .requester(Ref.of("PractitionerRole/1"))
                        .build())),
        arguments("letter-event", event),
        arguments("notify-message", NotifyMessages.toJson(message)),
        arguments("notify-batch", NotifyMessages.toJson(batch)),
        arguments("notify-reply", NotifySamples.created(message, Instant.EPOCH)),
        arguments("notify-reply", NotifySamples.created(batch)),
        arguments("notify-reply", NotifySamples.error(429, "CM_QUOTA", "")),
        arguments(
            "notify-callback",
            NotifySamples.callback(
                List.of(NotifySamples.messageUpdate("a", "failed", "", Instant.EPOCH)))),
        arguments(
            "resource",
            "<Patient xmlns=\"http://hl7.org/fhir\"><active value=\"true\"/></Patient>"),
        arguments(
            "resource", "{\"resourceType\":\"Task\",\"status\":\"draft\",\"intent\":\"order\"}"),
        arguments(
            "au-order",
            order(
                FhirMappers.patientCommunicationRequest()
                    .toJson(Documents.patientRequest(Edition.V1_0_0)))),
        arguments(
            "letter-task",
            FhirMappers.letterStatusChange().toJson(LetterEvents.read(event).orElseThrow().data())),
        arguments(
            "healthcare-service",
            FhirMappers.careService().toJson(CareService.builder().name("Lab").build())));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void checkSaysWhichKindItChoseAndRewriteGivesTheSameDocument(String kind, String document)
      throws IOException {
    assertThat(piped(document, "check", "-")).isEqualTo(new Run(0, "-: valid " + kind + "\n", ""));
    assertThat(
            run(
                    "rewrite",
                    "--as",
                    kind,
                    "--out",
                    folder.resolve("out").toString(),
                    file("in/a", document))
                .status())
        .isZero();
    assertThat(folder.resolve("out/a")).content(UTF_8).isEqualTo(document + "\n");
  }

  private static String order(String resource) {
    return "{\"resourceType\":\"Bundle\",\"type\":\"collection\",\"entry\":[{\"resource\":"
        + resource
        + "}]}";
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void theKindIsThatOfTheOutermostResourceWhereverItsTypeStands(String encoding)
      throws IOException {
    String json =
        "\uFEFF{\"name\":\"\\\"[\",\"contained\":[{\"resourceType\":\"Location\",\"id\":\"l\"}],\"location\":[{\"reference\":\"#l\"}],\"resourceType\":\"HealthcareService\"}";
    String xml = "\uFEFF<!-- <Patient> --><f:HealthcareService xmlns:f='http://hl7.org/fhir'/>";

    for (String document : List.of(json, xml)) {
      assertThat(
              run("check", Files.write(folder.resolve("a"), document.getBytes(encoding)).toString())
                  .out())
          .endsWith(": valid healthcare-service\n");
    }
  }

  @Test
  void anOrderPassesOverAFaultyPatientButIsNotWrittenBackWithIt() throws IOException {
    String order = file("a", order("{\"resourceType\":\"Patient\",\"gender\":\"?\"}"));

    assertThat(run("check", "--as", "au-order", order).status()).isZero();
    assertThat(
            run("rewrite", "--as", "au-order", "--out", folder.resolve("out").toString(), order)
                .err())
        .contains("gender");
    assertThat(folder.resolve("out/a")).doesNotExist();
  }

  @Test
  void checkReportsProblemsForPeopleAndAsJson() {
    String faulty = Documents.letter().replace("\"active\"", "1");

    assertThat(piped(faulty, "check", "-"))
        .isEqualTo(
            new Run(
                1,
                "-: invalid letter\n  error at CommunicationRequest.status: must be a string in JSON, not a number [type]\n",
                ""));
    assertThat(piped(faulty, "check", "--as", "letter", "--json", "-").out())
        .isEqualTo(
            """
        {"file":"-","valid":false,"problems":[{"severity":"error","path":"CommunicationRequest.status","rule":"type","message":"must be a string in JSON, not a number"}]}
        """);
  }

  @Test
  void aFileThatCannotBeOpenedIsStatusTwoAndTheOthersAreStillChecked() throws IOException {
    Run run =
        run(
            "check",
            folder.resolve("missing").toString(),
            folder.toString(),
            file("a", "{\"resourceType\":\"Patent\"}"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("missing: no such file").hasLineCount(2);
    assertThat(run.out()).contains("a: invalid", "[resource-type]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check",
        "check --as postcard a",
        "post",
        "convert --from r5 --to dstu2 a",
        "convert --from letter --to r4 a",
        "convert --from digital-letter --to letter a",
        "convert --from r4 --to letter-event a",
        "schema DESTROYED",
        "--"
      })
  void aWrongCallIsStatusTwoWithAnExplanation(String call) {
    Run run = run(call.split(" "));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).isNotBlank().doesNotContain("\tat ");
  }

  @Test
  void rewriteWritesNeitherAFaultyFileNorOneOverAnother() throws IOException {
    Run run =
        run(
            "rewrite",
            "--out",
            folder.resolve("out").toString(),
            file("bad", "{"),
            file("1/a", Documents.letter()),
            file("2/a", Documents.letter()));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("[syntax]", "an earlier file has the same name");
    assertThat(folder.resolve("out").toFile().list()).containsExactly("a");
  }

  @Test
  void convertPrintsJsonAndSendsWhatCannotTravelToStandardError() {
    String prohibition =
        FhirMappers.patientCommunicationRequest()
            .toJson(Documents.patientRequest(Edition.V1_0_0).toBuilder().doNotContact().build());
    String r5 = piped(prohibition, "convert", "--from", "r4", "--to", "r5", "-").out();
    Run refused = piped(prohibition, "convert", "--from", "r4", "--to", "dstu2", "-");

    assertThat(piped(r5, "convert", "--from", "r5", "--to", "r4", "-"))
        .isEqualTo(new Run(0, prohibition + "\n", ""));
    assertThat(List.of(refused.status(), refused.out())).containsExactly(1, "");
    assertThat(refused.err()).contains("doNotPerform", "[changes-meaning]");
    assertThat(
            piped(
                    Documents.event("a", LetterStatus.PRINTED, 0),
                    "convert",
                    "--from",
                    "letter-event",
                    "--to",
                    "r4",
                    "-")
                .out())
        .contains("\"Task\"", "\"in-progress\"");
  }

  @Test
  void convertMakesADigitalLetterOfASubmissionOrSaysWhyNot() {
    LetterSubmission titled =
        Documents.submission().toBuilder()
            .request(request -> request.payload(List.of()))
            .addPdf("%PDF-1.4 %%EOF".getBytes(UTF_8), "Recall")
            .build();
    String[] call = "convert --from letter --to digital-letter -".split(" ", -1);

    assertThat(piped(FhirMappers.letterSubmission().toXml(titled), call))
        .isEqualTo(
            new Run(
                0,
                FhirMappers.digitalLetter().toJson(DigitalLetter.from(titled).orElseThrow()) + "\n",
                ""));
    assertThat(piped(FhirMappers.letterSubmission().toJson(Documents.submission()), call).err())
        .contains("attachment.title", "[required]");
  }

  @Test
  void anOrderHasTheFaultsOfItsRequestsToClinicians() {
    String urgent = FhirMappers.reportRequest().toJson(Documents.reportRequest(Edition.V1_0_0));

    assertThat(piped(order(urgent.replace("\"priority\":\"urgent\",", "")), "check", "-").out())
        .contains("invalid au-order", ".priority", "[required]");
  }

  @Test
  void trackPrintsATableAndGoesOnPastATornLine() {
    String repeated = Documents.event("ltr-1", LetterStatus.DISPATCHED, 2);
    String events =
        String.join(
            "\n",
            repeated,
            "{\"specversion\":",
            Documents.event("ltr-2", LetterStatus.RETURNED, 9),
            Documents.event("ltr-1", LetterStatus.ACCEPTED, 1),
            repeated,
            Documents.event("ltr-2", LetterStatus.PRINTED, 3),
            "{\"specversion\":\"1.0\",\"type\":\"uk.nhs.notify.supplier-api.mi.SUBMITTED.v1\"}");

    Run run = piped(events, "track", "-");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).startsWith("-:2: error: ").hasLineCount(1);
    assertThat(run.out())
        .isEqualTo(
            """
        LETTER  STATUS      SINCE                 EVENTS
        ltr-1   DISPATCHED  2026-03-09T09:02:00Z       2
        ltr-2   RETURNED    2026-03-09T09:09:00Z       2

        Totals
          DISPATCHED       1
          RETURNED         1
          all              2

        Need attention: 1
          ltr-2: RETURNED (R07 No such address); RETURNED may not follow PRINTED

        Events of other types passed over: 1
        """);
  }

  @Test
  void trackShowsAReturnThatALateStepFollows() {
    String events =
        Documents.event("ltr-1", LetterStatus.RETURNED, 1)
            + Documents.event("ltr-1", LetterStatus.DISPATCHED, 2);

    assertThat(piped(events, "track", "-").out())
        .contains(
            "ltr-1   RETURNED    2026-03-09T09:01:00Z       2",
            "ltr-1: RETURNED (R07 No such address); DISPATCHED may not follow RETURNED");
    assertThat(piped(events, "track", "--json", "-").out()).contains("\"status\":\"RETURNED\"");
  }

  @Test
  void aLetterIdCannotDriveTheTerminal() {
    String event = Documents.event("a\u001b[2J\nb", LetterStatus.PRINTED, 0);

    assertThat(piped(event, "track", "-").out()).contains("a\\u001b[2J\\u000ab");
    assertThat(
            JsonMapper.shared()
                .readTree(piped(event, "track", "--json", "-").out())
                .get("letter")
                .asString())
        .isEqualTo("a\u001b[2J\nb");
  }

  @Test
  void progressIsShownOnceARunHasTakenAWhileAndThenWipedOut() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Iterator<Long> seconds = List.of(0L, 0L, 5L).iterator();
    Progress progress =
        new Progress(
            new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, true),
            () -> TimeUnit.SECONDS.toNanos(seconds.next()));

    progress.count(1);
    progress.count(2);
    progress.clear();

    assertThat(err.toString(UTF_8)).matches("\rRead 2 events about 2 letters\r {29}\r");
  }

  @Test
  void schemaPrintsAJsonSchemaOrTheAsyncApiDocument() {
    assertThat(run("schema", "--format", "draft", "DESTROYED").out())
        .contains("letter-status.DESTROYED.v1")
        .doesNotContain("asyncapi");
    assertThat(run("schema").out()).contains("\"asyncapi\"");
  }
}
