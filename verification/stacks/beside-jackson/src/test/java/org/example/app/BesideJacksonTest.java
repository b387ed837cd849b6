package org.example.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.parser.IParser;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.hl7.fhir.r4.model.Bundle;
import org.junit.jupiter.api.Test;
import org.patientcomms.fhir.FhirMapper;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;

class BesideJacksonTest {

  private final FhirMapper<LetterSubmission, Bundle> mapper = FhirMappers.letterSubmission();
  private final LetterSubmission letter =
      LetterSubmission.builder()
          .patient(new NhsNumber("9990548609"))
          .sender(new OdsCode("ZZ901"), "Example Hospital")
          .addPdf("%PDF-1.4 %%EOF".getBytes(UTF_8))
          .build();

  @Test
  void hapisParsersReadWhatTheMappersWriteAndTheOtherWayRound() {
    FhirContext hapi = FhirContext.forR4();
    hapi.getParserOptions().setOverrideResourceIdWithBundleEntryFullUrl(false);
    Bundle parsed = hapi.newJsonParser().parseResource(Bundle.class, mapper.toJson(letter));

    assertThat(mapper.fromFhir(parsed).orElseThrow()).isEqualTo(letter);
    for (IParser parser : List.of(hapi.newJsonParser(), hapi.newXmlParser())) {
      assertThat(mapper.read(parser.encodeResourceToString(mapper.toFhir(letter))).orElseThrow())
          .isEqualTo(letter);
    }
  }

  @Test
  void theApplicationsOwnJacksonStillWorks() throws IOException {
    ObjectMapper own = new ObjectMapper().findAndRegisterModules();

    assertThat(own.readValue(own.writeValueAsString(letter), LetterSubmission.class))
        .isEqualTo(letter);
  }
}
