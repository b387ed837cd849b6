package org.example.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.patientcomms.InvalidDataException;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;

class Jackson2Test {

  record Job(NhsNumber patient, LetterSubmission letter) {}

  private static final Job JOB =
      new Job(
          new NhsNumber("9990548609"),
          LetterSubmission.builder()
              .patient(new NhsNumber("9990548609"))
              .sender(new OdsCode("ZZ901"), "Example Hospital")
              .addPdf("%PDF-1.4 %%EOF".getBytes(UTF_8))
              .build());

  @Test
  void aLetterInAUsersClassIsFhirAndIsChecked() throws IOException {
    ObjectMapper mapper = new ObjectMapper().findAndRegisterModules();
    String json = mapper.writeValueAsString(JOB);

    assertThat(json)
        .isEqualTo(
            "{\"patient\":\"9990548609\",\"letter\":"
                + FhirMappers.letterSubmission().toJson(JOB.letter())
                + "}");
    assertThat(mapper.readValue(json, Job.class)).isEqualTo(JOB);
    assertThat(mapper.readValue("{\"digits\":\"9990548609\"}", NhsNumber.class))
        .isEqualTo(JOB.patient());
    assertThatThrownBy(() -> mapper.readValue(json.replace("active", "sent"), Job.class))
        .hasCauseInstanceOf(InvalidDataException.class);
  }

  @Test
  void withoutTheModuleNoHalfLetterIsWritten() {
    assertThatThrownBy(() -> new ObjectMapper().writeValueAsString(JOB))
        .hasMessageContaining("register Jackson2Module");
  }
}
