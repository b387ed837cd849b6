package org.example.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.validation.Validation;
import java.io.IOException;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import tools.jackson.databind.json.JsonMapper;

final class Main {

  private Main() {}

  public static void main(String[] args) throws IOException {
    LetterSubmission.Builder builder =
        LetterSubmission.builder()
            .patient(new NhsNumber("9990548609"))
            .sender(new OdsCode("ZZ901"), "Example Hospital")
            .addPdf("%PDF-1.4 %%EOF".getBytes(UTF_8));
    LetterSubmission letter = builder.build();
    var mapper = FhirMappers.letterSubmission();
    System.out.println("XML " + mapper.read(mapper.toXml(letter)).orElseThrow().equals(letter));
    System.out.println(
        "HAPI " + mapper.fromFhir(mapper.toFhir(letter)).orElseThrow().equals(letter));
    System.out.println(
        "Jackson "
            + JsonMapper.builder()
                .findAndAddModules()
                .build()
                .writeValueAsString(letter)
                .equals(mapper.toJson(letter)));
    System.out.println(
        mapper
            .read(mapper.toJson(letter).replace("9990548609", "9990548600"))
            .problems()
            .get(0)
            .rule());
    System.out.println(
        Validation.buildDefaultValidatorFactory().getValidator().validate(letter).size()
            + " violations");
    try {
      builder.addPdf(new byte[1]).build();
    } catch (InvalidRecordException refused) {
      System.out.println(refused.problems().get(0).rule());
    }
  }
}
