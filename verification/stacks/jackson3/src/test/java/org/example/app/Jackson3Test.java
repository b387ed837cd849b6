package org.example.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.patientcomms.InvalidDataException;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;
import tools.jackson.databind.json.JsonMapper;

class Jackson3Test {

  record Update(NhsNumber patient, LetterStatusEvent event) {}

  private static final JsonMapper MAPPER = JsonMapper.builder().findAndAddModules().build();

  @Test
  void anEventInAUsersClassIsACloudEventAndIsChecked() {
    Update update =
        new Update(
            new NhsNumber("9990548609"),
            LetterStatusEvent.builder()
                .format(LetterStatusEvent.Format.DRAFT)
                .source("/data-plane/supplier-api")
                .data(
                    LetterStatusChange.builder()
                        .domainId("letter-1")
                        .status(LetterStatus.PRINTED)
                        .sourceSubject("customer/9be7bd7d-5fb3-4f34-a6dd-1a23f1d9f583")
                        .build())
                .build());
    String json = MAPPER.writeValueAsString(update);

    assertThat(json)
        .isEqualTo(
            "{\"patient\":\"9990548609\",\"event\":" + LetterEvents.toJson(update.event()) + "}");
    assertThat(MAPPER.readValue(json, Update.class)).isEqualTo(update);
    assertThatThrownBy(() -> MAPPER.readValue(json.replace("specversion", "version"), Update.class))
        .hasCauseInstanceOf(InvalidDataException.class);
  }

  @Test
  void aLetterAsksForTheArtifactThatCanWriteIt() {
    LetterSubmission letter =
        LetterSubmission.builder()
            .patient(new NhsNumber("9990548609"))
            .sender(new OdsCode("ZZ901"), "Example Hospital")
            .addPdf("%PDF-1.4 %%EOF".getBytes(UTF_8))
            .build();

    assertThatThrownBy(() -> MAPPER.writeValueAsString(letter))
        .hasMessageContaining("needs patient-comms-fhir-mapping");
  }
}
