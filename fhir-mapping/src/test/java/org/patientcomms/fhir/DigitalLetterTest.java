package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;
import static org.patientcomms.fhir.Samples.IMOGEN;
import static org.patientcomms.fhir.Samples.PDF;
import static org.patientcomms.fhir.Samples.SOMEONE_ELSE;
import static org.patientcomms.fhir.Samples.faults;
import static org.patientcomms.fhir.Samples.with;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.assertj.core.groups.Tuple;
import org.hl7.fhir.r4.model.DocumentReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.datatypes.RequestDetails;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.letter.PostalAddress;
import tools.jackson.databind.node.ObjectNode;

class DigitalLetterTest implements Records {

  private static final FhirMapper<DigitalLetter, DocumentReference> MAPPER =
      FhirMappers.digitalLetter();
  private static final OdsCode SENDER = new OdsCode("ZZ901");
  private static final FhirDateTime WRITTEN = FhirDateTime.parse("2026-03-09T14:07:31+01:00");
  private static final String REQUEST = "Bundle.entry[0].resource.ofType(CommunicationRequest).";

  private static LetterSubmission.Builder submission() {
    return LetterSubmission.builder()
        .patient(IMOGEN)
        .sender(SENDER, "Example Hospital")
        .addPdf(PDF, "Your appointment")
        .request(request -> request.id("letter-1").authoredOn(WRITTEN));
  }

  private static List<Tuple> faultsWhen(Consumer<LetterRequest.Builder> change) {
    return faults(DigitalLetter.from(submission().request(change).build()));
  }

  private static String idOf(LetterSubmission.Builder submission) {
    return DigitalLetter.from(submission.build()).orElseThrow().id();
  }

  @Test
  void theBuilderNeedsOnlyAPatientASenderAPdfAndATitle() {
    DigitalLetter letter =
        DigitalLetter.builder()
            .patient(IMOGEN)
            .sender(SENDER, "Example Hospital")
            .pdf(PDF, "Your appointment")
            .build();

    assertThat(MAPPER.read(MAPPER.toJson(letter)).problems()).isEmpty();
    assertThat(
            List.<Object>of(
                letter.nhsNumber(),
                letter.senderOdsCode().orElseThrow(),
                letter.title(),
                letter.description(),
                letter.isToBeSent()))
        .containsExactly(IMOGEN, SENDER, "Your appointment", "Your appointment", true);
    assertThat(letter.pdf()).isEqualTo(PDF);
  }

  @Test
  void oneExceptionListsWhatIsMissingAndWhatIsNoPdf() {
    assertThat(
            faults(
                catchThrowableOfType(
                        InvalidRecordException.class,
                        DigitalLetter.builder().pdf(new byte[9], " ")::build)
                    .problems()))
        .containsExactly(
            tuple("subject", "required"),
            tuple("author", "required"),
            tuple("content.attachment.title", "empty"),
            tuple("pdf", "not-pdf"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'status':'superseded'                                                               | status                  | fixed-value   | false
      'docStatus':'preliminary'                                                           | docStatus               | not-to-send   | true
      'type':{'coding':[{'system':'http://snomed.info/sct','code':'308540004'}]}          | type.coding[0]          | code          | true
      'subject':{'reference':'Patient/7'}                                                 | subject.identifier      | required      | false
      'author':[{'identifier':{'system':'urn:x:a','value':'1'},'display':'A'}]            | author[0].identifier.system | fixed-value | false
      'content':[{'attachment':{'contentType':'application/pdf','title':'A','data':'AQID'}}] | content[0].attachment.data | not-pdf | true
      'content':[{'attachment':{'contentType':'text/html','title':'A','data':'JVBERi0lJUVPRg=='}}] | content[0].attachment.contentType | fixed-value | false
      """)
  void oneFaultGivesOneProblem(String members, String path, String rule, boolean isValid) {
    Result<DigitalLetter> read = MAPPER.read(with(Case.named("digital").withWholePdf(), members));

    assertThat(faults(read)).containsExactly(tuple("DocumentReference." + path, rule));
    assertThat(read.isValid()).isEqualTo(isValid);
  }

  @Test
  void aLetterThatHoldsAnotherPatientIsRefused() {
    ObjectNode letter = Samples.json(Case.named("digital").withWholePdf());
    letter.withObject("subject").put("reference", "#p");
    letter
        .withArray("contained")
        .add(
            Samples.json(
                FhirMappers.resource(org.hl7.fhir.r4.model.Patient.class)
                    .toJson(Samples.patient("p", IMOGEN))));

    assertThat(
            faults(
                MAPPER.read(
                    with(
                        Case.named("digital").withWholePdf(),
                        "'context':{'sourcePatientInfo':{'identifier':{'system':'"
                            + NhsNumber.SYSTEM
                            + "','value':'"
                            + IMOGEN.digits()
                            + "'}}}"))))
        .containsExactly(tuple("DocumentReference.context.sourcePatientInfo", "wrong-patient"));
    assertThat(faults(MAPPER.read(letter.toString())))
        .containsExactly(tuple("DocumentReference.subject", "wrong-patient"));
  }

  @Test
  void aPlainSubmissionBecomesADigitalLetterWithNothingLost() {
    BusinessId own = BusinessId.of("https://example.org/letter", "L-41");
    Result<DigitalLetter> result =
        DigitalLetter.from(
            submission()
                .addContext(Samples.patient("p", IMOGEN))
                .request(request -> request.addIdentifier(own))
                .build());

    assertThat(result.problems()).isEmpty();
    assertThat(result.orElseThrow())
        .isEqualTo(
            DigitalLetter.builder()
                .id(result.orElseThrow().id())
                .date(WRITTEN)
                .addIdentifier(own)
                .patient(IMOGEN)
                .sender(SENDER, "Example Hospital")
                .pdf(PDF, "Your appointment")
                .build());
  }

  @Test
  void theSameSubmissionAlwaysGivesTheSameIdAndAnotherAnother() {
    assertThat(idOf(submission())).isEqualTo("564c2a05-7fbe-3cea-bed3-bcb6b252b0eb");
    assertThat(
            List.of(
                idOf(submission()),
                idOf(submission().patient(SOMEONE_ELSE)),
                idOf(submission().request(request -> request.id("letter-2"))),
                idOf(submission().sender(new OdsCode("ZZ902"), "Example Hospital"))))
        .doesNotHaveDuplicates();
  }

  @Test
  void whatWouldGoToTheWrongPersonOrShouldNotGoAtAllIsAnError() {
    assertThat(
            faultsWhen(
                request ->
                    request
                        .addRecipient(Ref.of("RelatedPerson/1"))
                        .addRecipient(Ref.of("Patient/unknown"))))
        .containsExactly(
            tuple(REQUEST + "recipient[0]", "recipient-differs"),
            tuple(REQUEST + "recipient[1]", "recipient-differs"));
    assertThat(faultsWhen(request -> request.status(LetterRequest.Status.REVOKED)))
        .containsExactly(tuple(REQUEST + "status", "not-to-send"));
    assertThat(faultsWhen(request -> request.doNotPerform(true)))
        .containsExactly(tuple(REQUEST + "doNotPerform", "not-to-send"));
    assertThat(faults(DigitalLetter.from(submission().addPdf(PDF, "Leaflet").build())))
        .containsExactly(tuple(REQUEST + "payload", "cardinality"));
  }

  @Test
  void allThatADigitalLetterRequiresAndASubmissionLacksIsListed() {
    LetterSubmission bare =
        Samples.submission()
            .request(
                request ->
                    request
                        .subject(Ref.of("Patient/7"))
                        .sender(Optional.empty())
                        .authoredOn(FhirDateTime.parse("2026-03-09")))
            .build();

    assertThat(faults(DigitalLetter.from(bare)))
        .containsExactly(
            tuple(REQUEST + "subject", "required"),
            tuple(REQUEST + "sender", "required"),
            tuple(REQUEST + "authoredOn", "required"),
            tuple(
                "Bundle.entry[2].resource.ofType(DocumentReference).content[0].attachment.title",
                "required"));
  }

  @Test
  void whateverElseCannotBeCarriedOverIsAWarning() {
    Result<DigitalLetter> result =
        DigitalLetter.from(
            submission()
                .recipient(
                    "Imogen Example",
                    PostalAddress.of(List.of("9 Wren Row"), "Exampleton", "ZZ9 9ZZ"))
                .addContext(Samples.resource("{'resourceType':'Location','name':'Clinic 4'}"))
                .request(request -> request.priority(RequestDetails.Priority.URGENT))
                .build());

    assertThat(result.isValid()).isTrue();
    assertThat(result.problems())
        .allMatch(problem -> problem.rule().equals("dropped"))
        .extracting(Problem::path)
        .containsExactlyInAnyOrder(
            REQUEST + "priority",
            REQUEST + "about",
            REQUEST + "contained[0].name",
            REQUEST + "contained[0].address",
            "Bundle.entry[1].resource");
  }

  @Test
  void aLinkIntoTheSubmissionIsNotCarriedOver() {
    BusinessId own = BusinessId.of("https://example.org/letter", "L-41");
    Result<DigitalLetter> result =
        DigitalLetter.from(
            submission()
                .request(
                    request -> request.addIdentifier(own.withAssigner(Ref.of("Organization/1"))))
                .build());

    assertThat(result.orElseThrow().identifier()).containsExactly(own);
    assertThat(faults(result)).containsExactly(tuple(REQUEST + "identifier[0]", "dropped"));
  }

  @Test
  void aDescriptionThatStandsInForTheTitleIsSaidTo() {
    String json =
        FhirMappers.letterSubmission()
            .toJson(Samples.submission().build())
            .replace("\"status\":\"current\"", "\"status\":\"current\",\"description\":\"Recall\"");
    Result<DigitalLetter> result =
        FhirMappers.letterSubmission().read(json).flatMap(DigitalLetter::from);

    assertThat(result.orElseThrow().title()).isEqualTo("Recall");
    assertThat(result.problems())
        .singleElement()
        .asString()
        .contains("warning", "attachment.title");
  }

  @Test
  void aNewPdfTakesAwayADescriptionThatWasOnlyTheOldTitle() {
    DigitalLetter letter = DigitalLetter.from(submission().build()).orElseThrow();

    assertThat(letter.toBuilder().pdf(PDF, "Leaflet").build().description()).isEqualTo("Leaflet");
    assertThat(letter.toBuilder().description("Own").pdf(PDF, "Leaflet").build().description())
        .isEqualTo("Own");
  }

  @Test
  void aBuilderRefusesToAddATypeThatNotifyWouldRefuseButKeepsOneThatWasRead() {
    DigitalLetter plain =
        DigitalLetter.builder()
            .patient(Samples.IMOGEN)
            .sender(new OdsCode("ZZ901"), "Wrenfield")
            .pdf(Samples.PDF, "Appointment")
            .build();
    String json =
        FhirMappers.digitalLetter()
            .toJson(plain.toBuilder().type(DigitalLetter.APPOINTMENT).build())
            .replace("308540004", "1234567");
    DigitalLetter read = FhirMappers.digitalLetter().read(json).orElseThrow();

    assertThat(FhirMappers.digitalLetter().read(json).problems())
        .singleElement()
        .asString()
        .contains("warning", "DL_CLIV_005");
    assertThat(read.toBuilder().build()).isEqualTo(read);
    assertThatThrownBy(plain.toBuilder().type(read.type())::build)
        .hasMessageContaining("DL_CLIV_005");
  }

  @Test
  void aConversionLeavesOutACodingThatNotifyWouldRefuse() {
    String json =
        FhirMappers.letterSubmission()
            .toJson(
                LetterSubmission.builder()
                    .patient(Samples.IMOGEN)
                    .sender(new OdsCode("ZZ901"), "Wrenfield")
                    .addPdf(Samples.PDF, "Discharge")
                    .build());
    Result<DigitalLetter> converted =
        FhirMappers.letterSubmission()
            .read(
                json.replace(
                    "\"status\":\"current\"",
                    "\"status\":\"current\",\"type\":{\"coding\":[{\"system\":\"http://snomed.info/sct\",\"code\":\"373942005\"}]}"))
            .flatMap(DigitalLetter::from);

    assertThat(converted.orElseThrow().type()).isEmpty();
    assertThat(converted.problems())
        .singleElement()
        .asString()
        .contains("type.coding[0]", "DL_CLIV_005", "[dropped]");
  }
}
