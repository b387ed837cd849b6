package org.patientcomms.examples;

import jakarta.validation.ConstraintViolationException;
import java.io.IOException;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.Patient;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.pdf.LetterPdfs;

/** Builds the Bundle for {@code $submit-letter}, and shows what a mistake looks like. */
public final class SendLetter {

  private SendLetter() {}

  public static void main(String[] args) throws IOException {
    byte[] pdf = MailMerge.appointmentLetter("999 054 8609");

    Patient patient = new Patient();
    patient.setId("imogen");
    patient.addIdentifier().setSystem(NhsNumber.SYSTEM).setValue("9990548609");
    patient.addAddress().addLine("14 Larkspur Row").setPostalCode("ZZ9 9ZZ");

    LetterSubmission letter =
        LetterSubmission.builder()
            .patient(NhsNumber.parse("999 054 8609"))
            .sender(OdsCode.parse("X26"), "Example Hospital")
            .addPdf(pdf, "Appointment letter")
            .addContext(FhirMappers.resource(Patient.class).fromFhir(patient).orElseThrow())
            .request(
                request ->
                    request.addIdentifier(BusinessId.of("https://example.org/letter", "L-41")))
            .build();
    Bundle bundle = FhirMappers.letterSubmission().toFhir(letter);
    System.out.println(
        "Built a transaction of "
            + bundle.getEntry().stream().map(entry -> entry.getResource().fhirType()).toList());

    System.out.println(
        letter.isToBeSent() && LetterPdfs.check(letter).stream().noneMatch(Problem::isError)
            ? "Post it to " + letter.recipients().get(0).address().orElseThrow().toLines()
            : "Do not print it");

    System.out.println("The next patient's PDF, after a slip in the mail merge:");
    LetterPdfs.check(MailMerge.appointmentLetter("999 314 2719"), letter.nhsNumber().orElseThrow())
        .forEach(problem -> System.out.println("  " + problem));

    try {
      letter.toBuilder().patient(NhsNumber.parse("999 314 2719")).build();
    } catch (ConstraintViolationException e) {
      System.out.println("A copy for another patient, with the first one's PDF:");
      System.out.print(e.getMessage() == null ? "" : e.getMessage().indent(2));
    }
  }
}
