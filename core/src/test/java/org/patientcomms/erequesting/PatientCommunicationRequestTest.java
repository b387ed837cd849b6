package org.patientcomms.erequesting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.validation.ConstraintViolationException;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirExtension;

class PatientCommunicationRequestTest {

  @Test
  void theBuilderFillsInThePublishedEditionsFixedCodes() {
    PatientCommunicationRequest request = Requests.sms().doNotContact().build();

    assertThat(request.category())
        .containsExactly(
            Concept.of(
                "http://terminology.hl7.org.au/CodeSystem/communication-request-category",
                "patient-preference"));
    assertThat(request.groupIdentifier().type())
        .contains(Concept.of("http://terminology.hl7.org/CodeSystem/v2-0203", "PGN"));
    assertThat(request.requisitionNumber()).contains("KB-7");
    assertThat(request.authoredOn()).isPresent();
    assertThat(request).hasToString("PatientCommunicationRequest[edition=V1_0_0, prohibits=[SMS]]");
  }

  @Test
  void theBallotGetsItsReasonAndTakesPurposesAsCategories() {
    PatientCommunicationRequest request =
        Requests.sms()
            .addPurpose(Purpose.REMINDER)
            .addPurpose(Purpose.INSTRUCTION)
            .edition(Edition.BALLOT)
            .build();

    assertThat(request.category())
        .containsExactly(
            Concept.of(Purpose.REMINDER.toCode()), Concept.of(Purpose.INSTRUCTION.toCode()));
    assertThat(request.reasonCode())
        .containsExactly(
            Concept.of(
                "http://terminology.hl7.org.au/CodeSystem/communicationrequest-reason", "patient"));
  }

  @Test
  void oneExceptionListsAllThatAnEditionNeeds() {
    assertThatThrownBy(PatientCommunicationRequest.builder().edition(Edition.V0_3)::build)
        .isInstanceOfSatisfying(
            ConstraintViolationException.class,
            thrown ->
                assertThat(thrown.getConstraintViolations())
                    .extracting(violation -> violation.getPropertyPath().toString())
                    .containsExactlyInAnyOrder(
                        "about",
                        "category",
                        "groupIdentifier",
                        "medium",
                        "recipient",
                        "requester",
                        "sender",
                        "subject"));
  }

  @Test
  void anExtensionMayStandInForWhenItWasAuthored() {
    Extras masked =
        Extras.none().withOn("authoredOn", Extras.of(FhirExtension.dataAbsent("masked")));

    assertThat(Requests.sms().extras(masked).build().authoredOn()).isEmpty();
    assertThatThrownBy(Requests.sms().build().toBuilder().authoredOn(Optional.empty())::build)
        .hasMessage("authoredOn: is required [required]");
  }
}
