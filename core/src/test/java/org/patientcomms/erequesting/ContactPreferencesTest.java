package org.patientcomms.erequesting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.patientcomms.erequesting.ContactAnswer.Decision.NOT_STATED;
import static org.patientcomms.erequesting.ContactAnswer.Decision.PROHIBITED;
import static org.patientcomms.erequesting.ContactAnswer.Decision.REQUESTED;
import static org.patientcomms.erequesting.Requests.ORDER;
import static org.patientcomms.erequesting.Requests.PATIENT;
import static org.patientcomms.erequesting.Requests.sms;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirExtension;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.datatypes.RequestDetails;
import org.patientcomms.datatypes.TimeSpan;
import org.patientcomms.erequesting.ContactAnswer.Decision;
import org.patientcomms.erequesting.ContactAnswer.Doubt;

class ContactPreferencesTest {

  private static final Instant NOON = Instant.parse("2026-03-10T12:00:00Z");
  private static final BusinessId CARD = BusinessId.of("https://example.org/card", "1");

  private final PatientCommunicationRequest yes = sms().build();
  private final PatientCommunicationRequest no = sms().doNotContact().build();

  private static ContactAnswer ask(PatientCommunicationRequest... requests) {
    return ContactPreferences.of(List.of(requests)).answer(PATIENT, ORDER, Medium.SMS, NOON);
  }

  @Test
  void aProhibitionWinsOverARequestInEitherOrder() {
    assertThat(ask(yes)).isEqualTo(new ContactAnswer(REQUESTED, List.of(yes), Set.of()));
    assertThat(List.of(ask(yes, no), ask(no, yes)))
        .containsOnly(new ContactAnswer(PROHIBITED, List.of(no), Set.of()));
  }

  @Test
  void anotherPatientOrderOrMediumStatesNothing() {
    assertThat(
            ask(
                sms().patient(Ref.of("Patient/other")).build(),
                no.toBuilder().about(List.of(Ref.of("ServiceRequest/other"))).build(),
                no.toBuilder().medium(List.of()).addMedium(Medium.EMAIL).build()))
        .isEqualTo(new ContactAnswer(NOT_STATED, List.of(), Set.of()));
  }

  @Test
  void aVersionOrAnIdentifierBesideTheUrlStillMatches() {
    assertThat(
            ask(sms()
                    .doNotContact()
                    .patient(Ref.of("Patient/tamsin/_history/2").withIdentifier(CARD))
                    .build())
                .decision())
        .isEqualTo(PROHIBITED);
  }

  static Stream<Ref> unmatchable() {
    return Stream.of(
        Ref.ofDisplay("Tamsin"),
        Ref.of(CARD),
        Ref.of("https://example.org/Patient/tamsin"),
        Ref.of("https://example.org/Patient/7"),
        Ref.of("urn:uuid:5f0c2a05-7b1d-4c3e-9a55-0d6e8f1b24c5"));
  }

  @ParameterizedTest
  @MethodSource("unmatchable")
  void aProhibitionThatCannotBeMatchedMakesAYesUncertain(Ref patient) {
    assertThat(ask(yes, sms().doNotContact().patient(patient).build()))
        .isEqualTo(new ContactAnswer(REQUESTED, List.of(yes), Set.of(Doubt.UNMATCHED_REFERENCE)));
    assertThat(ask(yes, sms().patient(patient).build()).mayContact()).isTrue();
    assertThat(ask(sms().patient(patient).build()))
        .isEqualTo(new ContactAnswer(NOT_STATED, List.of(), Set.of(Doubt.UNMATCHED_REFERENCE)));
  }

  @Test
  void aRequestToContactSomeoneElseIsNoYesButSuchAProhibitionHolds() {
    assertThat(ask(sms().recipient(Ref.of("Patient/other")).build()).mayContact()).isFalse();
    assertThat(ask(sms().doNotContact().recipient(Ref.of("Patient/other")).build()).decision())
        .isEqualTo(PROHIBITED);
  }

  @Test
  void anOrdersOwnNumberMatchesEvenInTheSystemOfTheRequisition() {
    Ref order = Ref.of(BusinessId.of("https://example.org/requisition", "KB-7-1"));

    assertThat(
            ContactPreferences.of(List.of(no.toBuilder().about(List.of(order)).build()))
                .answer(PATIENT, order, Medium.SMS, NOON)
                .decision())
        .isEqualTo(PROHIBITED);
  }

  @Test
  void aQuestionWithItsPatientAndOrderSwappedIsAMistakeAndNotAnAnswer() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> ContactPreferences.of(List.of(no)).answer(ORDER, PATIENT, Medium.SMS, NOON));
  }

  @Test
  void aRequisitionNumberAsksAboutTheWholeOrder() {
    Function<String, Decision> about =
        number ->
            ContactPreferences.of(List.of(no))
                .answer(
                    PATIENT,
                    Ref.of(BusinessId.of("https://example.org/requisition", number)),
                    Medium.SMS,
                    NOON)
                .decision();

    assertThat(List.of(about.apply("KB-7"), about.apply("KB-8")))
        .containsExactly(PROHIBITED, NOT_STATED);
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-10T12:00:00Z, 2026-03-10T12:00:00Z, PROHIBITED, true",
    "2026-03-10T12:00:01Z, 2026-04,              REQUESTED,  true",
    "2026-01,              2026-03-10T21:59:59+10:00, REQUESTED, true",
    "2026-03-09,           2026-03-11,           PROHIBITED, true",
    "2026-03-11,           2026-03-12,           REQUESTED,  false",
    "2026-03-01,           2026-03-10,           REQUESTED,  false"
  })
  void anOccurrenceBoundsAProhibition(
      String start, String end, Decision decision, boolean certain) {
    ContactAnswer answer = ask(yes, during(no, start, end));

    assertThat(answer.decision()).isEqualTo(decision);
    assertThat(answer.isCertain()).isEqualTo(certain);
  }

  @Test
  void anOccurrenceBoundsARequestAndAZoneSettlesItsDates() {
    ContactPreferences preferences =
        ContactPreferences.of(
            List.of(
                yes.toBuilder()
                    .details(
                        RequestDetails.builder()
                            .occurrenceDateTime(FhirDateTime.parse("2026-03-10"))
                            .build())
                    .build()));

    assertThat(
            preferences
                .answer(PATIENT, ORDER, Medium.SMS, NOON.atZone(ZoneId.of("Australia/Perth")))
                .mayContact())
        .isTrue();
    assertThat(
            preferences.answer(
                PATIENT, ORDER, Medium.SMS, NOON.atZone(ZoneId.of("Pacific/Auckland"))))
        .isEqualTo(new ContactAnswer(NOT_STATED, List.of(), Set.of()));
  }

  @Test
  void aWithheldDoNotPerformIsNoYes() {
    PatientCommunicationRequest withheld =
        sms()
            .extras(
                Extras.none().withOn("doNotPerform", Extras.of(FhirExtension.dataAbsent("masked"))))
            .build();

    assertThat(ask(yes, withheld).doubts()).containsExactly(Doubt.UNCLEAR_INTENT);
  }

  @Test
  void anInvalidRecordMakesAYesUncertain() {
    assertThat(ask(yes, no.toBuilder().medium(List.of()).unchecked()).doubts())
        .containsExactly(Doubt.FAULTY_REQUEST);
  }

  private static PatientCommunicationRequest during(
      PatientCommunicationRequest request, String start, String end) {
    return request.toBuilder()
        .details(
            RequestDetails.builder()
                .occurrencePeriod(TimeSpan.of(FhirDateTime.parse(start), FhirDateTime.parse(end)))
                .build())
        .build();
  }

  @Test
  void aProhibitionOnThisOrderUnderAnotherPatientTakesAwayTheYes() {
    assertThat(ask(yes, sms().doNotContact().patient(Ref.of("Patient/other")).build()))
        .isEqualTo(new ContactAnswer(NOT_STATED, List.of(), Set.of(Doubt.UNMATCHED_REFERENCE)));
  }

  @Test
  void aRequestToContactSomeoneWhoMayBeAnotherIsNoYes() {
    assertThat(ask(sms().recipient(Ref.of(CARD)).build()).doubts())
        .containsExactly(Doubt.UNMATCHED_REFERENCE);
    assertThat(ask(sms().recipient(Ref.ofDisplay("Tamsin")).build()).mayContact()).isTrue();
  }

  @Test
  void theCallersOwnReferenceTiesItsUrlToItsIdentifier() {
    ContactPreferences byCard =
        ContactPreferences.of(List.of(yes, sms().doNotContact().patient(Ref.of(CARD)).build()));

    assertThat(byCard.answer(PATIENT.withIdentifier(CARD), ORDER, Medium.SMS, NOON).decision())
        .isEqualTo(PROHIBITED);
  }

  @Test
  void referencesThatWouldMakeOnePatientOfTwoCardsGiveNoYesButOthersStillTie() {
    BusinessId ihi = BusinessId.of("https://example.org/ihi", "1");
    PatientCommunicationRequest first = sms().patient(PATIENT.withIdentifier(CARD)).build();
    PatientCommunicationRequest second =
        sms()
            .patient(PATIENT.withIdentifier(BusinessId.of("https://example.org/card", "2")))
            .build();

    assertThat(ask(first).mayContact()).isTrue();
    assertThat(ask(first, second))
        .isEqualTo(new ContactAnswer(NOT_STATED, List.of(), Set.of(Doubt.UNMATCHED_REFERENCE)));
    assertThat(ask(first, second, sms().patient(PATIENT.withIdentifier(ihi)).build()).mayContact())
        .isTrue();
  }

  @Test
  void aProhibitionThatNamesItsOrderByTheRequisitionNumberMayCoverAnyOrderOfIt() {
    Ref own = Ref.of(BusinessId.of("https://example.org/requisition", "KB-7-1"));
    Ref whole = Ref.of(BusinessId.of("https://example.org/requisition", "KB-7"));

    assertThat(
            ContactPreferences.of(
                    List.of(
                        yes.toBuilder().about(List.of(own)).build(),
                        no.toBuilder().about(List.of(whole)).build()))
                .answer(PATIENT, own, Medium.SMS, NOON)
                .doubts())
        .containsExactly(Doubt.UNMATCHED_REFERENCE);
  }
}
