package org.patientcomms.examples.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyMessages;
import org.patientcomms.notify.ReportRow;
import org.patientcomms.testing.NotifySamples;
import org.patientcomms.testing.SamplePdfs;
import org.patientcomms.testing.SignedCallback;
import org.patientcomms.tracking.MessageUpdate;
import org.patientcomms.tracking.ReturnReason;
import org.patientcomms.tracking.json.NotifyCallbacks;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.json.JsonMapper;

class LetterServiceTest {

  private static final byte[] PDF = SamplePdfs.showing(new NhsNumber("9990548609"));

  @TempDir Path folder;
  private final HttpClient client = HttpClient.newHttpClient();
  private ConfigurableApplicationContext service;
  private StandIn notify;
  private String stuckAfter = "7d";

  @BeforeEach
  void startBoth() throws IOException {
    notify = new StandIn();
    start();
  }

  @AfterEach
  void stopBoth() {
    service.close();
    notify.close();
  }

  private void restart() {
    service.close();
    start();
  }

  private void start() {
    service =
        SpringApplication.run(
            LetterService.class,
            "--server.port=0",
            "--notify.application-id=app",
            "--notify.api-key=key",
            "--notify.token=token",
            "--notify.url=" + notify.url(),
            "--notify.poll=50ms",
            "--notify.stuck-after=" + stuckAfter,
            "--mesh.folder=" + folder,
            "--mesh.sender-id=our_trust",
            "--logging.level.root=error",
            "--spring.main.banner-mode=off",
            "--spring.datasource.url=jdbc:h2:file:" + folder.resolve("letters"));
  }

  private HttpRequest.Builder to(String path) {
    return HttpRequest.newBuilder(
        URI.create(
            "http://127.0.0.1:"
                + service.getEnvironment().getProperty("local.server.port")
                + path));
  }

  private HttpResponse<String> send(HttpRequest.Builder request) {
    return client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
  }

  private HttpResponse<String> create(String number, byte[] pdf) {
    return send(
        to("/letters")
            .header("Content-Type", "application/json")
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    "{\"patient\":\""
                        + number
                        + "\",\"title\":\"Appointment\",\"pdf\":\""
                        + Bytes.from(pdf).base64()
                        + "\"}")));
  }

  private int call(String key, SignedCallback callback) {
    return send(to("/callbacks")
            .header("x-api-key", key)
            .header("Content-Type", "application/vnd.api+json")
            .header(NotifyCallbacks.SIGNATURE_HEADER, callback.signature())
            .POST(HttpRequest.BodyPublishers.ofString(callback.body())))
        .statusCode();
  }

  private String newLetter() {
    return JsonMapper.shared()
        .readTree(create("999 054 8609", PDF).body())
        .get("reference")
        .asString();
  }

  @Test
  void aLetterIsBuiltStoredAndFoundByItsPatientAfterARestart() {
    String reference = newLetter();
    restart();

    assertThat(send(to("/patients/9990548609/letters")).body()).contains(reference);
    assertThat(
            FhirMappers.digitalLetter()
                .read(
                    send(to("/letters/" + reference).header("Accept", "application/fhir+xml"))
                        .body())
                .orElseThrow()
                .pdf())
        .isEqualTo(PDF);
  }

  private int queue(String reference, String number) {
    NotifyMessage message =
        NotifyMessage.builder()
            .routingPlan(UUID.nameUUIDFromBytes(PDF))
            .reference(reference)
            .patient(new NhsNumber(number))
            .build();
    return send(to("/messages")
            .header("Content-Type", NotifyMessages.MEDIA_TYPE)
            .POST(HttpRequest.BodyPublishers.ofString(NotifyMessages.toJson(message))))
        .statusCode();
  }

  private List<String> statuses(String path) {
    return JsonMapper.shared()
        .readTree(send(to(path)).body())
        .valueStream()
        .map(
            status ->
                Stream.of("reference", "state", "channel", "reasonCode")
                    .map(name -> status.get(name).asString(""))
                    .collect(Collectors.joining(" "))
                    .strip())
        .toList();
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    for (int i = 0; i < 1200 && !condition.getAsBoolean(); i++) {
      Thread.sleep(50);
    }
    assertThat(condition.getAsBoolean()).isTrue();
  }

  private void arrive(String name, String content) throws IOException {
    Files.move(
        Files.writeString(folder.resolve(name), content), folder.resolve("in").resolve(name));
  }

  @Test
  void itTriesAgainAsAdvisedAndSendsEachMessageOnce() throws Exception {
    notify.play("lost-reply", new StandIn.Fault(502, "<html>Bad Gateway</html>", true));
    notify.play(
        "busy",
        new StandIn.Fault(500, NotifySamples.error(500, "CM_INTERNAL_SERVER_ERROR", ""), false));
    notify.play(
        "wrong",
        new StandIn.Fault(400, NotifySamples.error(400, "CM_CANNOT_SET_ODS_CODE", ""), false));
    notify.play(
        "no-plan",
        new StandIn.Fault(404, NotifySamples.error(404, "CM_NO_SUCH_ROUTING_PLAN", ""), false));

    notify.script.keySet().forEach(reference -> queue(reference, "9990548609"));
    await(() -> notify.answers.size() == 6);

    assertThat(notify.answers)
        .containsExactlyInAnyOrder(
            "lost-reply 502", "lost-reply 422", "busy 500", "busy 201", "wrong 400", "no-plan 404");
    assertThat(statuses("/attention")).containsExactly("no-plan GIVE_UP", "wrong MEND");
    assertThat(
            List.of(
                queue("busy", "9990548609"),
                queue("busy", "9991000011"),
                queue("wrong", "9991000011")))
        .containsExactly(202, 409, 202);
    await(() -> notify.answers.size() == 7);
    assertThat(notify.answers).endsWith("wrong 201");
  }

  @Test
  void itSaysWhichMessagesOfEitherRouteNeedAttentionAfterARestartToo() throws Exception {
    Stream.of("arrived", "came-back", "failed", "silent")
        .forEach(reference -> queue(reference, "9990548609"));
    List<String> letters = Stream.generate(this::newLetter).limit(3).sorted().toList();
    await(() -> notify.answers.size() == 4);
    Instant now = Instant.now();
    SignedCallback late =
        SignedCallback.of(
            "app",
            "key",
            List.of(
                NotifySamples.messageUpdate("failed", "sending", "", now.plusSeconds(1)),
                NotifySamples.channelUpdate("came-back", "letter", "delivered", now)));

    assertThat(
            call(
                "key",
                SignedCallback.of(
                    "app",
                    "key",
                    List.of(
                        NotifySamples.channelUpdate("arrived", "sms", "delivered", now),
                        NotifySamples.returnedMail("came-back", ReturnReason.R01, now),
                        NotifySamples.messageUpdate("failed", "failed", "MFR_PDSV_0110", now)))))
        .isEqualTo(202);
    arrive("ack.json", NotifySamples.acknowledgement("our_trust", letters.get(0), "DL_CLIV_005"));
    arrive(
        "report.csv",
        NotifySamples.report(
                List.of(
                    new ReportRow(
                        letters.get(1),
                        now,
                        "Digital",
                        "Read",
                        Optional.empty(),
                        Optional.empty())))
            + "torn,row");
    await(() -> folder.resolve("in").toFile().list().length == 0);
    assertThat(statuses("/attention")).hasSize(3);
    stuckAfter = "1ms";
    restart();
    assertThat(List.of(call("key", late), call("key", late))).containsOnly(202);

    assertThat(statuses("/attention"))
        .containsExactlyInAnyOrder(
            "came-back RETURNED letter R01",
            "failed FAILED  MFR_PDSV_0110",
            "silent STUCK",
            letters.get(0) + " FAILED  DL_CLIV_005",
            letters.get(2) + " STUCK");
    assertThat(statuses("/outcomes/arrived")).containsExactly("arrived DELIVERED sms");
    assertThat(statuses("/outcomes/" + letters.get(1)))
        .containsExactly(letters.get(1) + " DELIVERED nhsapp");
    assertThat(folder.resolve("out").resolve(letters.get(0) + ".json")).exists();
    assertThat(folder.resolve("faulty").toFile().list()).hasSize(1);
    assertThat(notify.answers).hasSize(4);
  }

  @Test
  void aCallbackWithTheWrongKeyOrSignatureIsRefusedAndChangesNothing() {
    List<MessageUpdate> forged =
        List.of(NotifySamples.messageUpdate("a", "failed", "", Instant.EPOCH));

    assertThat(call("a guess", SignedCallback.of("app", "key", forged))).isEqualTo(401);
    assertThat(call("key", SignedCallback.of("app", "a guess", forged))).isEqualTo(403);
    assertThat(statuses("/attention")).isEmpty();
  }

  @Test
  void aMistakeGetsAnOutcomeThatNamesItsRule() {
    assertThat(
            List.of(
                create("9990548600", PDF),
                create("9990548609", "<html>".getBytes(UTF_8)),
                create("9993142719", PDF),
                create("9990548609", Arrays.copyOf(PDF, PDF.length - 9))))
        .allSatisfy(reply -> assertThat(reply.statusCode()).isEqualTo(422))
        .extracting(
            reply ->
                JsonMapper.shared()
                    .readTree(reply.body())
                    .at("/issue/0/details/coding/0/code")
                    .asString())
        .containsExactly("nhs-number", "not-pdf", "wrong-patient", "damaged-pdf");
  }
}
