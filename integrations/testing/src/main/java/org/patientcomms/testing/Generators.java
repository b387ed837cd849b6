package org.patientcomms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.UUID;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Builders;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.Message;
import org.patientcomms.datatypes.Note;
import org.patientcomms.datatypes.RequestDetails;
import org.patientcomms.directory.CareService;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.Purpose;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.internal.identity.NhsNumberFormat;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.notify.NotifyBatch;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyReply;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.MessageNews;

/**
 * jqwik generators of valid records. All data is synthetic, and NHS numbers are in the 999 test
 * range. The same seed gives the same records within one release.
 *
 * <p>Text is awkward on purpose: it has markup characters, line breaks and several scripts.
 */
public final class Generators {

  private Generators() {}

  /** Returns NHS numbers that begin 999. */
  public static Arbitrary<NhsNumber> nhsNumbers() {
    return Arbitraries.longs().between(9_990_000_000L, 9_999_999_999L).map(Generators::nextValid);
  }

  /** Returns ODS codes that begin ZZ. */
  public static Arbitrary<OdsCode> odsCodes() {
    return Arbitraries.integers().between(100, 999).map(number -> new OdsCode("ZZ" + number));
  }

  /** Returns letter requests, with any of their optional elements. */
  public static Arbitrary<LetterRequest> letterRequests() {
    return Builders.withBuilder(LetterRequest::builder)
        .use(nhsNumbers())
        .in(LetterRequest.Builder::patient)
        .use(Parts.refs("Organization", "Practitioner", "Device"))
        .in(LetterRequest.Builder::requester)
        .use(Parts.some(Parts.refs("DocumentReference").map(Message::of)))
        .in(LetterRequest.Builder::payload)
        .use(Arbitraries.of(LetterRequest.Status.class))
        .in(LetterRequest.Builder::status)
        .use(Parts.few(Parts.refs("Patient", "RelatedPerson", "CareTeam")))
        .in(LetterRequest.Builder::recipient)
        .use(Parts.few(Parts.identifiers()))
        .in(LetterRequest.Builder::identifier)
        .use(Parts.few(Parts.concepts()))
        .in(LetterRequest.Builder::category)
        .use(Parts.few(Parts.concepts()))
        .in(LetterRequest.Builder::reasonCode)
        .use(Parts.few(Parts.refs("Appointment", "Location")))
        .in(LetterRequest.Builder::about)
        .use(Parts.ids().optional())
        .in(LetterRequest.Builder::id)
        .use(Parts.identifiers().optional(0.3))
        .in(LetterRequest.Builder::groupIdentifier)
        .use(Parts.dateTimes().optional())
        .in(LetterRequest.Builder::authoredOn)
        .use(Parts.flags().optional(0.3))
        .in(LetterRequest.Builder::doNotPerform)
        .use(odsCodes())
        .withProbability(0.7)
        .in((letter, code) -> letter.sender(code, "Example Hospital"))
        .use(Parts.details())
        .in(LetterRequest.Builder::details)
        .use(Parts.extras())
        .in(LetterRequest.Builder::extras)
        .build(LetterRequest.Builder::build);
  }

  /** Returns submissions with one or two small documents, which begin as PDFs do. */
  public static Arbitrary<LetterSubmission> letterSubmissions() {
    Arbitrary<byte[]> pdfs =
        Parts.texts().map(text -> ("%PDF-1.4 " + text + "\n%%EOF").getBytes(UTF_8));
    return Builders.withBuilder(LetterSubmission::builder)
        .use(nhsNumbers())
        .in(LetterSubmission.Builder::patient)
        .use(odsCodes())
        .in((letter, code) -> letter.sender(code, "Example Hospital"))
        .use(pdfs)
        .in(LetterSubmission.Builder::addPdf)
        .use(pdfs)
        .withProbability(0.3)
        .in((letter, pdf) -> letter.addPdf(pdf, "Leaflet"))
        .use(Parts.ids())
        .in((letter, id) -> letter.request(request -> request.id(id)))
        .use(Parts.dateTimes())
        .in((letter, time) -> letter.request(request -> request.authoredOn(time)))
        .use(Parts.few(Parts.identifiers()))
        .in((letter, ids) -> letter.request(request -> request.identifier(ids)))
        .use(Parts.details())
        .in((letter, details) -> letter.request(request -> request.details(details)))
        .build(LetterSubmission.Builder::build);
  }

  /** Returns Digital Letters with a small document, which begins as a PDF does. */
  public static Arbitrary<DigitalLetter> digitalLetters() {
    return Builders.withBuilder(DigitalLetter::builder)
        .use(nhsNumbers())
        .in(DigitalLetter.Builder::patient)
        .use(odsCodes())
        .in((letter, code) -> letter.sender(code, "Example Hospital"))
        .use(Parts.texts())
        .in((letter, text) -> letter.pdf(("%PDF-1.4 " + text + "\n%%EOF").getBytes(UTF_8), text))
        .use(Parts.ids())
        .in((letter, name) -> letter.id(UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString()))
        .use(Parts.instants().map(FhirDateTime::from))
        .in(DigitalLetter.Builder::date)
        .use(
            Arbitraries.of(DigitalLetter.APPOINTMENT, DigitalLetter.OUTPATIENT_APPOINTMENT)
                .optional(0.5))
        .in(DigitalLetter.Builder::type)
        .use(Parts.few(Parts.identifiers()))
        .in(DigitalLetter.Builder::identifier)
        .use(Parts.extras())
        .in(DigitalLetter.Builder::extras)
        .build(DigitalLetter.Builder::build);
  }

  /** Returns requests and prohibitions of one edition. */
  public static Arbitrary<PatientCommunicationRequest> patientCommunicationRequests(
      Edition edition) {
    boolean published = edition == Edition.V1_0_0;
    return Builders.withBuilder(() -> PatientCommunicationRequest.builder().edition(edition))
        .use(Parts.refs("Patient"))
        .in(PatientCommunicationRequest.Builder::patient)
        .use(
            Parts.some(
                published ? Parts.refs("ServiceRequest") : Parts.refs("ServiceRequest", "Task")))
        .in(PatientCommunicationRequest.Builder::about)
        .use(Parts.ids())
        .in((request, number) -> request.requisition("https://example.org/requisition", number))
        .use(Parts.refs("PractitionerRole", "Patient", "Organization"))
        .in(PatientCommunicationRequest.Builder::requester)
        .use(Parts.dateTimes())
        .in(PatientCommunicationRequest.Builder::authoredOn)
        .use(Arbitraries.of(Medium.class))
        .in(PatientCommunicationRequest.Builder::addMedium)
        .use(Arbitraries.of(Medium.class))
        .withProbability(0.3)
        .in(PatientCommunicationRequest.Builder::addMedium)
        .use(Arbitraries.of(Purpose.class))
        .withProbability(published ? 0.5 : 1)
        .in(PatientCommunicationRequest.Builder::addPurpose)
        .use(Arbitraries.of(Purpose.class))
        .withProbability(0.2)
        .in(PatientCommunicationRequest.Builder::addPurpose)
        .use(Parts.concepts())
        .withProbability(published ? 0.3 : 0)
        .in(PatientCommunicationRequest.Builder::addReasonCode)
        .use(Parts.refs("Organization"))
        .withProbability(edition == Edition.V0_3 ? 1 : 0.5)
        .in(PatientCommunicationRequest.Builder::sender)
        .use(Parts.flags().optional(0.6))
        .in(PatientCommunicationRequest.Builder::doNotPerform)
        .use(Parts.ids().optional())
        .in(PatientCommunicationRequest.Builder::id)
        .use(Parts.few(Parts.identifiers()))
        .in(PatientCommunicationRequest.Builder::identifier)
        .use(Parts.few(Parts.messages()))
        .in(PatientCommunicationRequest.Builder::payload)
        .use(Parts.details())
        .in(PatientCommunicationRequest.Builder::details)
        .use(Parts.extras())
        .in(PatientCommunicationRequest.Builder::extras)
        .build(PatientCommunicationRequest.Builder::build);
  }

  /** Returns requests for copies and for urgent results, of one edition. */
  public static Arbitrary<ReportRequest> reportRequests(Edition edition) {
    return Builders.withBuilder(() -> ReportRequest.builder().edition(edition))
        .use(Parts.refs("PractitionerRole", "Patient"))
        .in(ReportRequest.Builder::copyTo)
        .use(Parts.details())
        .in(ReportRequest.Builder::details)
        .use(Parts.refs("PractitionerRole"))
        .withProbability(0.5)
        .in((request, clinician) -> request.urgentTo(clinician).details(RequestDetails.none()))
        .use(Parts.refs("Patient"))
        .in(ReportRequest.Builder::patient)
        .use(Parts.some(Parts.refs("ServiceRequest")))
        .in(ReportRequest.Builder::about)
        .use(Parts.ids())
        .in(
            (request, number) ->
                request.id(number).requisition("https://example.org/requisition", number))
        .use(Parts.refs("PractitionerRole"))
        .in(ReportRequest.Builder::requester)
        .use(Parts.dateTimes())
        .in(ReportRequest.Builder::authoredOn)
        .use(Parts.few(Parts.concepts()))
        .in(ReportRequest.Builder::medium)
        .use(Parts.refs("Organization"))
        .withProbability(edition == Edition.V0_3 ? 1 : 0.5)
        .in(ReportRequest.Builder::sender)
        .use(Parts.few(Parts.identifiers()))
        .in(ReportRequest.Builder::identifier)
        .use(Parts.few(Parts.messages()))
        .in(ReportRequest.Builder::payload)
        .use(Parts.extras())
        .in(ReportRequest.Builder::extras)
        .build(ReportRequest.Builder::build);
  }

  /** Returns the Tasks of requests, at any status. */
  public static Arbitrary<CommunicationTask> communicationTasks() {
    return Builders.withBuilder(CommunicationTask::builder)
        .use(reportRequests(Edition.V1_0_0))
        .in((task, request) -> task.request(request).requester(request.requester()))
        .use(Parts.refs("Task"))
        .in(CommunicationTask.Builder::partOf)
        .use(Arbitraries.of(CommunicationTask.Status.class))
        .in(CommunicationTask.Builder::status)
        .use(Parts.dateTimes())
        .in(CommunicationTask.Builder::authoredOn)
        .use(Parts.ids().optional())
        .in(CommunicationTask.Builder::id)
        .use(Parts.concepts().optional(0.3))
        .in(CommunicationTask.Builder::statusReason)
        .use(Parts.concepts().optional(0.3))
        .in(CommunicationTask.Builder::businessStatus)
        .use(Parts.texts().optional(0.3))
        .in(CommunicationTask.Builder::description)
        .use(Parts.spans().optional(0.3))
        .in(CommunicationTask.Builder::executionPeriod)
        .use(Parts.refs("Organization").optional())
        .in(CommunicationTask.Builder::owner)
        .use(Parts.few(Parts.texts().map(Note::of)))
        .in(CommunicationTask.Builder::note)
        .use(Parts.extras())
        .in(CommunicationTask.Builder::extras)
        .build(CommunicationTask.Builder::build);
  }

  /** Returns services with any of their optional elements, and at least one location. */
  public static Arbitrary<CareService> careServices() {
    return Services.services();
  }

  /**
   * Returns changes with any of their members, whose strings may be empty or hold any character.
   */
  public static Arbitrary<LetterStatusChange> letterStatusChanges() {
    return Events.changes();
  }

  /** Returns events of one format, each about a letter of its own. */
  public static Arbitrary<LetterStatusEvent> letterStatusEvents(LetterStatusEvent.Format format) {
    return Events.events(format);
  }

  /** Returns messages of ordinary and free-text plans, with any of their optional members. */
  public static Arbitrary<NotifyMessage> notifyMessages() {
    return Messages.messages();
  }

  /** Returns batches of up to four messages. */
  public static Arbitrary<NotifyBatch> notifyBatches() {
    return Messages.batches();
  }

  /** Returns replies of each kind. */
  public static Arbitrary<NotifyReply> notifyReplies() {
    return Messages.replies();
  }

  /**
   * Returns the news of one message or one Digital Letter, in no order, and often with repeats and
   * at odds with itself.
   */
  public static Arbitrary<List<MessageNews>> messageNews() {
    return Messages.news();
  }

  private static NhsNumber nextValid(long start) {
    for (long number = start; ; number = number == 9_999_999_999L ? 9_990_000_000L : number + 1) {
      if (NhsNumberFormat.isSound(Long.toString(number))) {
        return new NhsNumber(Long.toString(number));
      }
    }
  }
}
