package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;
import static org.patientcomms.fhir.Samples.IMOGEN;
import static org.patientcomms.fhir.Samples.PDF;
import static org.patientcomms.fhir.Samples.SOMEONE_ELSE;
import static org.patientcomms.fhir.Samples.resource;
import static org.patientcomms.fhir.Samples.submission;

import java.util.List;
import java.util.Optional;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.PostalAddress;
import org.patientcomms.letter.Recipient;

class RecipientTest {

  private static final PostalAddress HOME =
      PostalAddress.of(List.of("Flat 2", "9 Wren Row"), "Exampleton", "ZZ9 9ZZ");
  private static final Recipient AT_HOME =
      new Recipient(Optional.of("Imogen Example"), Optional.of(HOME));
  private static final Recipient UNKNOWN = new Recipient(Optional.empty(), Optional.empty());

  private static final Ref ANOTHER_DOCUMENT = Ref.of("DocumentReference/2");

  private static LetterSubmission addressed() {
    return submission().recipient("Imogen Example", HOME).build();
  }

  private static FhirResource imogen(String members) {
    return resource(
        "{'resourceType':'Patient','id':'p','identifier':[{'system':'"
            + NhsNumber.SYSTEM
            + "','value':'"
            + IMOGEN.digits()
            + "'}],"
            + members
            + "}");
  }

  private static Recipient recipientWith(String members) {
    return submission().addContext(imogen(members)).build().recipients().get(0);
  }

  @Test
  void aNameAndAddressComeBackFromASubmissionAndFromItsRequestAlone() {
    Result<LetterSubmission> read =
        FhirMappers.letterSubmission().read(FhirMappers.letterSubmission().toXml(addressed()));

    assertThat(read.problems()).isEmpty();
    assertThat(read.orElseThrow().recipients()).containsExactly(AT_HOME);
    assertThat(read.orElseThrow().request().recipients()).containsExactly(AT_HOME);
    assertThat(read.orElseThrow().nhsNumber()).contains(IMOGEN);
    assertThat(HOME.toLines()).containsExactly("Flat 2", "9 Wren Row", "Exampleton", "ZZ9 9ZZ");
    assertThat(AT_HOME + " " + HOME).doesNotContain("Imogen", "Wren", "ZZ9");
  }

  @Test
  void theOrderOfTheBuildersCallsMakesNoDifference() {
    LetterRequest letter =
        LetterRequest.builder()
            .recipient("Imogen Example", HOME)
            .extras(Extras.none())
            .patient(IMOGEN)
            .requester(Ref.of("Organization/1"))
            .addDocument(Ref.of("DocumentReference/1"))
            .build();

    assertThat(letter.recipients()).containsExactly(AT_HOME);
    RoundTripTest.assertComesBack(FhirMappers.letterRequest(), letter);
  }

  @Test
  void whatWasGivenForThisLetterWinsOverThePatientsRecord() {
    assertThat(
            submission()
                .addContext(imogen("'address':[{'line':['1 Old Lane']}]"))
                .recipient("Imogen Example", HOME)
                .build()
                .recipients())
        .containsExactly(AT_HOME);
  }

  @Test
  void aCopyKeepsTheAddressForTheSamePatientAndNeverForAnother() {
    LetterSubmission other =
        addressed().toBuilder()
            .patient(SOMEONE_ELSE)
            .request(request -> request.payload(List.of()))
            .addPdf(PDF)
            .build();
    LetterRequest otherAlone =
        addressed().request().toBuilder()
            .patient(SOMEONE_ELSE)
            .addDocument(ANOTHER_DOCUMENT)
            .build();

    assertThat(addressed().toBuilder().patient(IMOGEN).build().recipients())
        .containsExactly(AT_HOME);
    assertThat(addressed().request().toBuilder().patient(IMOGEN).build().recipients())
        .containsExactly(AT_HOME);
    assertThat(other.recipients()).containsExactly(UNKNOWN);
    assertThat(
            FhirMappers.letterSubmission().toJson(other)
                + FhirMappers.letterRequest().toJson(otherAlone))
        .doesNotContain("Imogen", "Wren Row");
  }

  @Test
  void anAddressThatWasGivenForOnePatientIsRefusedForAnother() {
    LetterRequest byUrl =
        addressed().request().toBuilder()
            .subject(Ref.of("Patient/1"))
            .addDocument(ANOTHER_DOCUMENT)
            .recipient("Imogen Example", HOME)
            .build();

    assertThat(
            List.<ThrowingCallable>of(
                submission().recipient("Imogen Example", HOME).patient(SOMEONE_ELSE)::build,
                addressed().request().toBuilder()
                        .recipient("Imogen Example", HOME)
                        .patient(SOMEONE_ELSE)
                        .addDocument(ANOTHER_DOCUMENT)
                    ::build,
                byUrl.toBuilder()
                        .patient(SOMEONE_ELSE)
                        .recipient(byUrl.recipient())
                        .addDocument(ANOTHER_DOCUMENT)
                    ::build))
        .allSatisfy(
            build ->
                assertThat(catchThrowableOfType(InvalidRecordException.class, build).problems())
                    .extracting(Problem::rule)
                    .containsExactly("wrong-patient"));
    RoundTripTest.assertComesBack(FhirMappers.letterRequest(), byUrl);
  }

  @Test
  void aMergedRecordGivesWayToItsSuccessor() {
    LetterSubmission letter =
        submission()
            .addContext(
                imogen(
                    "'address':[{'line':['Old']}],'link':[{'type':'replaced-by','other':{'reference':'Patient/q'}}]"))
            .addContext(
                resource("{'resourceType':'Patient','id':'q','address':[{'line':['New']}]}"))
            .request(request -> request.recipient(List.of(Ref.of("Patient/p"))))
            .build();

    assertThat(letter.recipients().get(0).address().orElseThrow().lines()).containsExactly("New");
  }

  @Test
  void aNewAddressTakesThePlaceOfTheOld() {
    PostalAddress moved = PostalAddress.of(List.of("4 Heron Way"), "Exampleton", "ZZ8 8ZZ");

    assertThat(
            FhirMappers.letterSubmission()
                .toJson(addressed().toBuilder().recipient("I Example", moved).build()))
        .contains("Heron")
        .doesNotContain("Wren Row");
  }

  @Test
  void theBuilderRefusesANameOrAddressThatFhirCannotHold() {
    PostalAddress nowhere =
        new PostalAddress(
            List.of(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty());

    assertThat(
            catchThrowableOfType(
                    InvalidRecordException.class, submission().recipient(" ", nowhere)::build)
                .problems())
        .extracting(Problem::rule)
        .containsExactly("empty", "ele-1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {'prefix':['Dr'],'given':['Imogen','Q'],'family':'Example'}                    | Dr Imogen Q Example
      {'use':'maiden','family':'Before'},{'text':'I Example','family':'Example'}     | I Example
      {'use':'nickname','text':'Immy'},{'use':'official','text':'Imogen Example'}    | Imogen Example
      {'text':'Before','period':{'end':'2001'}},{'text':'After'}                     | After
      {'use':'old','text':'Before'}                                                  |
      """)
  void theNameIsTheOneInUse(String names, String expected) {
    assertThat(recipientWith("'name':[" + names + "]").name())
        .isEqualTo(Optional.ofNullable(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {'use':'old','line':['A']},{'line':['B'],'city':'C','country':'GB'}  | B/C/GB
      {'line':['A'],'period':{'end':'2001'}},{'line':['B']}                | B
      {'line':['A'],'period':{'start':'2999'}},{'line':['B']}              | B
      {'use':'work','type':'postal','line':['A']},{'line':['B']}           | B
      {'line':['A']},{'type':'postal','line':['B']}                        | B
      {'use':'home'},{'text':'A, B','city':'B'}                            | A, B
      {'text':'A','city':'B'}                                              | A/B
      {'country':'GB'},{'line':['A']},{'use':'temp','line':['B']}          | B
      {'type':'physical','line':['A']}                                     |
      """)
  void theAddressIsTheOneInUseForPost(String addresses, String expected) {
    assertThat(
            recipientWith("'address':[" + addresses + "]")
                .address()
                .map(address -> String.join("/", address.toLines())))
        .isEqualTo(Optional.ofNullable(expected));
  }

  @Test
  void eachRecipientHasTheirOwnNameAndAddressAndNeverThePatients() {
    LetterSubmission letter =
        submission()
            .addContext(imogen("'name':[{'text':'Imogen'}],'address':[{'line':['A']}]"))
            .addContext(
                resource(
                    "{'resourceType':'RelatedPerson','id':'r','patient':{'reference':'Patient/p'},'name':[{'text':'Carer'}]}"))
            .request(
                request ->
                    request.recipient(
                        List.of(
                            Ref.of("RelatedPerson/r"),
                            Ref.ofDisplay("The GP"),
                            Ref.of(IMOGEN.toIdentifier()))))
            .build();

    assertThat(letter.recipients())
        .extracting(each -> each.name().orElseThrow(), each -> each.address().isPresent())
        .containsExactly(tuple("Carer", false), tuple("The GP", false), tuple("Imogen", true));
  }
}
