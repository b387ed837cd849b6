package org.patientcomms.examples.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.fhir.FhirMappers;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.json.JsonMapper;

class LetterServiceTest {

  private static final byte[] PDF = "%PDF-1.4 Your appointment".getBytes(UTF_8);

  @TempDir Path folder;
  private final HttpClient client = HttpClient.newHttpClient();
  private ConfigurableApplicationContext service;

  @BeforeEach
  void start() {
    service =
        SpringApplication.run(
            LetterService.class,
            "--server.port=0",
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
            FhirMappers.letterSubmission()
                .read(
                    send(to("/letters/" + reference).header("Accept", "application/fhir+xml"))
                        .body())
                .orElseThrow()
                .pdf())
        .isEqualTo(PDF);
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
