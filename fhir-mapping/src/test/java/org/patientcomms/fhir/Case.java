package org.patientcomms.fhir;

import java.util.List;
import java.util.stream.Stream;
import org.patientcomms.erequesting.Edition;
import tools.jackson.databind.JsonNode;

/** A document with the verdict that it should get. The verdicts are model-labelled. */
record Case(
    String name, String kind, boolean isXml, String input, boolean isValid, List<String> paths) {

  private static final List<Case> ALL = load();

  static List<Case> all() {
    return ALL;
  }

  private static List<Case> load() {
    return Stream.of("letters", "erequesting", "pitfalls", "people", "reports", "digital")
        .flatMap(file -> Samples.text("/conformance/" + file + ".jsonl").lines())
        .map(Samples::json)
        .map(
            row ->
                new Case(
                    row.get("name").asString(),
                    row.get("as").asString(),
                    row.get("format").asString().equals("xml"),
                    row.get("input").asString(),
                    row.get("expect").asString().equals("valid"),
                    paths(row.path("path"))))
        .toList();
  }

  static Stream<Case> sound() {
    return all().stream().filter(Case::isValid);
  }

  static Stream<Case> faulty() {
    return all().stream().filter(each -> !each.isValid);
  }

  static Case named(String name) {
    return all().stream().filter(each -> each.name.equals(name)).findFirst().orElseThrow();
  }

  FhirMapper<?, ?> mapper() {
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

  private static List<String> paths(JsonNode path) {
    return path.isString()
        ? List.of(path.asString())
        : path.values().stream().map(JsonNode::asString).toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
