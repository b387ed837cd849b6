package org.patientcomms.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.validation.ConstraintViolationException;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.Patient;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;

/** Builds the Bundle for {@code $submit-letter}, and shows what a mistake looks like. */
public final class SendLetter {

  private SendLetter() {}

  public static void main(String[] args) {
    byte[] pdf = "%PDF-1.4 Your appointment is on 9 March.".getBytes(UTF_8);

    Patient patient = new Patient();
    patient.setId("imogen");
    patient.addIdentifier().setSystem(NhsNumber.SYSTEM).setValue("9990548609");
    patient.addAddress().addLine("14 Larkspur Row").setPostalCode("ZZ99 3CZ");

    LetterSubmission.Builder builder =
        LetterSubmission.builder()
            .patient(NhsNumber.parse("999 054 8609"))
            .sender(OdsCode.parse("X26"), "Example Hospital")
            .addPdf(pdf, "Appointment letter")
            .addContext(FhirMappers.resource(Patient.class).fromFhir(patient).orElseThrow())
            .request(
                request ->
                    request.addIdentifier(BusinessId.of("https://example.org/letter", "L-41")));

    Bundle bundle = FhirMappers.letterSubmission().toFhir(builder.build());
    System.out.println(
        "Built a transaction of "
            + bundle.getEntry().stream().map(entry -> entry.getResource().fhirType()).toList());

    try {
      builder
          .patient(NhsNumber.parse("999 314 2719"))
          .addPdf("Dear patient".getBytes(UTF_8))
          .build();
    } catch (ConstraintViolationException e) {
      System.out.println("With another NHS number and a file that is no PDF:");
      System.out.print(e.getMessage() == null ? "" : e.getMessage().indent(2));
    }
  }
}
