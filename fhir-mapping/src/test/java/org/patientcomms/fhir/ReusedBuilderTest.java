package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.patientcomms.fhir.Samples.IMOGEN;
import static org.patientcomms.fhir.Samples.SOMEONE_ELSE;

import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirExtension;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Message;
import org.patientcomms.datatypes.Note;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.letter.PostalAddress;
import org.patientcomms.notify.NotifyMessage;

/** One builder in a loop over patients. */
class ReusedBuilderTest {

  private static final byte[] HERS = "%PDF-1.4 hers %%EOF".getBytes(UTF_8);
  private static final byte[] HIS = "%PDF-1.4 his %%EOF".getBytes(UTF_8);
  private static final byte[] LEAFLET = "%PDF-1.4 leaflet %%EOF".getBytes(UTF_8);
  private static final OdsCode TRUST = new OdsCode("X26");
  private static final PostalAddress HOME =
      PostalAddress.of(List.of("9 Wren Row"), "Exampleton", "ZZ9 9ZZ");
  private static final String SYSTEM = "https://example.org/requisition";

  private final LetterSubmission.Builder submission =
      LetterSubmission.builder().sender(TRUST, "Example Hospital");

  @Test
  void theLastPatientsPdfDoesNotGoBesideTheNextOnesInEitherOrderOfCalls() {
    submission.patient(IMOGEN).addPdf(HERS).build();
    LetterSubmission.Builder pdfFirst =
        LetterSubmission.builder().sender(TRUST, "Example Hospital");
    pdfFirst.addPdf(HERS).patient(IMOGEN).build();

    assertThat(leftOver(submission.patient(SOMEONE_ELSE).addPdf(HIS)::build)).contains("pdf");
    assertThat(leftOver(pdfFirst.addPdf(HIS).patient(SOMEONE_ELSE)::build)).contains("pdf");
  }

  @Test
  void norDoesItGoAloneHoweverOftenTheBuilderIsAskedOrIfTheLastLetterWasRefused() {
    assertThatThrownBy(submission.patient(IMOGEN).addPdf(HERS, " ")::build)
        .isInstanceOf(InvalidRecordException.class);
    submission.patient(SOMEONE_ELSE);

    assertThat(leftOver(submission::build)).containsExactly("pdf");
    assertThat(leftOver(submission::build)).containsExactly("pdf");
  }

  @Test
  void aCopysBuilderIsHeldToTheSame() {
    LetterSubmission.Builder copy = Samples.submission().build().toBuilder();
    copy.addPdf(HERS).build();

    LetterRequest.Builder request = Samples.submission().build().request().toBuilder();
    request.patient(SOMEONE_ELSE).addDocument(Ref.of("DocumentReference/his"));
    request.patient(new NhsNumber("9991234578")).addDocument(Ref.of("DocumentReference/theirs"));

    assertThat(leftOver(copy.patient(SOMEONE_ELSE)::build)).containsExactly("pdf");
    assertThat(leftOver(request::build)).containsExactly("payload");
  }

  @Test
  void aLeafletThatIsGivenBeforeAnyPatientGoesToEachWithTheirOwnIdAndAddress() {
    submission
        .addPdf(LEAFLET)
        .referTo("Location/clinic")
        .request(request -> request.addReasonCode(Concept.ofText("Flu")));

    assertThat(List.of(IMOGEN, SOMEONE_ELSE))
        .allSatisfy(
            patient -> {
              LetterSubmission letter =
                  submission
                      .patient(patient)
                      .recipient(patient.digits(), HOME)
                      .request(request -> request.id("n" + patient.digits()))
                      .build();

              assertThat(letter.nhsNumber()).contains(patient);
              assertThat(letter.documents()).hasSize(1);
              assertThat(letter.recipients().get(0).name()).contains(patient.digits());
            });
  }

  @ParameterizedTest
  @MethodSource("personalParts")
  void butNotWithAnythingOfTheLastPatients(
      String part,
      Consumer<LetterSubmission.Builder> before,
      Consumer<LetterSubmission.Builder> after) {
    before.accept(submission.addPdf(LEAFLET));
    after.accept(submission.patient(IMOGEN));
    submission.build();

    assertThat(leftOver(submission.patient(SOMEONE_ELSE)::build)).containsExactly(part);
  }

  static Stream<Arguments> personalParts() {
    Ref mother = Ref.of("RelatedPerson/1");
    FhirResource unnumbered = Samples.resource("{'resourceType':'Patient','gender':'female'}");
    return Stream.concat(
        Stream.of(
                whenever("context", letter -> letter.addContext(unnumbered)),
                whenever("referTo", letter -> letter.referTo("Patient/imogen")),
                whenever("referTo", letter -> letter.referTo("Appointment/1")),
                whenever("request", letter -> letter.recipient("Imogen Example", HOME)),
                whenever(
                    "request", letter -> letter.request(request -> request.addRecipient(mother))),
                whenever("request", letter -> letter.request(request -> request.requester(mother))))
            .flatMap(both -> both),
        Stream.<Consumer<LetterRequest.Builder>>of(
                request -> request.id("hers"),
                request -> request.addReasonCode(Concept.ofText("Asthma")),
                request -> request.addRecipient(Ref.of("Practitioner/her-gp")),
                request ->
                    request.extras(
                        Extras.of(FhirExtension.of("https://example.org/x", "string", "Hers"))))
            .map(change -> parts("request", letter -> {}, letter -> letter.request(change))));
  }

  private static Stream<Arguments> whenever(String part, Consumer<LetterSubmission.Builder> give) {
    return Stream.of(parts(part, give, letter -> {}), parts(part, letter -> {}, give));
  }

  private static Arguments parts(
      String part,
      Consumer<LetterSubmission.Builder> before,
      Consumer<LetterSubmission.Builder> after) {
    return Arguments.of(part, before, after);
  }

  @Test
  void aRowThatWasGivenUpOrHadNoPatientLeavesNothingForTheNext() {
    submission.patient(IMOGEN).addPdf(HERS);
    LetterSubmission.Builder blank = LetterSubmission.builder().sender(TRUST, "Example Hospital");
    assertThatThrownBy(blank.patient(null).addPdf(HERS)::build).hasMessageStartingWith("patient:");
    LetterRequest.Builder request = LetterRequest.builder().sender(TRUST, "Example Hospital");
    request.patient(null).addDocument(Ref.of("DocumentReference/1"));
    DigitalLetter.Builder digital = DigitalLetter.builder().sender(TRUST, "Example Hospital");
    assertThatThrownBy(digital.patient(null).pdf(HERS, "Yours")::build)
        .hasMessageStartingWith("subject:");

    assertThat(leftOver(submission.patient(SOMEONE_ELSE).addPdf(HIS)::build))
        .containsExactly("pdf");
    assertThat(leftOver(blank.patient(SOMEONE_ELSE)::build)).containsExactly("pdf");
    assertThat(
            leftOver(
                request.patient(SOMEONE_ELSE).addDocument(Ref.of("DocumentReference/2"))::build))
        .containsExactly("payload");
    assertThat(leftOver(digital.patient(SOMEONE_ELSE)::build)).containsExactly("content");
  }

  @Test
  void norDoesOneThatIsGivenUpLaterInTheLoop() {
    NhsNumber third = new NhsNumber("9991234578");
    DigitalLetter.Builder digital = DigitalLetter.builder().sender(TRUST, "Example Hospital");
    digital.patient(IMOGEN).pdf(HERS, "Yours").build();
    digital.patient(SOMEONE_ELSE).pdf(HIS, "Yours");
    submission.addPdf(LEAFLET).patient(IMOGEN).build();
    submission.patient(SOMEONE_ELSE).referTo("Appointment/his");

    assertThat(leftOver(digital.patient(third)::build)).containsExactly("content");
    assertThat(leftOver(submission.patient(third)::build)).containsExactly("referTo");
  }

  @Test
  void aMessageHasNoValueOfARowWithNoPatientAndNoReferenceOfAnyEarlierOne() {
    NotifyMessage.Builder message = NotifyMessage.builder().routingPlan(new UUID(1, 2));
    assertThatThrownBy(message.patient(null).reference("r1").personalise("result", "Hers")::build)
        .hasMessageContaining("call patient");

    assertThat(leftOver(message.patient(IMOGEN).reference("r2")::build))
        .containsExactly("personalisation");
    assertThat(
            leftOver(
                message.patient(SOMEONE_ELSE).reference("r1").personalise("result", "His")::build))
        .containsExactly("reference");
  }

  @Test
  void aLoopThatGivesEachPatientAllTheirOwnPartsGoesOnWorking() {
    DigitalLetter.Builder digital = DigitalLetter.builder().sender(TRUST, "Example Hospital");
    LetterRequest.Builder leaflets =
        LetterRequest.builder()
            .sender(TRUST, "Example Hospital")
            .addDocument(Ref.of("DocumentReference/leaflet"));

    assertThat(List.of(IMOGEN, SOMEONE_ELSE))
        .allSatisfy(
            patient -> {
              assertThat(
                      digital
                          .patient(patient)
                          .pdf(LEAFLET, "Flu")
                          .description("Your jab")
                          .build()
                          .nhsNumber())
                  .isEqualTo(patient);
              assertThat(leaflets.subject(Ref.of(patient.toIdentifier())).build().nhsNumber())
                  .contains(patient);
            });
  }

  @Test
  void aBuilderMayBeMendedAndAskedAgainForTheSamePatient() {
    assertThatThrownBy(submission.addPdf(HERS)::build)
        .hasMessageStartingWith("patient: is required");
    submission.patient(IMOGEN).build();

    assertThat(submission.patient(IMOGEN).addPdf(LEAFLET).build().documents()).hasSize(2);
  }

  @Test
  void aDigitalLetterNeedsItsPdfAgainUnlessThatCameBeforeAnyPatient() {
    DigitalLetter.Builder own = DigitalLetter.builder().sender(TRUST, "Example Hospital");
    own.patient(IMOGEN).pdf(HERS, "Yours").build();
    DigitalLetter.Builder leaflets =
        DigitalLetter.builder().sender(TRUST, "Example Hospital").pdf(LEAFLET, "Flu");
    leaflets.patient(IMOGEN).build();

    assertThat(leftOver(own.patient(SOMEONE_ELSE)::build)).containsExactly("content");
    assertThat(own.pdf(HIS, "Yours").build().pdf()).isEqualTo(HIS);
    assertThat(leaflets.patient(SOMEONE_ELSE).build().nhsNumber()).isEqualTo(SOMEONE_ELSE);
  }

  @Test
  void aLoneRequestKeepsNoDocumentOrAddressOfTheLastPatients() {
    LetterRequest.Builder request =
        LetterRequest.builder().sender(TRUST, "Example Hospital").recipient("Imogen Example", HOME);
    request.patient(IMOGEN).addDocument(Ref.of("DocumentReference/1")).build();
    request.patient(SOMEONE_ELSE).addDocument(Ref.of("DocumentReference/2"));

    assertThat(leftOver(request::build)).containsExactly("payload", "recipient");
    assertThat(
            request
                .payload(List.of(Message.of(Ref.of("DocumentReference/2"))))
                .recipient("Sam Example", HOME)
                .build()
                .recipients()
                .get(0)
                .name())
        .contains("Sam Example");
  }

  @Test
  void anOrderIsOnePatientsWheneverItWasGiven() {
    PatientCommunicationRequest.Builder request =
        PatientCommunicationRequest.builder()
            .addOrder(Ref.of("ServiceRequest/1"))
            .requisition(SYSTEM, "1")
            .requester(Ref.of("PractitionerRole/2"))
            .addMedium(Medium.SMS);
    request.patient(Ref.of("Patient/1")).build();
    ReportRequest.Builder copy =
        ReportRequest.builder()
            .copyTo(Ref.of("PractitionerRole/9"))
            .requester(Ref.of("PractitionerRole/2"));
    copy.patient(Ref.of("Patient/1"))
        .addOrder(Ref.of("ServiceRequest/1"))
        .requisition(SYSTEM, "1")
        .build();
    copy.patient(Ref.of("Patient/2")).addOrder(Ref.of("ServiceRequest/2")).requisition(SYSTEM, "2");

    assertThat(leftOver(request.patient(Ref.of("Patient/2"))::build))
        .containsExactly("groupIdentifier", "about");
    assertThat(leftOver(copy::build)).containsExactly("about");
    assertThat(copy.about(List.of(Ref.of("ServiceRequest/2"))).build().recipient())
        .isEqualTo(Ref.of("PractitionerRole/9"));
  }

  @Test
  void aTaskNeedsTheNextPatientsGroupAndLosesNoNoteToThem() {
    CommunicationTask.Builder task = CommunicationTask.builder().description("Send a copy");
    task.request(copyFor("1"))
        .partOf(Ref.of("Task/1"))
        .requester(Ref.of("PractitionerRole/2"))
        .addNote(Note.of("Hard of hearing"))
        .build();

    assertThat(leftOver(task.request(copyFor("2"))::build)).containsExactly("partOf", "note");
  }

  @Test
  void aTaskHasNoNoteOfARowThatHadNoRequest() {
    CommunicationTask.Builder task = CommunicationTask.builder();
    assertThatThrownBy(
            task.request((ReportRequest) null).addNote(Note.of("Hard of hearing"))::build)
        .hasMessageContaining("call request");
    task.request(copyFor("2")).partOf(Ref.of("Task/2")).requester(Ref.of("PractitionerRole/2"));

    assertThat(leftOver(task::build)).containsExactly("note");
  }

  private static ReportRequest copyFor(String id) {
    return ReportRequest.builder()
        .id(id)
        .copyTo(Ref.of("PractitionerRole/9"))
        .requester(Ref.of("PractitionerRole/2"))
        .patient(Ref.of("Patient/" + id))
        .addOrder(Ref.of("ServiceRequest/" + id))
        .requisition(SYSTEM, id)
        .build();
  }

  private static List<String> leftOver(ThrowingCallable build) {
    List<Problem> problems = catchThrowableOfType(InvalidRecordException.class, build).problems();
    assertThat(problems).allMatch(problem -> problem.rule().equals("wrong-patient"));
    return problems.stream().map(Problem::path).toList();
  }
}
