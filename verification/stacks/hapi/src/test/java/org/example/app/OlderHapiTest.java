package org.example.app;

import static org.assertj.core.api.Assertions.assertThat;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.util.VersionUtil;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hl7.fhir.r4.model.Patient;
import org.hl7.fhir.r4.model.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.Result;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.fhir.FhirMapper;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.fhir.OperationOutcomes;

class OlderHapiTest {

  private static final FhirMapper<FhirResource, Patient> PATIENTS =
      FhirMappers.resource(Patient.class);
  private static final String DIV =
      "<div xmlns=\"http://www.w3.org/1999/xhtml\"><p class=\"a\" xml:lang=\"en\">1 &lt; 2 &amp;amp; <b>é</b></p><!--note--><br/></div>";

  static Stream<Arguments> cases() throws IOException {
    List<Arguments> cases = new ArrayList<>();
    for (String file :
        List.of("letters", "erequesting", "pitfalls", "people", "reports", "digital")) {
      new ObjectMapper()
          .readerFor(JsonNode.class)
          .<JsonNode>readValues(
              OlderHapiTest.class.getResourceAsStream("/conformance/" + file + ".jsonl"))
          .forEachRemaining(
              row ->
                  cases.add(
                      Arguments.of(
                          row.get("name").asText(),
                          row.get("as").asText(),
                          row.get("input").asText(),
                          row.get("expect").asText())));
    }
    return cases.stream();
  }

  private static FhirMapper<?, ?> mapperOf(String kind, String input) {
    return switch (kind) {
      case "au-patient" -> FhirMappers.patientCommunicationRequest(Edition.V1_0_0);
      case "au-report" -> FhirMappers.reportRequest();
      case "au-task" -> FhirMappers.communicationTask();
      case "digital-letter" -> FhirMappers.digitalLetter();
      case "au-patient-ballot" -> FhirMappers.patientCommunicationRequest(Edition.BALLOT);
      case "au-patient-0.3" -> FhirMappers.patientCommunicationRequest(Edition.V0_3);
      default ->
          input.contains("Bundle") ? FhirMappers.letterSubmission() : FhirMappers.letterRequest();
    };
  }

  private static <T, R extends Resource> boolean comesBack(FhirMapper<T, R> mapper, String input) {
    Result<T> read = mapper.read(input);
    read.value()
        .ifPresent(
            value ->
                assertThat(
                        List.of(
                            mapper.fromFhir(mapper.toFhir(value)),
                            mapper.read(mapper.toJson(value)),
                            mapper.read(mapper.toXml(value))))
                    .allSatisfy(again -> assertThat(again.orElseThrow()).isEqualTo(value)));
    assertThat(OperationOutcomes.toXml(read.problems())).contains("<issue>");
    return read.isValid();
  }

  @Test
  void itIsTheApplicationsVersionThatRuns() {
    assertThat(VersionUtil.getVersion()).isEqualTo(System.getProperty("hapi.version"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void eachCaseGetsItsVerdictAndComesBackThroughEveryDoor(
      String name, String kind, String input, String expected) {
    assertThat(comesBack(mapperOf(kind, input), input) ? "valid" : "invalid")
        .as(name)
        .isEqualTo(expected);
  }

  @Test
  void aNarrativeComesBackAndIsWhatHapiMakesOfIt() {
    String xml =
        "<Patient xmlns=\"http://hl7.org/fhir\"><text><status value=\"generated\"/>"
            + DIV
            + "</text></Patient>";

    assertThat(comesBack(PATIENTS, xml)).isTrue();
    assertThat(
            PATIENTS
                .fromFhir(FhirContext.forR4().newXmlParser().parseResource(Patient.class, xml))
                .orElseThrow())
        .isEqualTo(PATIENTS.read(xml).orElseThrow());
  }
}
