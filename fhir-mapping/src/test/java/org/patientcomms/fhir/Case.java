package org.patientcomms.fhir;

import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.patientcomms.erequesting.Edition;
import tools.jackson.databind.JsonNode;

/**
 * A document with the verdict that it should get. The verdicts are model-labelled.
 *
 * @param rule the code of an error that it must get, if one is named
 * @param warns the same for a warning
 * @param silent codes that it must not get
 */
record Case(
    String name,
    String kind,
    boolean isXml,
    String input,
    boolean isValid,
    List<String> paths,
    List<String> rule,
    List<String> warns,
    List<String> silent) {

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
                    texts(row.path("path")),
                    texts(row.path("rule")),
                    texts(row.path("warns")),
                    texts(row.path("silent"))))
        .toList();
  }

  static Stream<Case> sound() {
    return all().stream().filter(Case::isValid);
  }

  static Stream<Case> faulty() {
    return all().stream().filter(each -> !each.isValid);
  }

  static Stream<Case> withCodes() {
    return all().stream()
        .filter(each -> !(each.rule.isEmpty() && each.warns.isEmpty() && each.silent.isEmpty()));
  }

  static Case named(String name) {
    return all().stream().filter(each -> each.name.equals(name)).findFirst().orElseThrow();
  }

  /** Returns the document with a whole PDF in place of the mere first line that most cases have. */
  String withWholePdf() {
    return withWholePdf(input);
  }

  static String withWholePdf(String input) {
    return input.replaceAll(
        "JVBERi0[A-Za-z0-9+/=]*", Base64.getEncoder().encodeToString(Samples.PDF));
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

  private static List<String> texts(JsonNode oneOrMany) {
    return oneOrMany.isString()
        ? List.of(oneOrMany.asString())
        : oneOrMany.values().stream().map(JsonNode::asString).toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
