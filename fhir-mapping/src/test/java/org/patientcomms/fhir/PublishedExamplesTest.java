package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hl7.fhir.r4.model.Bundle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.directory.CareService;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.tracking.json.LetterEvents;

/** The official examples, which are not ours to copy, from the folder {@code -Dpublished.dir}. */
@EnabledIfSystemProperty(named = "published.dir", matches = ".+")
class PublishedExamplesTest {

  private static String read(String name) throws IOException {
    return Files.readString(Path.of(System.getProperty("published.dir"), name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "xml"})
  void theFiveLetterResourcesReadAsASubmissionAndComeBackWhole(String format) throws IOException {
    List<String> entries = new ArrayList<>();
    for (String name :
        List.of(
            "Patient-ExamplePatient",
            "Organization-ExampleSenderOrg",
            "Binary-ExampleLetterBinary",
            "DocumentReference-ExampleLetterDocRef",
            "CommunicationRequest-ExampleLetterCommunicationRequest")) {
      entries.add(
          read("nhs-letters/" + name + "." + format)
              .replace("\uFEFF", "")
              .replaceFirst("<\\?xml.*?>", ""));
    }
    String bundle =
        format.equals("xml")
            ? "<Bundle xmlns='http://hl7.org/fhir'><type value='collection'/><entry><resource>"
                + String.join("</resource></entry><entry><resource>", entries)
                + "</resource></entry></Bundle>"
            : "{\"resourceType\":\"Bundle\",\"type\":\"collection\",\"entry\":[{\"resource\":"
                + String.join("},{\"resource\":", entries)
                + "}]}";
    var mapper = FhirMappers.letterSubmission();

    Result<LetterSubmission> result = mapper.read(bundle);

    assertThat(result.problems())
        .extracting(Problem::rule)
        .containsExactlyInAnyOrder("nhs-number", "not-pdf");
    assertThat(result.orElseThrow().pdf()).asString(UTF_8).isEqualTo("Hello world");
    assertThat(FhirMappers.resource(Bundle.class).read(mapper.toJson(result.orElseThrow())))
        .isEqualTo(FhirMappers.resource(Bundle.class).read(bundle));
    RoundTripTest.assertComesBack(mapper, result.orElseThrow());
  }

  @Test
  void eachEventBecomesATaskThatReadsBackAsTheSameChange() throws IOException {
    try (Stream<Path> files =
        Files.walk(Path.of(System.getProperty("published.dir"), "nhs-events"))) {
      assertThat(files.filter(file -> file.getParent().endsWith("examples")))
          .hasSize(12)
          .allSatisfy(
              file ->
                  RoundTripTest.assertComesBack(
                      FhirMappers.letterStatusChange(),
                      LetterEvents.read(Files.readAllBytes(file)).orElseThrow().data()));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "CommunicationRequest,R5",
    "CommunicationRequest,DSTU2",
    "HealthcareService,R5",
    "HealthcareService,DSTU2"
  })
  void theR4ExamplesComeBackFromEachVersion(String type, FhirVersions.Version version)
      throws IOException {
    FhirVersionsTest.assertThereAndBack(read("hl7/r4-" + type + ".json"), version);
  }

  @ParameterizedTest
  @ValueSource(strings = {"CommunicationRequest", "HealthcareService"})
  void theDstu2ExamplesComeBackFromR4(String type) throws IOException {
    FhirVersionsTest.assertBackAndThere(
        read("hl7/dstu2-" + type + ".json")
            .replace("<div>", "<div xmlns=\\\"http://www.w3.org/1999/xhtml\\\">"),
        FhirVersions.Version.DSTU2);
  }

  @Test
  void theDstu2ServiceKeepsItsNameHoursAndClosuresInR4sOwnElements() throws IOException {
    CareService service =
        FhirVersions.toR4(read("hl7/dstu2-HealthcareService.json"), FhirVersions.Version.DSTU2)
            .flatMap(FhirMappers.careService()::read)
            .orElseThrow();

    assertThat(service.name().orElseThrow()).startsWith("Consulting psychologists");
    assertThat(service.availableTime()).hasSize(2);
    assertThat(service.notAvailable()).hasSize(2);
  }
}
