package org.patientcomms.fhir;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;
import org.patientcomms.directory.CareService;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.testing.Generators;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;

/** The generators, under the names by which properties ask for them. */
interface Records {

  @Provide
  default Arbitrary<LetterRequest> letters() {
    return Generators.letterRequests();
  }

  @Provide
  default Arbitrary<LetterSubmission> submissions() {
    return Generators.letterSubmissions();
  }

  @Provide
  default Arbitrary<PatientCommunicationRequest> patientRequests() {
    return Arbitraries.of(Edition.class).flatMap(Generators::patientCommunicationRequests);
  }

  @Provide
  default Arbitrary<CareService> services() {
    return Generators.careServices();
  }

  @Provide
  default Arbitrary<LetterStatusChange> changes() {
    return Generators.letterStatusChanges();
  }

  @Provide
  default Arbitrary<LetterStatusEvent> events() {
    return Arbitraries.of(LetterStatusEvent.Format.class).flatMap(Generators::letterStatusEvents);
  }

  @Provide
  default Arbitrary<ReportRequest> reportRequests() {
    return Arbitraries.of(Edition.class).flatMap(Generators::reportRequests);
  }

  @Provide
  default Arbitrary<CommunicationTask> tasks() {
    return Generators.communicationTasks();
  }

  @Provide
  default Arbitrary<DigitalLetter> digitalLetters() {
    return Generators.digitalLetters();
  }
}
