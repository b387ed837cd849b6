package org.example.clinic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.hl7.fhir.r4.model.OperationOutcome;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.fhir.FhirMapper;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyMessages;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;

class ClinicTest {

  static final String BAD_NUMBER = "9990548600";
  static final LetterSubmission LETTER =
      LetterSubmission.builder()
          .patient(new NhsNumber("9990548609"))
          .sender(new OdsCode("ZZ901"), "Hôpital Quillfeather")
          .addPdf("%PDF-1.4 %%EOF".getBytes(UTF_8))
          .build();
  static final String JSON = FhirMappers.letterSubmission().toJson(LETTER);
  static final String XML = FhirMappers.letterSubmission().toXml(LETTER);
  static final String REQUEST = FhirMappers.letterRequest().toJson(LETTER.request());
  static final String EVENT =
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
  private static final String ENTRY = "Bundle.entry[0].resource.ofType(CommunicationRequest).";

  private static Running clinic;

  @BeforeAll
  static void start() {
    clinic = new Running();
  }

  @AfterAll
  static void stop() {
    clinic.close();
  }

  @AfterEach
  void noValueReachesTheLog() {
    assertThat(clinic.log())
        .contains("Tomcat started")
        .doesNotContain("99905486", "Quillfeather", "ZZ901", "ZZ-9");
  }

  @AfterEach
  void noConverterComplainsOfTheRecords() {
    assertThat(clinic.log()).doesNotContain("Failed to evaluate Jackson");
  }

  /** Returns the status, and then each issue's place and rule. */
  static List<String> outcome(HttpResponse<String> reply) {
    FhirMapper<FhirResource, OperationOutcome> mapper =
        FhirMappers.resource(OperationOutcome.class);
    assertThat(reply.body())
        .contains("OperationOutcome")
        .doesNotContain("99905486", "Quillfeather");
    return Stream.concat(
            Stream.of(String.valueOf(reply.statusCode())),
            mapper.toFhir(mapper.read(reply.body()).orElseThrow()).getIssue().stream()
                .map(
                    issue ->
                        (issue.hasExpression() ? issue.getExpression().get(0) + " " : "")
                            + issue.getDetails().getCodingFirstRep().getCode()))
        .toList();
  }

  private static String typeOf(HttpResponse<?> reply) {
    return reply.headers().firstValue("Content-Type").orElse("");
  }

  @ParameterizedTest
  @CsvSource({
    "application/fhir+json, */*, application/fhir+json",
    "application/fhir+json;charset=UTF-8, application/fhir+xml, application/fhir+xml",
    "application/fhir+xml, application/json, application/json",
    "application/xml, application/xml, application/xml",
    "application/json, application/fhir+json;charset=ISO-8859-1, application/fhir+json"
  })
  void aRecordIsABodyInEitherFormat(String sent, String accept, String replied) {
    HttpResponse<String> reply =
        clinic.post("/letters", sent, accept, sent.contains("xml") ? XML : JSON);

    assertThat(typeOf(reply)).isEqualTo(replied);
    assertThat(reply.body()).isEqualTo(replied.contains("xml") ? XML : JSON);
  }

  @Test
  void anEventIsABody() {
    HttpResponse<String> reply =
        clinic.post("/events", "application/cloudevents+json", "*/*", EVENT);

    assertThat(typeOf(reply)).isEqualTo("application/cloudevents+json");
    assertThat(reply.body()).isEqualTo(EVENT);
    assertThat(outcome(clinic.postJson("/events", EVENT.replace("\"id\"", "\"di\""))))
        .containsExactly("422", "id required");
  }

  @Test
  void recordsStandInAUsersOwnBody() {
    String job =
        "{\"patient\":\"9990548609\",\"letters\":["
            + REQUEST
            + "],\"events\":{\"last\":"
            + EVENT
            + "}}";

    assertThat(clinic.postJson("/jobs", job).body()).isEqualTo(job);
  }

  @Test
  void aFaultyBodyGetsAnOutcomeThatLocatesEveryFaultInTheFormatThatItCameIn() {
    HttpResponse<String> reply =
        clinic.post(
            "/letters",
            "application/fhir+xml",
            "*/*",
            XML.replace("active", "Quillfeather").replace("9990548609", BAD_NUMBER));

    assertThat(typeOf(reply)).isEqualTo("application/fhir+xml");
    assertThat(outcome(reply))
        .containsExactly(
            "422", ENTRY + "status code", ENTRY + "subject.identifier.value nhs-number");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{\"id\":Quillfeather", "Quillfeather"})
  void aBodyThatCannotBeReadIsABadRequest(String body) {
    assertThat(outcome(clinic.postJson("/letters", body))).containsExactly("400", "syntax");
  }

  @Test
  void aFaultInAUsersOwnBodyIsLocatedThere() {
    assertThat(
            outcome(
                clinic.postJson(
                    "/jobs",
                    "{\"letters\":["
                        + REQUEST
                        + ","
                        + REQUEST.replace("active", "sent").replace("9990548609", BAD_NUMBER)
                        + "]}")))
        .containsExactly(
            "422", "letters[1].status code", "letters[1].subject.identifier.value nhs-number");
    assertThat(outcome(clinic.postJson("/jobs", "{\"patient\":\"" + BAD_NUMBER + "\"}")))
        .containsExactly("422", "patient nhs-number");
    assertThat(outcome(clinic.postJson("/jobs", "{\"events\":{\"Quillfeather\":{}}}")))
        .containsExactly("422", "events[*].type event-type");
    assertThat(outcome(clinic.postJson("/jobs", "{\"letters\":[{\"id\":Quillfeather}]}")))
        .containsExactly("400", "letters[0] syntax");
  }

  @Test
  void whatOurConstraintsRejectIsListedWithTheUsersOwnFaults() {
    assertThat(outcome(clinic.postJson("/forms", "{\"nhsNumber\":\"" + BAD_NUMBER + "\"}")))
        .containsExactly("400", "nhsNumber nhs-number", "ward constraint");
    assertThat(outcome(clinic.get("/checked?number=" + BAD_NUMBER)))
        .hasSize(2)
        .startsWith("400")
        .last()
        .asString()
        .endsWith("nhs-number");
  }

  @Test
  void valuesBindFromAPathOrAQueryAsPeopleTypeThem() {
    assertThat(clinic.get("/patients/999%20054%208609?sender=zz901").body())
        .isEqualTo("[\"9990548609\",\"ZZ901\"]");
    assertThat(outcome(clinic.get("/patients/" + BAD_NUMBER + "?sender=ZZ901")))
        .containsExactly("400", "number nhs-number");
    assertThat(outcome(clinic.get("/patients/9990548609?sender=ZZ-9")))
        .containsExactly("400", "sender ods-code");
    assertThat(outcome(clinic.get("/search?page=Quillfeather&patient=" + BAD_NUMBER)))
        .containsExactly("400", "page constraint", "patient nhs-number");
  }

  /**
   * Each request promises more than it ever sends, so only a server that does not wait can answer.
   */
  @ParameterizedTest
  @CsvSource({
    "/letters, Content-Length: 2000000000, 1",
    "/events, Transfer-Encoding: chunked, 1100000"
  })
  void theSizeLimitHoldsBeforeTheBodyHasArrived(String path, String header, int sent)
      throws IOException {
    URI server = clinic.uri(path);
    try (Socket socket = new Socket(server.getHost(), server.getPort())) {
      socket.setSoTimeout(60_000);
      socket
          .getOutputStream()
          .write(
              ("POST "
                      + path
                      + " HTTP/1.1\r\nHost: clinic\r\nContent-Type: application/json\r\n"
                      + header
                      + "\r\n\r\n"
                      + (header.contains("chunked") ? "7ffffff\r\n" : "")
                      + " ".repeat(sent))
                  .getBytes(UTF_8));
      BufferedReader reply =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));

      assertThat(reply.readLine()).contains("400");
      socket.shutdownOutput();
      assertThat(reply.lines().filter(line -> line.startsWith("{")).findFirst())
          .get()
          .asString()
          .contains("size limit");
    }
  }

  @Test
  void theApplicationsOtherRoutesAndErrorsAreLeftAlone() {
    assertThat(typeOf(clinic.get("/wards/7"))).isEqualTo("application/json");
    assertThat(
            List.of(
                clinic.get("/wards/seven"),
                clinic.postJson("/forms", "{}"),
                clinic.postJson("/forms", "{"),
                clinic.get("/built"),
                clinic.get("/stored")))
        .allSatisfy(
            reply ->
                assertThat(reply.body())
                    .contains("\"timestamp\"")
                    .doesNotContain("OperationOutcome"))
        .extracting(HttpResponse::statusCode)
        .containsExactly(400, 400, 400, 500, 500);
    assertThat(clinic.log())
        .contains("InvalidRecordException")
        .doesNotContain("Failure while trying to resolve");
  }

  @Test
  void aMessageForNotifyIsABodyInItsOwnJson() {
    String json =
        NotifyMessages.toJson(
            NotifyMessage.builder()
                .routingPlan(new UUID(1, 1))
                .reference("a")
                .patient(new NhsNumber("9990548609"))
                .build());

    assertThat(
            clinic
                .post("/messages", NotifyMessages.MEDIA_TYPE, NotifyMessages.MEDIA_TYPE, json)
                .body())
        .isEqualTo(json);
    assertThat(outcome(clinic.postJson("/messages", json.replace("9990548609", BAD_NUMBER))))
        .containsExactly("422", "data.attributes.recipient.nhsNumber nhs-number");
  }
}
