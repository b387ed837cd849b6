package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;
import static org.patientcomms.fhir.Samples.faults;
import static org.patientcomms.fhir.Samples.letterWith;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.util.List;
import java.util.Optional;
import org.hl7.fhir.r4.model.CommunicationRequest;
import org.hl7.fhir.r4.model.OperationOutcome;
import org.junit.jupiter.api.Test;
import org.patientcomms.InvalidDataException;
import org.patientcomms.datatypes.Code;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirExtension;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.letter.LetterRequest;
import tools.jackson.databind.JsonNode;

class ExtrasTest {

  private static final String URL = "https://example.org/postage";

  private final FhirMapper<LetterRequest, CommunicationRequest> mapper =
      FhirMappers.letterRequest();
  private final LetterRequest letter = mapper.read(Samples.letter()).orElseThrow();

  @Test
  void extensionsThatAUserAddsCanBeReadBack() {
    Extras extras =
        letter
            .extras()
            .withExtension(
                FhirExtension.of(
                    URL,
                    List.of(
                        FhirExtension.of("class", "code", "second"),
                            FhirExtension.of("kind", Concept.ofText("Large print")),
                        FhirExtension.of("band", Code.of(URL, "b")),
                            FhirExtension.of("payer", Ref.of("Organization/1")))));

    List<FhirExtension> parts =
        mapper
            .read(mapper.toXml(letter.toBuilder().extras(extras).build()))
            .orElseThrow()
            .extras()
            .extension(URL)
            .orElseThrow()
            .parts();

    assertThat(parts.get(0).text()).contains("second");
    assertThat(parts.get(1).concept()).contains(Concept.ofText("Large print"));
    assertThat(parts.get(2).code()).contains(Code.of(URL, "b"));
    assertThat(parts.get(3).ref()).contains(Ref.of("Organization/1"));
  }

  @Test
  void anExtensionOnAPrimitiveStaysWhenItsValueChanges() {
    LetterRequest read =
        mapper.read(Case.named("letter-primitive-extensions").input()).orElseThrow();

    JsonNode written =
        Samples.json(mapper.toJson(read.toBuilder().status(LetterRequest.Status.ON_HOLD).build()));

    assertThat(written.at("/status").asString()).isEqualTo("on-hold");
    assertThat(written.at("/_status/extension/0/valueString").asString()).isEqualTo("batch");
  }

  @Test
  void aContainedResourceGivesTheRequestItsNhsNumber() {
    LetterRequest built =
        letter.toBuilder()
            .subject(Ref.of("#p"))
            .addDocument(Ref.of("DocumentReference/2"))
            .extras(Extras.none().withContained(Samples.patient("p", Samples.SOMEONE_ELSE)))
            .build();

    assertThat(built.nhsNumber()).contains(Samples.SOMEONE_ELSE);
    RoundTripTest.assertComesBack(mapper, built);
  }

  @Test
  void faultyExtrasAreRefusedAtTheirPathsBeforeAnythingIsWritten() {
    Extras extras =
        Extras.of(FhirExtension.of(URL, "boolean", "yes"))
            .withOn("colour", Extras.of(FhirExtension.dataAbsent("unknown")));
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    InvalidDataException refused =
        catchThrowableOfType(
            InvalidDataException.class,
            () -> mapper.toJson(letter.toBuilder().extras(extras).build(), out));

    assertThat(faults(refused.problems()))
        .containsExactlyInAnyOrder(
            tuple("CommunicationRequest.extension[0].value.ofType(boolean)", "format"),
            tuple("CommunicationRequest.colour", "unknown-element"));
    assertThat(out.size()).isZero();
  }

  @Test
  void aRecordFromTheConstructorIsCheckedWhenItIsWritten() {
    LetterRequest unchecked =
        new LetterRequest(
            letter.id(),
            List.of(),
            Optional.empty(),
            letter.status(),
            List.of(),
            Optional.empty(),
            List.of(),
            Ref.of("Group/1"),
            List.of(),
            List.of(),
            Optional.empty(),
            letter.requester(),
            letter.recipient(),
            Optional.empty(),
            List.of(),
            letter.details(),
            letter.extras());

    assertThat(
            faults(
                catchThrowableOfType(InvalidDataException.class, () -> mapper.toFhir(unchecked))
                    .problems()))
        .containsExactly(
            tuple("CommunicationRequest.subject", "reference-target"),
            tuple("CommunicationRequest.payload", "required"));
  }

  @Test
  void anOutcomeHasAnIssueForEachProblemAndAlwaysAtLeastOne() {
    OperationOutcome outcome =
        OperationOutcomes.of(
            mapper.read(letterWith("'priority':'first','requester':{}")).problems());

    assertThat(outcome.getIssue())
        .extracting(
            issue -> issue.getSeverity().toCode(),
            issue -> issue.getCode().toCode(),
            issue -> issue.getDetails().getCodingFirstRep().getCode(),
            issue -> issue.getExpression().get(0).getValue())
        .containsExactlyInAnyOrder(
            tuple("error", "code-invalid", "code", "CommunicationRequest.priority"),
            tuple("error", "invariant", "ele-1", "CommunicationRequest.requester"));
    for (OperationOutcome each : List.of(outcome, OperationOutcomes.of(List.of()))) {
      assertThat(Hl7Validator.base().errors(Samples.hapi(false).encodeResourceToString(each)))
          .isEmpty();
    }
  }
}
