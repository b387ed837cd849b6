package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hl7.fhir.r4.model.Resource;
import org.patientcomms.directory.CareService;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;

class RoundTripTest implements Records {

  @Property(tries = 150, seed = "1")
  void aLetterRequestComesBackEqual(@ForAll("letters") LetterRequest letter) {
    assertComesBack(FhirMappers.letterRequest(), letter);
    assertSurvivesHapisEncoder(FhirMappers.letterRequest(), letter);
    assertThat(letter.toBuilder().build()).isEqualTo(letter);
  }

  @Property(tries = 60, seed = "2")
  void aSubmissionComesBackEqualAsABundleAndAsParameters(
      @ForAll("submissions") LetterSubmission letter) {
    assertComesBack(FhirMappers.letterSubmission(), letter);
    assertComesBack(FhirMappers.submitLetterParameters(), letter);
    assertSurvivesHapisEncoder(FhirMappers.submitLetterParameters(), letter);
    assertThat(letter.toBuilder().build()).isEqualTo(letter);
  }

  @Property(tries = 150, seed = "3")
  void aPatientRequestComesBackEqual(
      @ForAll("patientRequests") PatientCommunicationRequest request) {
    assertComesBack(FhirMappers.patientCommunicationRequest(request.edition()), request);
    assertSurvivesHapisEncoder(FhirMappers.patientCommunicationRequest(request.edition()), request);
    assertThat(request.toBuilder().build()).isEqualTo(request);
  }

  @Property(tries = 300, seed = "4")
  void aStatusChangeComesBackEqualWhateverItsStrings(@ForAll("changes") LetterStatusChange change) {
    assertComesBack(FhirMappers.letterStatusChange(), change);
    assertSurvivesHapisEncoder(FhirMappers.letterStatusChange(), change);
  }

  @Property(tries = 100, seed = "5")
  void aServiceComesBackEqual(@ForAll("services") CareService service) {
    assertComesBack(FhirMappers.careService(), service);
    assertSurvivesHapisEncoder(FhirMappers.careService(), service);
  }

  @Property(tries = 300, seed = "6")
  void anEventComesBackEqualThroughBytes(@ForAll("events") LetterStatusEvent event) {
    assertThat(LetterEvents.read(LetterEvents.toJson(event).getBytes(UTF_8)).orElseThrow())
        .isEqualTo(event);
    assertThat(event.toBuilder().build()).isEqualTo(event);
  }

  @Property(tries = 100, seed = "7")
  void aReportRequestAndATaskComeBackEqual(
      @ForAll("reportRequests") ReportRequest request, @ForAll("tasks") CommunicationTask task) {
    assertComesBack(FhirMappers.reportRequest(request.edition()), request);
    assertComesBack(FhirMappers.communicationTask(), task);
    assertSurvivesHapisEncoder(FhirMappers.reportRequest(request.edition()), request);
    assertSurvivesHapisEncoder(FhirMappers.communicationTask(), task);
    assertThat(request.toBuilder().build()).isEqualTo(request);
    assertThat(task.toBuilder().build()).isEqualTo(task);
  }

  static <T, R extends Resource> void assertComesBack(FhirMapper<T, R> mapper, T value) {
    assertThat(mapper.fromFhir(mapper.toFhir(value)).orElseThrow())
        .as("through HAPI")
        .isEqualTo(value);
    assertThat(mapper.read(mapper.toJson(value).getBytes(UTF_8)).orElseThrow())
        .as("through JSON")
        .isEqualTo(value)
        .hasSameHashCodeAs(value);
    assertThat(mapper.read(mapper.toXml(value).getBytes(UTF_8)).orElseThrow())
        .as("through XML")
        .isEqualTo(value);
  }

  private static <T, R extends Resource> void assertSurvivesHapisEncoder(
      FhirMapper<T, R> mapper, T value) {
    for (boolean xml : List.of(false, true)) {
      String encoded = Samples.hapi(xml).encodeResourceToString(mapper.toFhir(value));
      assertThat(mapper.read(encoded).orElseThrow()).as(encoded).isEqualTo(value);
    }
  }
}
