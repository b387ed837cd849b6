package org.example.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.directory.CareService;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.notify.BatchReply;
import org.patientcomms.notify.ErrorReply;
import org.patientcomms.notify.LetterAcknowledgement;
import org.patientcomms.notify.MessageHistory;
import org.patientcomms.notify.MessageReply;
import org.patientcomms.notify.MessageSent;
import org.patientcomms.notify.NotifyBatch;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyReply;
import org.patientcomms.notify.ReportRow;
import org.patientcomms.tracking.CallbackItem;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.MessageUpdate;
import org.patientcomms.tracking.RecipientResponse;
import org.patientcomms.tracking.ReturnedMail;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** An application with no word of configuration. */
@SpringBootApplication
@RestController
class Application {

  static final String LETTER =
      FhirMappers.letterSubmission()
          .toJson(
              LetterSubmission.builder()
                  .patient(new NhsNumber("9990548609"))
                  .sender(new OdsCode("ZZ901"), "Hôpital Quillfeather")
                  .addPdf("%PDF-1.4 %%EOF".getBytes(UTF_8))
                  .build());

  /** It has every record of the catalogue. */
  record Everything(
      NhsNumber patient,
      Ref ref,
      List<LetterRequest> a,
      DigitalLetter b,
      LetterStatusChange c,
      PatientCommunicationRequest d,
      ReportRequest e,
      CommunicationTask f,
      CareService g,
      FhirResource h,
      LetterStatusEvent i,
      LetterHistory j,
      NotifyMessage k,
      NotifyBatch l,
      NotifyReply m,
      MessageReply n,
      BatchReply o,
      ErrorReply p,
      CallbackItem q,
      ChannelUpdate r,
      MessageUpdate s,
      ReturnedMail t,
      RecipientResponse u,
      MessageSent v,
      LetterAcknowledgement w,
      ReportRow x,
      MessageHistory y) {}

  @PostMapping("/letters")
  LetterSubmission letter(@RequestBody LetterSubmission letter) {
    return letter;
  }

  @PostMapping("/everything")
  void everything(@RequestBody Everything everything) {}
}
