package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.hl7.fhir.r4.model.Bundle;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.PostalAddress;
import tools.jackson.databind.node.ObjectNode;

@PropertyDefaults(tries = 30, shrinking = ShrinkingMode.OFF)
@Tag("slow")
@net.jqwik.api.Tag("slow")
class Hl7ValidatorTest implements Records {

  /** What the validator refuses and we accept, each with its reason. */
  private static final Map<String, String> KNOWN_DIFFERENCES =
      Map.of(
          "missing (a )?fullUrl",
          "R4's invariants do not require one, and links then resolve by type and id",
          "looks like a RESTful server URL, but the resource has no id",
          "R4's invariants do not require one, and links resolve by the fullUrl",
          "Unknown code '[^']*#null'",
          "R4 lets a coding have a system and no code, and terminology is not checked",
          "Constraint failed: app-",
          "the invariants of resources that merely ride along are not checked");

  @ParameterizedTest
  @MethodSource("org.patientcomms.fhir.Catalogued#all")
  void acceptsEveryRecord(Catalogued record) {
    assertThat(record.samples(30))
        .map(record.mapper()::toJson)
        .allSatisfy(json -> assertThat(Hl7Validator.of(record).apply(json)).isEmpty());
  }

  @ParameterizedTest
  @MethodSource("org.patientcomms.fhir.Catalogued#all")
  void weRefuseEachAlteredRecordThatItRefuses(Catalogued record) {
    record
        .samples(2)
        .forEach(value -> assertNoLaxer(record.mapper(), value, Hl7Validator.of(record)));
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

  @Test
  void weRefuseEachAlteredSubmissionThatItRefuses() {
    assertNoLaxer(FhirMappers.letterSubmission(), withContext(), Hl7Validator.letters()::errors);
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
        Hl7Validator.of(edition)::errors);
  }

  @Property(seed = "10")
  void acceptsATaskThatHasMovedToAnotherStatus(@ForAll("tasks") CommunicationTask task) {
    CommunicationTask ofToday =
        task.toBuilder().authoredOn(FhirDateTime.from(LocalDate.now(ZoneOffset.UTC))).build();

    assertThat(
            Stream.of(
                task.withStatus(CommunicationTask.Status.FAILED, Concept.ofText("No answer")),
                ofToday.withStatus(CommunicationTask.Status.COMPLETED)))
        .allSatisfy(
            each ->
                assertThat(Hl7Validator.base().errors(FhirMappers.communicationTask().toJson(each)))
                    .isEmpty());
  }

  @Test
  void refusesWhatIsWrongSoThatItsSilenceMeansSomething() {
    assertThat(Hl7Validator.letters().errors(Samples.letterWith("'priority':'first-class'")))
        .isNotEmpty();
  }

  @ParameterizedTest
  @EnumSource
  @EnabledIfSystemProperty(named = "profiles.dir", matches = ".+")
  void holdsAReportRequestToMoreThanBaseR4(Edition edition) {
    Catalogued reports = new Catalogued(ReportRequest.class, List.of(edition));
    ObjectNode request = Samples.json(reports.mapper().toJson(reports.samples(1).get(0)));
    request.remove("groupIdentifier");

    assertThat(Hl7Validator.of(reports).apply(request.toString()))
        .anyMatch(error -> error.contains("groupIdentifier"));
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
  private static <T> void assertNoLaxer(
      FhirMapper<T, ?> mapper, T value, Function<String, List<String>> validator) {
    List<String> missed =
        Mutations.of(mapper.toJson(value)).stream()
            .filter(mutation -> mapper.read(mutation.document()).isValid())
            .flatMap(
                mutation ->
                    validator.apply(mutation.document()).stream()
                        .map(error -> mutation.name() + " gives " + error))
            .filter(
                error ->
                    KNOWN_DIFFERENCES.keySet().stream()
                        .noneMatch(known -> Pattern.compile(known).matcher(error).find()))
            .toList();

    assertThat(missed).isEmpty();
  }
}
