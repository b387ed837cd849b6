package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.xml.parsers.DocumentBuilderFactory;
import org.hl7.fhir.r4.model.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.Problem;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ConformanceTest {

  @ParameterizedTest
  @MethodSource("org.patientcomms.fhir.Case#sound")
  void aSoundDocumentComesBackWithTheSameContent(Case sound) throws Exception {
    String written = rewrite(sound.mapper(), sound);

    if (sound.isXml()) {
      assertThat(content(xml(written).getDocumentElement()))
          .isEqualTo(content(xml(sound.input()).getDocumentElement()));
    } else {
      assertThat(json(written)).isEqualTo(json(sound.input()));
    }
  }

  @ParameterizedTest
  @MethodSource("org.patientcomms.fhir.Case#sound")
  void aSoundDocumentGivesTheSameRecordThroughEveryDoor(Case sound) {
    assertSurvives(sound.mapper(), sound.input());
  }

  @ParameterizedTest
  @MethodSource("org.patientcomms.fhir.Case#faulty")
  void aFaultyDocumentGetsOneErrorAtItsFault(Case faulty) {
    List<Problem> errors =
        faulty.mapper().read(faulty.input()).problems().stream().filter(Problem::isError).toList();

    // Of two references that disagree, neither can be shown to be the wrong one.
    assertThat(errors).hasSize(faulty.name().equals("letter-one-url-two-numbers") ? 2 : 1);
    if (!faulty.paths().isEmpty()) {
      String path =
          errors
              .get(0)
              .path()
              .replaceFirst("^.*\\.resource\\.ofType\\((\\w+)\\)", "$1")
              .replaceAll("\\[\\d+]", "");
      assertThat(faulty.paths()).anySatisfy(expected -> assertThat(path).startsWith(expected));
    }
  }

  @ParameterizedTest
  @MethodSource("org.patientcomms.fhir.Case#withCodes")
  void aDocumentGetsTheErrorAndWarningThatItsCaseNamesAndNoneThatItRulesOut(Case each) {
    List<Problem> problems = each.mapper().read(each.input()).problems();

    assertThat(problems.stream().filter(Problem::isError).map(Problem::rule))
        .containsAll(each.rule());
    assertThat(problems.stream().filter(problem -> !problem.isError()).map(Problem::rule))
        .containsAll(each.warns());
    assertThat(problems).noneMatch(problem -> each.silent().contains(problem.rule()));
  }

  @Test
  void mappersGiveTheSameResultsWhenSharedBetweenThreads() throws Exception {
    List<Case> cases = Case.all();
    Map<String, FhirMapper<?, ?>> shared = new ConcurrentHashMap<>();
    Callable<List<Object>> everyCase =
        () ->
            cases.stream()
                .map(
                    each ->
                        outcome(
                            shared.computeIfAbsent(
                                each.kind() + each.input().contains("Bundle"),
                                unused -> each.mapper()),
                            each))
                .toList();
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      List<Future<List<Object>>> runs = threads.invokeAll(Collections.nCopies(8, everyCase));
      List<Object> alone = everyCase.call();
      for (Future<List<Object>> run : runs) {
        assertThat(run.get()).isEqualTo(alone);
      }
    } finally {
      threads.shutdown();
    }
  }

  private static <T, R extends Resource> Object outcome(FhirMapper<T, R> mapper, Case each) {
    return mapper
        .read(each.input())
        .map(value -> mapper.toXml(mapper.fromFhir(mapper.toFhir(value)).orElseThrow()));
  }

  private static <T> String rewrite(FhirMapper<T, ?> mapper, Case sound) {
    T value = mapper.read(sound.input()).orElseThrow();
    return sound.isXml() ? mapper.toXml(value) : mapper.toJson(value);
  }

  private static <T> void assertSurvives(FhirMapper<T, ?> mapper, String input) {
    RoundTripTest.assertComesBack(mapper, mapper.read(input).orElseThrow());
  }

  /** Whitespace in base64 is only layout. */
  private static JsonNode json(String text) {
    ObjectNode root = Samples.json(text);
    for (String name : List.of("data", "valueBase64Binary")) {
      root.findParents(name)
          .forEach(
              owner ->
                  ((ObjectNode) owner).put(name, owner.get(name).asString().replaceAll("\\s", "")));
    }
    return root;
  }

  private static Document xml(String text) throws Exception {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
    factory.setIgnoringComments(true);
    return factory.newDocumentBuilder().parse(new InputSource(new StringReader(text)));
  }

  private static List<Object> content(org.w3c.dom.Node element) {
    Map<String, String> attributes = new TreeMap<>();
    for (int i = 0; i < element.getAttributes().getLength(); i++) {
      attributes.put(
          element.getAttributes().item(i).getNodeName(),
          element.getAttributes().item(i).getNodeValue());
    }
    attributes
        .keySet()
        .removeIf(name -> name.startsWith("xmlns") || name.endsWith("schemaLocation"));
    List<Object> content =
        new ArrayList<>(List.of(element.getNamespaceURI(), element.getLocalName(), attributes));
    for (var child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child.getLocalName() != null || !child.getTextContent().isBlank()) {
        content.add(child.getLocalName() == null ? child.getTextContent() : content(child));
      }
    }
    return content;
  }
}
