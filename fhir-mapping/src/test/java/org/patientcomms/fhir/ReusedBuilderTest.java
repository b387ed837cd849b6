package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.patientcomms.fhir.Samples.IMOGEN;
import static org.patientcomms.fhir.Samples.SOMEONE_ELSE;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Problem;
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
import org.patientcomms.letter.OdsCode;
import org.patientcomms.letter.PostalAddress;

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

    assertThat(leftOver(copy.patient(SOMEONE_ELSE)::build)).containsExactly("pdf");
  }

  @Test
  void aLeafletThatIsGivenBeforeAnyPatientGoesToEachWithTheirOwnIdAndAddress() {
    submission.addPdf(LEAFLET);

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

  @Test
  void butNotWithTheLastPatientsAddressCarerOrAppointment() {
    submission
        .addPdf(LEAFLET)
        .recipient("Imogen Example", HOME)
        .patient(IMOGEN)
        .referTo("Appointment/1")
        .request(request -> request.addRecipient(Ref.of("RelatedPerson/1")))
        .build();

    assertThat(leftOver(submission.patient(SOMEONE_ELSE)::build))
        .containsExactly("recipient", "referTo", "request");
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
