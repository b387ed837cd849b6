package org.patientcomms.examples.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.rest.api.EncodingEnum;
import ca.uhn.fhir.rest.server.exceptions.UnprocessableEntityException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.jetty.server.Server;
import org.hl7.fhir.r4.model.Binary;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.CommunicationRequest;
import org.hl7.fhir.r4.model.OperationOutcome;
import org.hl7.fhir.r4.model.Parameters;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;

class LetterServerTest {

  private final List<LetterSubmission> printed = new CopyOnWriteArrayList<>();
  private final LetterSubmission letter =
      LetterSubmission.builder()
          .patient(new NhsNumber("9990548609"))
          .sender(new OdsCode("ZZ901"), "Ysbyty Gŵyr")
          .addPdf("%PDF-1.4 %%EOF".getBytes(UTF_8))
          .build();
  private Server server;

  @BeforeEach
  void start() throws Exception {
    server = LetterServer.start(0, printed::add);
  }

  @AfterEach
  void stop() throws Exception {
    server.stop();
  }

  private OperationOutcome submit(Parameters parameters, EncodingEnum encoding) {
    return FhirContext.forR4Cached()
        .newRestfulGenericClient(server.getURI().toString())
        .operation()
        .onServer()
        .named("$submit-letter")
        .withParameters(parameters)
        .returnResourceType(OperationOutcome.class)
        .encoded(encoding)
        .execute();
  }

  @ParameterizedTest
  @EnumSource(names = {"JSON", "XML"})
  void aBuiltLetterArrivesWholeAndGetsAnOutcome(EncodingEnum encoding) {
    OperationOutcome outcome =
        submit(FhirMappers.submitLetterParameters().toFhir(letter), encoding);

    assertThat(outcome.getIssue())
        .extracting(issue -> issue.getSeverity().toCode())
        .containsExactly("information");
    assertThat(printed).containsExactly(letter);
  }

  @Test
  void aFaultyLetterGetsA422ThatLocatesEveryFaultAndNamesNoPatient() {
    Parameters parameters = FhirMappers.submitLetterParameters().toFhir(letter);
    Bundle bundle = (Bundle) parameters.getParameterFirstRep().getResource();
    ((CommunicationRequest) bundle.getEntry().get(0).getResource())
        .setRequester(null)
        .getSubject()
        .setDisplay("Imogen Quillfeather")
        .getIdentifier()
        .setValue("999 054 8609");
    ((Binary) bundle.getEntry().get(3).getResource()).setContentType("image/png");

    UnprocessableEntityException refused =
        catchThrowableOfType(
            UnprocessableEntityException.class, () -> submit(parameters, EncodingEnum.JSON));

    assertThat(((OperationOutcome) refused.getOperationOutcome()).getIssue())
        .extracting(
            issue ->
                issue
                    .getExpression()
                    .get(0)
                    .getValue()
                    .replace("Parameters.parameter[0].resource.ofType(Bundle).", ""))
        .containsExactly(
            "entry[0].resource.ofType(CommunicationRequest).requester",
            "entry[0].resource.ofType(CommunicationRequest).subject.identifier.value",
            "entry[3].resource.ofType(Binary).contentType");
    assertThat(refused.getResponseBody()).doesNotContain("999", "Quillfeather");
    assertThat(printed).isEmpty();
  }

  @Test
  void aRevokedLetterIsNotPrintedAndItsReplySaysSo() {
    LetterSubmission revoked =
        letter.toBuilder().request(request -> request.status(LetterRequest.Status.REVOKED)).build();

    OperationOutcome outcome =
        submit(FhirMappers.submitLetterParameters().toFhir(revoked), EncodingEnum.JSON);

    assertThat(outcome.getIssue())
        .extracting(issue -> issue.getDetails().getCodingFirstRep().getCode())
        .containsExactly("not-to-send");
    assertThat(printed).isEmpty();
  }
}
