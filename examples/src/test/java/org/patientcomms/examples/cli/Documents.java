package org.patientcomms.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.Purpose;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.ReturnReason;
import org.patientcomms.tracking.json.LetterEvents;

/** Synthetic input for the command line. */
final class Documents {

  private Documents() {}

  static LetterSubmission submission(byte[] pdf) {
    return LetterSubmission.builder()
        .patient(new NhsNumber("9990548609"))
        .sender(new OdsCode("ZZ901"), "Ysbyty Gŵyr")
        .addPdf(pdf)
        .build();
  }

  static LetterSubmission submission() {
    return submission("%PDF-1.4 %%EOF".getBytes(UTF_8));
  }

  static String letter() {
    return FhirMappers.letterRequest().toJson(submission().request());
  }

  static PatientCommunicationRequest patientRequest(Edition edition) {
    return PatientCommunicationRequest.builder()
        .edition(edition)
        .patient(Ref.of("Patient/1"))
        .addOrder(Ref.of("ServiceRequest/1"))
        .requisition("https://example.org/requisition", "1")
        .requester(Ref.of("Patient/1"))
        .addMedium(Medium.SMS)
        .addPurpose(Purpose.REMINDER)
        .build();
  }

  static DigitalLetter digitalLetter(byte[] pdf) {
    return DigitalLetter.builder()
        .patient(new NhsNumber("9990548609"))
        .sender(new OdsCode("ZZ901"), "Ysbyty Gŵyr")
        .pdf(pdf, "Recall")
        .build();
  }

  static ReportRequest reportRequest(Edition edition) {
    return ReportRequest.builder()
        .edition(edition)
        .id("1")
        .urgentTo(Ref.of("PractitionerRole/1"))
        .patient(Ref.of("Patient/1"))
        .addOrder(Ref.of("ServiceRequest/1"))
        .requisition("https://example.org/requisition", "1")
        .requester(Ref.of("PractitionerRole/1"))
        .build();
  }

  static String event(String letter, LetterStatus status, int minute) {
    LetterStatusChange.Builder change =
        LetterStatusChange.builder()
            .domainId(letter)
            .status(status)
            .origin(
                LetterStatusChange.Origin.of(
                    "letter-rendering",
                    "/data-plane/letter-rendering/example",
                    "client/example/letter-request/" + letter,
                    "e1"))
            .specificationId("c5")
            .billingRef("c5")
            .supplierId("example-print")
            .groupId("recall");
    return LetterEvents.toJson(
        LetterStatusEvent.builder()
            .source("/data-plane/supplier-api/example")
            .subject("letter-origin/a/letter/" + letter.replaceAll("\\p{Cntrl}", ""))
            .time(Instant.parse("2026-03-09T09:00:00Z").plusSeconds(60L * minute))
            .data(
                (status == LetterStatus.RETURNED ? change.reason(ReturnReason.R07) : change)
                    .build())
            .build());
  }
}
