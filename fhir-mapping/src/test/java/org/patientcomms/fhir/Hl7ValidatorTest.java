package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.hl7.fhir.r4.model.Bundle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.directory.CareService;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.PostalAddress;
import org.patientcomms.tracking.LetterStatusChange;

@PropertyDefaults(tries = 30, shrinking = ShrinkingMode.OFF)
class Hl7ValidatorTest implements Records {

  /** What the validator refuses and we accept, each with its reason. */
  private static final Map<String, String> KNOWN_DIFFERENCES =
      Map.of(
          "missing (a )?fullUrl",
          "R4's invariants do not require one, and links then resolve by type and id",
          "looks like a RESTful server URL, but the resource has no id",
          "R4's invariants do not require one, and links resolve by the fullUrl",
          "Constraint failed: app-",
          "the invariants of resources that merely ride along are not checked");

  @Property(seed = "1")
  void acceptsOurLetterRequests(@ForAll("letters") LetterRequest letter) {
    assertThat(Hl7Validator.letters().errors(FhirMappers.letterRequest().toJson(letter))).isEmpty();
  }

  @Property(seed = "2", tries = 15)
  void acceptsOurSubmissions(@ForAll("submissions") LetterSubmission letter) {
    assertThat(Hl7Validator.letters().errors(FhirMappers.letterSubmission().toJson(letter)))
        .isEmpty();
  }

  @Test
  void acceptsOurRevocationAndASubmissionThatRefersToWhatItDoesNotSend() {
    LetterSubmission letter =
        Samples.submission()
            .referTo("Patient/7")
            .referTo("Organization/8")
            .referTo("Appointment/9")
            .build();

    assertThat(Hl7Validator.letters().errors(FhirMappers.letterSubmission().toJson(letter)))
        .isEmpty();
    assertThat(
            Hl7Validator.base()
                .errors(FhirMappers.resource(Bundle.class).toJson(letter.request().revocation())))
        .isEmpty();
  }

  @Test
  void acceptsOurSubmissionWithContextAsABundleAndAsParameters() {
    LetterSubmission letter = withContext();

    assertThat(Hl7Validator.letters().errors(FhirMappers.letterSubmission().toJson(letter)))
        .isEmpty();
    assertThat(Hl7Validator.letters().errors(FhirMappers.submitLetterParameters().toJson(letter)))
        .isEmpty();
  }

  @Property(seed = "3", tries = 60)
  void acceptsOurPatientRequests(@ForAll("patientRequests") PatientCommunicationRequest request) {
    assertThat(
            Hl7Validator.of(request.edition())
                .errors(FhirMappers.patientCommunicationRequest().toJson(request)))
        .isEmpty();
  }

  @Property(seed = "4", tries = 60)
  void acceptsOurTasks(@ForAll("changes") LetterStatusChange change) {
    assertThat(Hl7Validator.base().errors(FhirMappers.letterStatusChange().toJson(change)))
        .isEmpty();
  }

  @Property(seed = "5")
  void acceptsOurServices(@ForAll("services") CareService service) {
    assertThat(Hl7Validator.base().errors(FhirMappers.careService().toJson(service))).isEmpty();
  }

  @Property(seed = "6", tries = 2)
  void weRefuseEachAlteredLetterRequestThatItRefuses(@ForAll("letters") LetterRequest letter) {
    assertNoLaxer(FhirMappers.letterRequest(), letter, Hl7Validator.letters());
  }

  @Test
  void weRefuseEachAlteredSubmissionThatItRefuses() {
    assertNoLaxer(FhirMappers.letterSubmission(), withContext(), Hl7Validator.letters());
  }

  @ParameterizedTest
  @EnumSource
  void weRefuseEachAlteredPatientRequestThatItRefuses(Edition edition) {
    var mapper = FhirMappers.patientCommunicationRequest(edition);
    String name =
        Map.of(Edition.V0_3, "v03", Edition.BALLOT, "ballot", Edition.V1_0_0, "v1").get(edition);

    assertNoLaxer(
        mapper,
        mapper.read(Case.named("au-" + name + "-every-element").input()).orElseThrow(),
        Hl7Validator.of(edition));
  }

  @Property(seed = "7", tries = 3)
  void weRefuseEachAlteredGeneratedPatientRequestThatItRefuses(
      @ForAll("patientRequests") PatientCommunicationRequest request) {
    assertNoLaxer(
        FhirMappers.patientCommunicationRequest(request.edition()),
        request,
        Hl7Validator.of(request.edition()));
  }

  @Property(seed = "8", tries = 2)
  void weRefuseEachAlteredTaskThatItRefuses(@ForAll("changes") LetterStatusChange change) {
    assertNoLaxer(FhirMappers.letterStatusChange(), change, Hl7Validator.base());
  }

  @Property(seed = "9", tries = 2)
  void weRefuseEachAlteredServiceThatItRefuses(@ForAll("services") CareService service) {
    assertNoLaxer(FhirMappers.careService(), service, Hl7Validator.base());
  }

  @Property(seed = "10")
  void acceptsOurReportRequestsAndTheirTasksAtAnyStatus(
      @ForAll("reportRequests") ReportRequest request, @ForAll("tasks") CommunicationTask task) {
    CommunicationTask ofToday =
        task.toBuilder().authoredOn(FhirDateTime.from(LocalDate.now(ZoneOffset.UTC))).build();

    assertThat(Hl7Validator.base().errors(FhirMappers.reportRequest().toJson(request))).isEmpty();
    assertThat(
            Stream.of(
                task,
                task.withStatus(CommunicationTask.Status.FAILED, Concept.ofText("No answer")),
                ofToday.withStatus(CommunicationTask.Status.COMPLETED)))
        .allSatisfy(
            each ->
                assertThat(Hl7Validator.base().errors(FhirMappers.communicationTask().toJson(each)))
                    .isEmpty());
  }

  @Property(seed = "11", tries = 2)
  void weRefuseEachAlteredReportRequestOrTaskThatItRefuses(
      @ForAll("reportRequests") ReportRequest request, @ForAll("tasks") CommunicationTask task) {
    assertNoLaxer(FhirMappers.reportRequest(), request, Hl7Validator.base());
    assertNoLaxer(FhirMappers.communicationTask(), task, Hl7Validator.base());
  }

  @Property(seed = "12", tries = 10)
  void acceptsOurDigitalLetters(@ForAll("digitalLetters") DigitalLetter letter) {
    assertThat(Hl7Validator.base().errors(FhirMappers.digitalLetter().toJson(letter))).isEmpty();
  }

  @Test
  void refusesWhatIsWrongSoThatItsSilenceMeansSomething() {
    assertThat(Hl7Validator.letters().errors(Samples.letterWith("'priority':'first-class'")))
        .isNotEmpty();
  }

  private static LetterSubmission withContext() {
    return Samples.submission()
        .addContext(Samples.patient("imogen", Samples.IMOGEN))
        .recipient(
            "Imogen Example", PostalAddress.of(List.of("9 Wren Row"), "Exampleton", "ZZ9 9ZZ"))
        .addContext(
            Samples.resource(
                "{'resourceType':'Appointment','status':'proposed','participant':[{'actor':{'reference':'Patient/imogen'},'status':'accepted'}]}"))
        .build();
  }

  /** Only what we accept need be shown to the validator, which keeps this quick. */
  private static <T> void assertNoLaxer(FhirMapper<T, ?> mapper, T value, Hl7Validator validator) {
    List<String> missed =
        Mutations.of(mapper.toJson(value)).stream()
            .filter(mutation -> mapper.read(mutation.document()).isValid())
            .flatMap(
                mutation ->
                    validator.errors(mutation.document()).stream()
                        .map(error -> mutation.name() + " gives " + error))
            .filter(
                error ->
                    KNOWN_DIFFERENCES.keySet().stream()
                        .noneMatch(known -> Pattern.compile(known).matcher(error).find()))
            .toList();

    assertThat(missed).isEmpty();
  }
}
