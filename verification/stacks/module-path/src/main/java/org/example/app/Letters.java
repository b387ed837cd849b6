package org.example.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;

final class Letters {

  private Letters() {}

  static LetterSubmission.Builder letter() {
    return LetterSubmission.builder()
        .patient(new NhsNumber("9990548609"))
        .sender(new OdsCode("ZZ901"), "Example Hospital")
        .addPdf("%PDF-1.4 %%EOF".getBytes(UTF_8));
  }

  static LetterStatusEvent event() {
    return LetterStatusEvent.builder()
        .format(LetterStatusEvent.Format.DRAFT)
        .source("/data-plane/supplier-api")
        .data(
            LetterStatusChange.builder()
                .domainId("letter-1")
                .status(LetterStatus.PRINTED)
                .sourceSubject("customer/9be7bd7d-5fb3-4f34-a6dd-1a23f1d9f583")
                .build())
        .build();
  }
}
