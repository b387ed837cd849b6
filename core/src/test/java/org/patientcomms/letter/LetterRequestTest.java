package org.patientcomms.letter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.Note;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.datatypes.RequestDetails;
import org.patientcomms.datatypes.TimeSpan;
import org.patientcomms.datatypes.ValidFhirDateTime;

class LetterRequestTest {

  private static LetterRequest.Builder letter() {
    return LetterRequest.builder()
        .patient(NhsNumber.parse("999 054 8609"))
        .sender(OdsCode.parse(" x26 "), "Example Hospital")
        .addDocument(Ref.of("DocumentReference/1"));
  }

  @Test
  void theBuilderFillsInWhatFollowsFromAPatientASenderAndADocument() {
    LetterRequest letter = letter().build();

    assertThat(letter.status()).isEqualTo(LetterRequest.Status.ACTIVE);
    assertThat(letter.nhsNumber()).contains(new NhsNumber("9990548609"));
    assertThat(letter.senderOdsCode()).contains(new OdsCode("X26"));
    assertThat(letter.recipient()).containsExactly(letter.subject());
    assertThat(letter.sender()).contains(letter.requester());
    assertThat(letter.extras().profiles())
        .containsExactly(
            "https://nhsdigital.github.io/nhs-notify-standards/fhir/StructureDefinition/nhsnotify-letter-communicationrequest");
  }

  @Test
  void oneExceptionListsEveryViolation() {
    FhirDateTime day = FhirDateTime.parse("2026-02-03");
    LetterRequest.Builder faulty =
        LetterRequest.builder()
            .subject(Ref.of(BusinessId.of(NhsNumber.SYSTEM, "9990548600")))
            .addRecipient(Ref.of("#nobody"))
            .addAbout(Ref.ofDisplay(" "))
            .details(
                RequestDetails.builder()
                    .encounter(Ref.of("Patient/1"))
                    .occurrenceDateTime(day)
                    .occurrencePeriod(TimeSpan.of(day, FhirDateTime.parse("2026-01")))
                    .build());

    ConstraintViolationException thrown =
        catchThrowableOfType(ConstraintViolationException.class, faulty::build);

    assertThat(thrown.getConstraintViolations()).hasSize(8);
    assertThat(thrown)
        .hasMessage(
            """
        about[0].display: must not be empty or blank; leave the element out [empty]
        encounter: must refer to a resource of type Encounter [reference-target]
        occurrence: must be given in only one of its types [cardinality]
        occurrencePeriod: must not end before it starts [per-1]
        payload: is required; call addDocument [required]
        recipient[0]: must name the id of a contained resource, since it begins with # [ref-1]
        requester: is required; call sender or requester [required]
        subject.identifier.value: must be ten digits, without spaces, that pass the modulus 11 check [nhs-number]""");
  }

  @Test
  void changingThePatientOfACopyDoesNotLeaveItAddressedToTheOldOne() {
    LetterRequest other =
        letter().build().toBuilder()
            .patient(new NhsNumber("9993142719"))
            .addDocument(Ref.of("DocumentReference/2"))
            .build();

    assertThat(other.recipient()).containsExactly(other.subject());
  }

  @Test
  void aCopyForAnotherPatientMustBeGivenItsDocumentsAndGoesToNoCarerOfTheFirst() {
    LetterRequest.Builder copy =
        letter().addRecipient(Ref.of("RelatedPerson/1")).build().toBuilder()
            .patient(new NhsNumber("9993142719"));

    assertThat(catchThrowableOfType(InvalidRecordException.class, copy::build).problems())
        .extracting(Problem::path, Problem::rule)
        .containsExactly(tuple("payload", "wrong-patient"), tuple("recipient", "wrong-patient"));
  }

  @Test
  void aPriorityJoinsTheOtherDetails() {
    RequestDetails noted = RequestDetails.builder().addNote(Note.of("Large print")).build();

    assertThat(letter().details(noted).priority(RequestDetails.Priority.URGENT).build().details())
        .isEqualTo(noted.toBuilder().priority(RequestDetails.Priority.URGENT).build());
  }

  @Test
  void aPrioritySurvivesLaterDetailsUnlessTheyHaveTheirOwn() {
    RequestDetails noted = RequestDetails.builder().addNote(Note.of("Large print")).build();
    RequestDetails routine = noted.toBuilder().priority(RequestDetails.Priority.ROUTINE).build();

    assertThat(letter().priority(RequestDetails.Priority.URGENT).details(noted).build().details())
        .isEqualTo(noted.toBuilder().priority(RequestDetails.Priority.URGENT).build());
    assertThat(letter().priority(RequestDetails.Priority.URGENT).details(routine).build().details())
        .isEqualTo(routine);
  }

  @Test
  void theExceptionGivesItsFaultsAsProblemsWithRuleCodes() {
    LetterRequest.Builder faulty =
        letter().subject(Ref.of(BusinessId.of(NhsNumber.SYSTEM, "9990548600"))).payload(List.of());

    assertThat(catchThrowableOfType(InvalidRecordException.class, faulty::build).problems())
        .extracting(Problem::path, Problem::rule)
        .containsExactlyInAnyOrder(
            tuple("payload", "required"), tuple("subject.identifier.value", "nhs-number"));
  }

  @Test
  void aRecordDoesNotFollowTheListThatItWasGiven() {
    List<Concept> categories = new ArrayList<>(List.of(Concept.ofText("Recall")));
    LetterRequest letter = letter().category(categories).build();
    categories.clear();

    assertThat(letter.category()).hasSize(1).isUnmodifiable();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"9990548609", " 999 054 8609\n", "999-054-8609", "999\u00a0054\u00a08609"})
  void anNhsNumberIsParsedAsPeopleTypeIt(String typed) {
    assertThat(NhsNumber.parse(typed).digits()).isEqualTo("9990548609");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "999054860",
        "99905486090",
        "9990548600",
        "9990000000",
        "９９９０５４８６０９",
        "999.054.8609"
      })
  void whatIsNoNhsNumberIsRefused(String typed) {
    assertThatIllegalArgumentException().isThrownBy(() -> NhsNumber.parse(typed));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "X 26", "ABCDEFGHIJKLM", "ß1", "ı26"})
  void whatIsNoOdsCodeIsRefused(String typed) {
    assertThatIllegalArgumentException().isThrownBy(() -> OdsCode.parse(typed));
  }

  record Booking(
      @ValidNhsNumber String nhsNumber,
      @ValidOdsCode String clinic,
      @ValidFhirDateTime String when,
      @Valid LetterRequest letter) {}

  @Test
  void aStockValidatorChecksAUsersOwnClass() {
    Validator stock = Validation.buildDefaultValidatorFactory().getValidator();
    LetterRequest faulty = letter().subject(Ref.of("Group/1")).settle(false).value();

    assertThat(stock.validate(new Booking("9990548609", null, "2026", letter().build()))).isEmpty();
    assertThat(stock.validate(new Booking("9990548600", "X-26", "today", faulty)))
        .extracting(violation -> violation.getPropertyPath().toString())
        .containsExactlyInAnyOrder("nhsNumber", "clinic", "when", "letter.subject");
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        '\t', '\n', 0xA0, 0xAD, 0x2009, 0x200B, 0x200E, 0x2011, 0x2013, 0x2028, 0x202C, 0x202F,
        0x2060, 0x2212, 0x3000, 0xFEFF
      })
  void aPastedNumberMayHaveAnySpaceDashOrInvisibleCharacter(int c) {
    assertThat(NhsNumber.parse("_999_054_8609_".replace('_', (char) c)).digits())
        .isEqualTo("9990548609");
  }
}
