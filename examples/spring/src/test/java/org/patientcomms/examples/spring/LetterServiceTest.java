package org.patientcomms.examples.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.testing.SignedCallback;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.json.NotifyCallbacks;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.json.JsonMapper;

class LetterServiceTest {

  private static final byte[] PDF = "%PDF-1.4 Your appointment %%EOF".getBytes(UTF_8);

  @TempDir Path folder;
  private final HttpClient client = HttpClient.newHttpClient();
  private ConfigurableApplicationContext service;

  @BeforeEach
  void start() {
    service =
        SpringApplication.run(
            LetterService.class,
            "--server.port=0",
            "--notify.application-id=app",
            "--notify.api-key=key",
            "--logging.level.root=warn",
            "--spring.main.banner-mode=off",
            "--spring.datasource.url=jdbc:h2:file:" + folder.resolve("letters"));
  }

  @AfterEach
  void stop() {
    service.close();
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

  private int call(SignedCallback callback) {
    return send(to("/callbacks")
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
    stop();
    start();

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

  @Test
  void itSaysWhatBecameOfAMessageFromCallbacksThatRepeatAndComeOutOfOrderAroundARestart() {
    String reference = newLetter();
    ChannelUpdate accepted =
        SignedCallback.letterUpdate(reference, LetterStatus.ACCEPTED, Instant.EPOCH);
    ChannelUpdate dispatched =
        SignedCallback.letterUpdate(
            reference, LetterStatus.DISPATCHED, Instant.EPOCH.plusSeconds(60));
    ChannelUpdate forged =
        SignedCallback.letterUpdate(reference, LetterStatus.FAILED, Instant.EPOCH.plusSeconds(120));

    assertThat(call(SignedCallback.of("app", "key", dispatched, dispatched))).isEqualTo(202);
    stop();
    start();
    assertThat(call(SignedCallback.of("app", "key", accepted))).isEqualTo(202);
    assertThat(call(SignedCallback.of("app", "a guess", forged))).isEqualTo(401);

    assertThat(send(to("/letters/" + reference + "/messages")).body())
        .isEqualTo(
            "[{\"messageId\":\""
                + accepted.messageId()
                + "\",\"channels\":{\"letter\":\"delivered\"},\"letter\":\"DISPATCHED\",\"reasonCode\":null}]");
  }

  @Test
  void aFailedLetterStaysFailedWhenAnEarlierStepIsStampedLate() {
    String reference = newLetter();
    ChannelUpdate failed =
        SignedCallback.letterUpdate(reference, LetterStatus.FAILED, Instant.EPOCH);
    ChannelUpdate late =
        SignedCallback.letterUpdate(
            reference, LetterStatus.ACCEPTED, Instant.EPOCH.plusSeconds(60));

    assertThat(call(SignedCallback.of("app", "key", failed, late))).isEqualTo(202);

    assertThat(send(to("/letters/" + reference + "/messages")).body())
        .contains("\"channels\":{\"letter\":\"failed\"},\"letter\":\"FAILED\"");
  }

  @Test
  void aMistakeGetsAnOutcomeThatNamesItsRule() {
    assertThat(List.of(create("9990548600", PDF), create("9990548609", "<html>".getBytes(UTF_8))))
        .allSatisfy(reply -> assertThat(reply.statusCode()).isEqualTo(422))
        .extracting(
            reply ->
                JsonMapper.shared()
                    .readTree(reply.body())
                    .at("/issue/0/details/coding/0/code")
                    .asString())
        .containsExactly("nhs-number", "not-pdf");
  }
}
