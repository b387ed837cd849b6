package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.patientcomms.fhir.Samples.faults;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.datatypes.Code;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.Purpose;
import org.patientcomms.erequesting.internal.AuCodes;

class EditionsTest implements Records {

  private static PatientCommunicationRequest read(String name) {
    return FhirMappers.patientCommunicationRequest().read(Case.named(name).input()).orElseThrow();
  }

  @Test
  void withNoEditionNamedTheCategoryDecides() {
    assertThat(
            Stream.of("au-v1-no-sender", "au-ballot-minimal", "au-v03-minimal")
                .map(name -> read(name).edition()))
        .containsExactly(Edition.V1_0_0, Edition.BALLOT, Edition.BALLOT);
  }

  @Test
  void aMapperForOneEditionDoesNotWriteAnother() {
    assertThatThrownBy(
            () ->
                FhirMappers.patientCommunicationRequest(Edition.V1_0_0)
                    .toJson(read("au-ballot-minimal")))
        .hasMessageContaining("[edition]");
  }

  @Property(tries = 60, seed = "1")
  void aMovedRequestMeansTheSameAndPassesTheHl7Validator(
      @ForAll("patientRequests") PatientCommunicationRequest request, @ForAll Edition target) {
    Result<PatientCommunicationRequest> result = request.toEdition(target);

    boolean lacksPurpose = target != Edition.V1_0_0 && request.purposes().isEmpty();
    boolean lacksSender = target == Edition.V0_3 && request.sender().isEmpty();
    if (lacksPurpose || lacksSender) {
      assertThat(result.isValid()).isFalse();
    }
    assertThat(result.problems())
        .filteredOn(Problem::isError)
        .allMatch(
            problem ->
                problem.rule().equals("required")
                    || (request.isProhibition() && problem.rule().equals("changes-meaning")));
    result
        .value()
        .ifPresent(
            moved -> {
              assertThat(
                      List.of(
                          moved.isProhibition(),
                          moved.media(),
                          moved.purposes(),
                          moved.subject(),
                          moved.details()))
                  .isEqualTo(
                      List.of(
                          request.isProhibition(),
                          request.media(),
                          request.purposes(),
                          request.subject(),
                          request.details()));
              assertThat(
                      Hl7Validator.of(target)
                          .errors(FhirMappers.patientCommunicationRequest(target).toJson(moved)))
                  .isEmpty();
            });
  }

  @Test
  void whatTheTargetNeedsIsNotInvented() {
    assertThat(faults(read("au-v1-no-sender").toEdition(Edition.V0_3)))
        .containsExactly(
            tuple("CommunicationRequest.category", "required"),
            tuple("CommunicationRequest.sender", "required"));
  }

  @Test
  void whatTheTargetCannotHoldIsAWarning() {
    PatientCommunicationRequest urgent =
        read("au-v1-reason-urgent").toBuilder().addPurpose(Purpose.REMINDER).build();
    PatientCommunicationRequest aboutTask =
        read("au-ballot-minimal").toBuilder()
            .addAbout(Ref.of("#t"))
            .extras(
                Extras.none()
                    .withContained(
                        Samples.resource(
                            "{'resourceType':'Task','id':'t','status':'requested','intent':'order'}")))
            .build();

    assertThat(faults(urgent.toEdition(Edition.BALLOT)))
        .containsExactly(tuple("CommunicationRequest.reasonCode[0]", "dropped"));
    assertThat(faults(aboutTask.toEdition(Edition.V1_0_0)))
        .containsExactly(
            tuple("CommunicationRequest.about[1]", "dropped"),
            tuple("CommunicationRequest.contained[0]", "dropped"));
    RoundTripTest.assertComesBack(
        FhirMappers.patientCommunicationRequest(),
        aboutTask.toEdition(Edition.V1_0_0).orElseThrow());
  }

  @Test
  void theBallotComesBackTheSameFromThePublishedEdition() {
    PatientCommunicationRequest ballot = read("au-ballot-minimal");

    assertThat(ballot.toEdition(Edition.V1_0_0).flatMap(moved -> moved.toEdition(Edition.BALLOT)))
        .isEqualTo(Result.valid(ballot, List.of()));
  }

  @Test
  void theProfileNoLongerNamesTheOldEdition() {
    PatientCommunicationRequest moved =
        read("au-v1-profile-versioned").toBuilder()
            .addPurpose(Purpose.REMINDER)
            .build()
            .toEdition(Edition.BALLOT)
            .orElseThrow();

    assertThat(moved.extras().profiles()).singleElement().asString().doesNotContain("|");
  }

  @Test
  void aProhibitionIsNeverNarrowed() {
    PatientCommunicationRequest aboutTask =
        read("au-ballot-minimal").toBuilder().addAbout(Ref.of("Task/group")).doNotContact().build();
    Concept purposes =
        Concept.of(
            AuCodes.PATIENT_PREFERENCE,
            Purpose.REMINDER.toCode(),
            Code.of(AuCodes.EARLY_CATEGORIES, "alert"));
    PatientCommunicationRequest withAlerts =
        read("au-v1-no-sender").toBuilder().category(List.of(purposes)).doNotContact().build();

    assertThat(faults(aboutTask.toEdition(Edition.V1_0_0)))
        .containsExactly(tuple("CommunicationRequest.about[1]", "changes-meaning"));
    assertThat(faults(withAlerts.toEdition(Edition.BALLOT)))
        .containsExactly(tuple("CommunicationRequest.category[0].coding[2]", "changes-meaning"));
  }
}
