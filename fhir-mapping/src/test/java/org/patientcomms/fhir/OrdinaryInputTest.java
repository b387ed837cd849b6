package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.patientcomms.fhir.Samples.letterWith;

import java.util.List;
import org.hl7.fhir.r4.model.CommunicationRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.letter.LetterRequest;

/** Input of the kinds that real systems send is read, and a refusal names its real cause. */
class OrdinaryInputTest {

  private final FhirMapper<LetterRequest, CommunicationRequest> letters =
      FhirMappers.letterRequest();

  private static List<String> messages(Result<?> result) {
    return result.problems().stream().map(Problem::message).toList();
  }

  @ParameterizedTest
  @ValueSource(chars = {0x7F, 0x80, 0x85, 0x92, 0x9F})
  void whatAMisdecodedApostropheLeavesBehindComesBackThroughEveryDoor(char c) {
    String text = "St Anne" + c + "s";
    LetterRequest letter =
        letters
            .read(
                letterWith(
                    "'note':[{'text':'"
                        + text
                        + "'}],'text':{'status':'generated','div':'<div xmlns=\\'http://www.w3.org/1999/xhtml\\'>"
                        + text
                        + "</div>'}"))
            .orElseThrow();

    assertThat(letter.details().note().get(0).text()).contains(text);
    RoundTripTest.assertComesBack(letters, letter);
  }

  @Test
  void aProblemSaysWhichProfileWantsItUnlessR4DoesToo() {
    assertThat(
            messages(
                letters.read(
                    Samples.json(Samples.letter())
                        .without(List.of("status", "requester"))
                        .toString())))
        .containsExactly(
            "is required", "is required (wanted by the NHS Notify letter request profile)");
    assertThat(
            messages(
                FhirMappers.patientCommunicationRequest()
                    .read(Samples.with(Samples.patientRequest(), "'status':'draft'"))))
        .containsExactly(
            "must be active (wanted by the AU eRequesting patient request profile, edition 1.0.0)");
    assertThat(
            messages(
                FhirMappers.letterSubmission()
                    .read(Case.named("letter-bundle-binary-png").input())))
        .containsExactly(
            "must be application/pdf (wanted by the NHS Notify letter Binary profile)");
  }

  @Test
  void aMemberInTheWrongCaseNamesTheElementThatWasMeant() {
    assertThat(
            messages(letters.read(letterWith("'DoNotPerform':true,'reasoncode':[{'text':'a'}]"))))
        .satisfiesExactly(
            first -> assertThat(first).endsWith("from doNotPerform"),
            second -> assertThat(second).endsWith("from reasonCode"));
  }

  @Test
  void aTypeThatDisagreesWithASoundUrlIsTheFault() {
    assertThat(
            Samples.faults(
                letters.read(
                    letterWith(
                        "'requester':{'reference':'Organization/1','type':'organization'}"))))
        .containsExactly(tuple("CommunicationRequest.requester.type", "reference-target"));
  }

  @Test
  void anXmlElementOutOfOrderNamesTheOneThatItMustComeBefore() {
    assertThat(
            messages(
                FhirMappers.careService()
                    .read(
                        "<HealthcareService xmlns='http://hl7.org/fhir'><id value='a'/><active value='true'/><name value='b'/><language value='en'/></HealthcareService>")))
        .containsExactly("must come before active, in the order that FHIR defines");
  }
}
