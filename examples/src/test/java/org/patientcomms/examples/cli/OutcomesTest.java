package org.patientcomms.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.patientcomms.examples.cli.CommandLineTest.piped;
import static org.patientcomms.examples.cli.CommandLineTest.run;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.testing.NotifySamples;
import org.patientcomms.tracking.ReturnReason;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class OutcomesTest {
  private static final Path STORIES = Path.of("src/test/resources/outcomes");

  private static String failed(String reference) {
    return NotifySamples.callback(
        List.of(NotifySamples.messageUpdate(reference, "failed", "MFR_1", Instant.EPOCH)));
  }

  /** The outcomes that each file should give are model-labelled. */
  static Stream<Arguments> stories() {
    return JsonMapper.shared()
        .readTree(STORIES.resolve("expected.json"))
        .propertyStream()
        .map(story -> arguments(story.getKey(), story.getValue()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("stories")
  void eachMessageGetsItsOutcome(String file, JsonNode expected) {
    CommandLineTest.Run run = run("outcomes", "--json", STORIES.resolve(file).toString());
    ObjectNode outcomes = JsonMapper.shared().createObjectNode();
    run.out()
        .lines()
        .map(line -> (ObjectNode) JsonMapper.shared().readTree(line))
        .forEach(
            line ->
                outcomes.set(
                    line.get("reference").asString(), line.retain("outcome", "channel", "reason")));

    assertThat(run.status()).isZero();
    assertThat(outcomes).isEqualTo(expected);
  }

  @Test
  void theTableEndsWithWhatFailedCameBackOrIsStuckAndAReferenceStaysText() {
    String news =
        NotifySamples.callback(
                List.of(
                    NotifySamples.channelUpdate("arrived", "sms", "delivered", Instant.EPOCH),
                    NotifySamples.channelUpdate("fresh", "sms", "sending", Instant.now()),
                    NotifySamples.channelUpdate("silent", "sms", "sending", Instant.EPOCH),
                    NotifySamples.returnedMail("back", ReturnReason.R01, Instant.EPOCH)))
            + "\n"
            + failed("evil\033[2J\nname");

    assertThat(piped(news, "outcomes", "-").out())
        .doesNotContain("\033")
        .matches(
            "(?s).*Need attention: 3\n  back: RETURNED \\(R01\\)\n  evil\\\\u001b\\[2J\\\\u000aname: FAILED \\(MFR_1\\)\n  silent: stuck; ask Notify about \\w{27}\n");
  }

  @Test
  void aTornLineCostsOnlyItselfAndADocumentMayBeLaidOut() {
    String laidOut = JsonMapper.shared().readTree(failed("b")).toPrettyString();
    CommandLineTest.Run run =
        piped(
            "\uFEFF"
                + failed("a")
                + "\r\n"
                + failed("torn").substring(0, 9)
                + "\n"
                + laidOut
                + "\n\n"
                + failed("c"),
            "outcomes",
            "--json",
            "-");

    assertThat(
            run.out()
                .lines()
                .map(line -> JsonMapper.shared().readTree(line).get("reference").asString()))
        .containsExactly("a", "b", "c");
    assertThat(run.err()).startsWith("-:2: error").hasLineCount(1);
    assertThat(run.status()).isOne();
  }
}
