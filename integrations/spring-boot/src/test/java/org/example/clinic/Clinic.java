package org.example.clinic;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Map;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.letter.ValidNhsNumber;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.tracking.LetterStatusEvent;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** An application with no word of configuration. */
@EnableAutoConfiguration
@RestController
class Clinic {

  record Job(
      NhsNumber patient, List<LetterRequest> letters, Map<String, LetterStatusEvent> events) {}

  record Form(@ValidNhsNumber String nhsNumber, @NotBlank String ward) {}

  record Search(NhsNumber patient, Integer page) {}

  @PostMapping("/letters")
  LetterSubmission letter(@RequestBody LetterSubmission letter) {
    return letter;
  }

  @PostMapping("/events")
  LetterStatusEvent event(@RequestBody LetterStatusEvent event) {
    return event;
  }

  @PostMapping("/messages")
  NotifyMessage message(@RequestBody NotifyMessage message) {
    return message;
  }

  @PostMapping("/jobs")
  Job job(@RequestBody Job job) {
    return job;
  }

  @PostMapping("/forms")
  Form form(@Valid @RequestBody Form form) {
    return form;
  }

  @GetMapping("/patients/{number}")
  List<Object> patient(
      @PathVariable("number") NhsNumber number, @RequestParam("sender") OdsCode sender) {
    return List.of(number, sender);
  }

  @GetMapping("/search")
  Search search(Search search) {
    return search;
  }

  @GetMapping("/checked")
  String checked(@RequestParam("number") @ValidNhsNumber String number) {
    return number;
  }

  @GetMapping("/wards/{ward}")
  Map<String, Integer> ward(@PathVariable("ward") int ward) {
    return Map.of("ward", ward);
  }

  @GetMapping("/built")
  LetterRequest built() {
    return LetterRequest.builder().build();
  }

  @GetMapping("/stored")
  LetterRequest stored() {
    return FhirMappers.letterRequest().read("{}").orElseThrow();
  }
}
