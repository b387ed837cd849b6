package org.example.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.stream.Collectors;
import org.hl7.fhir.r4.model.OperationOutcome;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.fhir.FhirMapper;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.Environment;

@ExtendWith(OutputCaptureExtension.class)
@SpringBootTest(
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = "server.address=127.0.0.1")
class WebFluxServerTest {

  private static final String BAD_NUMBER = "9990548600";
  private static final String JSON = "application/json";
  private static final String XML = FhirMappers.letterSubmission().toXml(Application.SUBMISSION);
  private static final String EVENT =
      LetterEvents.toJson(
          LetterStatusEvent.builder()
              .format(LetterStatusEvent.Format.DRAFT)
              .source("/data-plane/supplier-api")
              .data(
                  LetterStatusChange.builder()
                      .domainId("letter-1")
                      .status(LetterStatus.PRINTED)
                      .sourceSubject("customer/9be7bd7d-5fb3-4f34-a6dd-1a23f1d9f583")
                      .build())
              .build());

  @Autowired Environment environment;

  private HttpResponse<String> send(String path, String type, String accept, String body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(
                URI.create(
                    "http://127.0.0.1:" + environment.getProperty("local.server.port") + path))
            .version(HttpClient.Version.HTTP_1_1)
            .header("Accept", accept);
    if (body != null) {
      request.header("Content-Type", type).POST(HttpRequest.BodyPublishers.ofString(body));
    }
    return HttpClient.newHttpClient()
        .sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
        .join();
  }

  /** Returns the status, and then each issue's place and rule. */
  private static String outcome(HttpResponse<String> reply) {
    FhirMapper<FhirResource, OperationOutcome> mapper =
        FhirMappers.resource(OperationOutcome.class);
    assertThat(reply.body())
        .contains("OperationOutcome")
        .doesNotContain("99905486", "Quillfeather");
    return reply.statusCode()
        + " "
        + mapper.toFhir(mapper.read(reply.body()).orElseThrow()).getIssue().stream()
            .map(
                issue ->
                    (issue.hasExpression() ? issue.getExpression().get(0) + " " : "")
                        + issue.getDetails().getCodingFirstRep().getCode())
            .collect(Collectors.joining(", "));
  }

  @AfterEach
  void noValueAndNoWarningReachesTheLog(CapturedOutput log) {
    assertThat(log.getAll())
        .contains("Netty started")
        .doesNotContain("99905486", "Quillfeather", " WARN ");
  }

  @ParameterizedTest
  @CsvSource({
    "application/fhir+json, */*, application/fhir+json",
    "application/json, application/fhir+xml, application/fhir+xml",
    "application/fhir+xml, application/json, application/json"
  })
  void aLetterLargerThanSpringsBufferIsABodyInEitherFormat(
      String sent, String accept, String replied) {
    HttpResponse<String> reply =
        send("/letters", sent, accept, sent.contains("xml") ? XML : Application.LETTER);

    assertThat(reply.headers().firstValue("Content-Type")).contains(replied);
    assertThat(reply.body()).isEqualTo(replied.contains("xml") ? XML : Application.LETTER);
  }

  @Test
  void anEventIsABodyAndAFluxOfThemIsAnArray() {
    String two = "[" + EVENT + "," + EVENT + "]";

    assertThat(send("/event", "application/cloudevents+json", "*/*", EVENT).body())
        .isEqualTo(EVENT);
    assertThat(send("/events", JSON, "*/*", two))
        .satisfies(
            reply -> {
              assertThat(reply.body()).isEqualTo(two);
              assertThat(reply.headers().firstValue("Content-Type")).contains(JSON);
            });
  }

  @Test
  void aFaultyBodyGetsAnOutcome() {
    String request = FhirMappers.letterRequest().toJson(Application.SUBMISSION.request());

    assertThat(
            outcome(
                send(
                    "/letters",
                    "application/fhir+xml",
                    "*/*",
                    XML.replace("active", "Quillfeather"))))
        .isEqualTo("422 Bundle.entry[0].resource.ofType(CommunicationRequest).status code");
    assertThat(outcome(send("/letters", JSON, "*/*", "Quillfeather"))).isEqualTo("400 syntax");
    assertThat(outcome(send("/letters", JSON, "*/*", ""))).isEqualTo("400 syntax");
    assertThat(outcome(send("/event", JSON, "*/*", EVENT + " ".repeat(1 << 20))))
        .isEqualTo("400 limit");
    assertThat(
            outcome(
                send(
                    "/jobs",
                    JSON,
                    "*/*",
                    "{\"letters\":[" + request.replace("active", "sent") + "]}")))
        .isEqualTo("422 letters[0].status code");
    assertThat(outcome(send("/jobs", JSON, "*/*", "{\"number\":\"" + BAD_NUMBER + "\"}")))
        .isEqualTo("400 number nhs-number");
  }

  @Test
  void valuesBindFromAPathAndOtherErrorsAreLeftAlone() {
    assertThat(send("/patients/999%20054%208609/7", JSON, "*/*", null).body())
        .isEqualTo("[\"9990548609\",7]");
    assertThat(outcome(send("/patients/" + BAD_NUMBER + "/7", JSON, "*/*", null)))
        .isEqualTo("400 number nhs-number");
    assertThat(send("/patients/9993142719/seven", JSON, "*/*", null).body())
        .contains("\"timestamp\"");
  }
}
