package org.example.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.validation.Valid;
import java.util.List;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.letter.ValidNhsNumber;
import org.patientcomms.tracking.LetterStatusEvent;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** An application with no word of configuration. */
@SpringBootApplication
@RestController
class Application {

  static final LetterSubmission SUBMISSION =
      LetterSubmission.builder()
          .patient(new NhsNumber("9990548609"))
          .sender(new OdsCode("ZZ901"), "Hôpital Quillfeather")
          .addPdf(("%PDF-" + "x".repeat(400_000) + "%%EOF").getBytes(UTF_8))
          .build();
  static final String LETTER = FhirMappers.letterSubmission().toJson(SUBMISSION);

  record Job(List<LetterRequest> letters, @ValidNhsNumber String number) {}

  @PostMapping("/letters")
  Mono<LetterSubmission> letter(@RequestBody Mono<LetterSubmission> letter) {
    return letter;
  }

  @PostMapping("/event")
  LetterStatusEvent event(@RequestBody LetterStatusEvent event) {
    return event;
  }

  @PostMapping("/events")
  Flux<LetterStatusEvent> events(@RequestBody Flux<LetterStatusEvent> events) {
    return events;
  }

  @PostMapping("/jobs")
  Job job(@Valid @RequestBody Job job) {
    return job;
  }

  @GetMapping("/patients/{number}/{ward}")
  List<Object> patient(@PathVariable NhsNumber number, @PathVariable int ward) {
    return List.of(number, ward);
  }
}
