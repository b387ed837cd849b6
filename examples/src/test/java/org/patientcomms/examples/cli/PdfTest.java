package org.patientcomms.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.patientcomms.examples.cli.CommandLineTest.run;

import ca.uhn.fhir.context.FhirContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.DocumentReference;
import org.hl7.fhir.r4.model.Identifier;
import org.hl7.fhir.r4.model.Patient;
import org.hl7.fhir.r4.model.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.pdf.LetterPdfs;
import org.patientcomms.testing.SamplePdfs;
import tools.jackson.databind.json.JsonMapper;

class PdfTest {

  private static final NhsNumber PATIENT = new NhsNumber("9990548609");
  private static final NhsNumber OTHER = new NhsNumber("9991234578");
  private static final OdsCode SENDER = OdsCode.parse("X26");

  @TempDir Path folder;

  private String file(byte[] bytes) throws IOException {
    return Files.write(Files.createTempFile(folder, "", ""), bytes).toString();
  }

  private static LetterSubmission.Builder submission(NhsNumber... shown) {
    LetterSubmission.Builder letter =
        LetterSubmission.builder().patient(PATIENT).sender(SENDER, "Example");
    Stream.of(shown).forEach(number -> letter.addPdf(SamplePdfs.showing(number)));
    return letter;
  }

  private static FhirResource patient(String id, NhsNumber current) {
    Patient patient = new Patient();
    patient.setId(id);
    patient.addIdentifier().setSystem(NhsNumber.SYSTEM).setValue(current.digits());
    patient
        .addIdentifier()
        .setSystem(NhsNumber.SYSTEM)
        .setValue(OTHER.digits())
        .setUse(Identifier.IdentifierUse.OLD);
    return FhirMappers.resource(Patient.class).fromFhir(patient).orElseThrow();
  }

  @Test
  void aPdfIsCheckedAgainstThePatientAndTheNumbersThatAreAllowed() throws IOException {
    String pdf = file(SamplePdfs.showing(OTHER));

    assertThat(run("check", "--as", "pdf", "--patient", "999 123 4578", pdf).out())
        .endsWith(": valid pdf\n");
    assertThat(run("check", "--patient", "9990548609", pdf))
        .satisfies(
            run -> {
              assertThat(run.status()).isEqualTo(1);
              assertThat(run.out()).contains("[wrong-patient]");
            });
    assertThat(run("check", "--patient", "9990548609", "--allow", "9991234578", pdf).status())
        .isZero();
    assertThat(run("check", pdf).out()).contains("--patient NUMBER");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--as pdf",
        "--as letter --patient 9990548609",
        "--allow 9990548609",
        "--patient 9990548600"
      })
  void aWrongCallIsRefusedWithoutRepeatingANumber(String options) throws IOException {
    CommandLineTest.Run run =
        run(
            Stream.concat(
                    Stream.of(("check " + options).split(" ")),
                    Stream.of(file(SamplePdfs.showing(PATIENT))))
                .toArray(String[]::new));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out() + run.err()).contains("--").doesNotContain("99905486");
  }

  @Test
  void theLettersPdfsAreOpenedOnlyWhenAsked() throws IOException {
    LetterSubmission letter = submission(OTHER).build();
    DigitalLetter digital =
        DigitalLetter.builder()
            .patient(PATIENT)
            .sender(SENDER, "Example")
            .pdf(letter.pdf(), "Letter")
            .build();

    for (String json :
        List.of(
            FhirMappers.letterSubmission().toJson(letter),
            FhirMappers.submitLetterParameters().toJson(letter),
            FhirMappers.digitalLetter().toJson(digital))) {
      String file = file(json.getBytes(UTF_8));
      String type = JsonMapper.shared().readTree(json).get("resourceType").asString();
      assertThat(run("check", file).status()).isZero();
      assertThat(run("check", "--open-pdfs", file).out())
          .contains(": invalid", "error at " + type + ".", "[wrong-patient]");
      assertThat(run("check", "--open-pdfs", "--allow", OTHER.digits(), file).status()).isZero();
    }
  }

  @Test
  void thePatientsOwnOldNumberIsAllowedButNotARecipients() {
    LetterSubmission own = submission(PATIENT, OTHER).addContext(patient("own", PATIENT)).build();
    LetterSubmission mothers =
        submission(PATIENT, OTHER)
            .addContext(patient("mother", new NhsNumber("9993142719")))
            .request(request -> request.recipient(List.of(Ref.of("Patient/mother"))))
            .build();

    assertThat(LetterPdfs.check(own)).map(Problem::rule).containsExactly("patient-unconfirmed");
    assertThat(LetterPdfs.check(mothers)).map(Problem::rule).containsExactly("wrong-patient");
  }

  @Test
  void aSubmissionWithNoNhsNumberIsUnconfirmedAndStillCannotLabelTwoPeople() {
    Bundle bundle =
        FhirMappers.letterSubmission().toFhir(submission(PATIENT, PATIENT, OTHER).build());
    FhirContext.forR4Cached()
        .newTerser()
        .getAllPopulatedChildElementsOfType(
            bundle.getEntryFirstRep().getResource(), Reference.class)
        .stream()
        .filter(link -> NhsNumber.SYSTEM.equals(link.getIdentifier().getSystem()))
        .forEach(link -> link.setIdentifier(null).setReference("Patient/7"));
    bundle.getEntry().stream()
        .map(Bundle.BundleEntryComponent::getResource)
        .filter(DocumentReference.class::isInstance)
        .forEach(document -> ((DocumentReference) document).setSubject(new Reference("Patient/7")));

    assertThat(LetterPdfs.check(FhirMappers.letterSubmission().fromFhir(bundle).orElseThrow()))
        .map(Problem::rule)
        .containsExactly("patient-unconfirmed", "patient-unconfirmed", "wrong-patient");
  }
}
