package org.patientcomms.tracking.json;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.tracking.Fixtures;
import org.patientcomms.tracking.Fixtures.EventCase;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusEvent;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class LetterEventsTest {

  private static final String PRINTED =
      LetterEvents.toJson(Fixtures.event(LetterStatus.PRINTED, 0));

  static Stream<EventCase> sound() {
    return Fixtures.cases().stream().filter(EventCase::isValid);
  }

  static Stream<EventCase> faulty() {
    return Fixtures.cases().stream().filter(each -> !each.isValid());
  }

  @ParameterizedTest
  @MethodSource("sound")
  void aSoundEventComesBackWithTheSameContent(EventCase sound) {
    assertThat(content(LetterEvents.toJson(LetterEvents.read(sound.input()).orElseThrow())))
        .isEqualTo(content(sound.input()));
  }

  @ParameterizedTest
  @MethodSource("faulty")
  void aFaultyEventIsRefusedAtItsFault(EventCase faulty) {
    Result<LetterStatusEvent> result = LetterEvents.read(faulty.input());

    assertThat(result.isValid()).isFalse();
    if (!faulty.paths().isEmpty()) {
      assertThat(result.problems())
          .extracting(Problem::path)
          .containsAnyElementsOf(faulty.paths())
          .doesNotHaveDuplicates();
    }
  }

  @ParameterizedTest
  @MethodSource("org.patientcomms.tracking.Fixtures#cases")
  void anEventGetsTheErrorAndWarningThatItsCaseNamesAndNoneThatItRulesOut(EventCase each) {
    List<Problem> problems = LetterEvents.read(each.input()).problems();

    assertThat(problems.stream().filter(Problem::isError).map(Problem::rule))
        .containsAll(each.rule());
    assertThat(problems.stream().filter(problem -> !problem.isError()).map(Problem::rule))
        .containsAll(each.warns());
    assertThat(problems).noneMatch(problem -> each.silent().contains(problem.rule()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      letter.PRINTED.v1      | mi.SUBMITTED.v1             | ERROR   | type              | event-type
      letter.PRINTED.v1      | letter.completed.v1         | ERROR   | type              | format
      letter.PRINTED.v1      | letter.ENCLOSED.v1          | ERROR   | type              | agreement
      "billingRef":"c5",     | ''                          | ERROR   | data.billingRef   | required
      "groupId"              | "x":{"a":1,"a":1},"groupId" | ERROR   | data.x.a          | duplicate-key
      "plane"                | "tracestate":"\\n","plane"  | ERROR   | tracestate        | format
      "severitynumber":2     | "severitynumber":2e99999999 | ERROR   | severitynumber    | format
      00Z","datac            | 00.1234567891Z","datac      | WARNING | recordedtime      | time-precision
      00:00Z","rec           | 00:01Z","rec                | WARNING | recordedtime      | time-order
      1111111111111111       | 0000000000000000            | WARNING | traceparent       | trace-id
      letter/ltr-1           | letter/ltr-10               | WARNING | subject           | subject-letter
      PRINTED                | RETURNED                    | WARNING | data.reasonCode   | return-reason
      """)
  void eachRulingGivesOneProblem(
      String sound, String altered, Problem.Severity severity, String path, String rule) {
    assertThat(LetterEvents.read(PRINTED.replace(sound, altered)).problems())
        .extracting(Problem::severity, Problem::path, Problem::rule)
        .containsExactly(tuple(severity, path, rule));
  }

  @Test
  void nullForAnOptionalMemberIsTheSameAsAbsent() {
    assertThat(
            LetterEvents.read(
                PRINTED
                    .replace("\"groupId\"", "\"reasonCode\":null,\"groupId\"")
                    .replace("\"plane\"", "\"sequence\":null,\"plane\"")))
        .isEqualTo(LetterEvents.read(PRINTED));
  }

  @Test
  void unknownNumbersComeBackDigitForDigit() {
    String members = "\"a\":[1.50,1e400,-0.0,12345678901234567890123]";

    assertThat(
            LetterEvents.toJson(
                LetterEvents.read(PRINTED.replace("\"plane\"", members + ",\"plane\""))
                    .orElseThrow()))
        .contains(members);
  }

  @Test
  void aMissingTypeDoesNotHideTheOtherFaults() {
    assertThat(
            LetterEvents.read(
                    PRINTED
                        .replace("\"type\"", "\"kind\"")
                        .replace("\"groupId\":\"recall\"", "\"groupId\":1"))
                .problems())
        .extracting(Problem::path)
        .containsExactly("type", "data.groupId");
  }

  @Test
  void anEventIsTheSameHoweverItWasSaved() {
    assertThat(
            Stream.of(
                    ("\uFEFF" + PRINTED).getBytes(UTF_8),
                    ("\uFEFF" + PRINTED).getBytes(UTF_16LE),
                    ("\r\n" + PRINTED + "\r\n").getBytes(UTF_8))
                .map(LetterEvents::read))
        .containsOnly(LetterEvents.read(PRINTED));
  }

  @Test
  void theLimitsAreNamed() {
    assertThat(LetterEvents.read(PRINTED.replace("recall", "é".repeat(600_000))).problems())
        .singleElement()
        .asString()
        .contains("limit of 1 MiB");
    assertThat(LetterEvents.read("[".repeat(50_000)).problems())
        .singleElement()
        .asString()
        .contains("limit of 100 levels");
  }

  /** Times are instants and counts are integers, however they are spelled. */
  private static JsonNode content(String json) {
    ObjectNode event = (ObjectNode) JsonMapper.shared().readTree(json);
    List.of("time", "recordedtime")
        .forEach(name -> event.put(name, Instant.parse(event.get(name).asString()).toString()));
    Stream.of("severitynumber", "sampledrate")
        .filter(event::has)
        .forEach(name -> event.put(name, event.get(name).asLong()));
    return event;
  }
}
