package org.patientcomms.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.InputStream;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.tracking.json.NotifyCallback;
import org.patientcomms.tracking.json.NotifyCallbacks;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Documents with the verdicts that they should get, which are model-labelled. */
class MessagesConformanceTest {
  static Stream<Arguments> cases() throws IOException {
    try (InputStream in =
        MessagesConformanceTest.class.getResourceAsStream("/conformance/messages.jsonl")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(JsonMapper.shared()::readTree)
          .map(row -> arguments(row.get("name").asString(), row));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void aValidDocumentComesBackWholeAndAnotherGetsOneErrorAtItsFault(String name, JsonNode row) {
    String input = row.get("input").asString();
    Result<String> rewritten = rewrite(row.get("as").asString(), input);
    List<Problem> errors = rewritten.problems().stream().filter(Problem::isError).toList();

    if (row.get("expect").asString().equals("valid")) {
      assertThat(errors).isEmpty();
      assertThat(content(rewritten.orElseThrow())).isEqualTo(content(input));
    } else {
      assertThat(errors).singleElement().extracting(Problem::path).isIn(texts(row.get("path")));
    }
    assertThat(
            rewritten.problems().stream()
                .filter(problem -> !problem.isError())
                .map(Problem::rule)
                .distinct())
        .containsExactlyElementsOf(texts(row.path("warns")));
  }

  private static Result<String> rewrite(String kind, String input) {
    return switch (kind) {
      case "notify-message" -> NotifyMessages.readMessage(input).map(NotifyMessages::toJson);
      case "notify-batch" -> NotifyMessages.readBatch(input).map(NotifyMessages::toJson);
      case "notify-reply" -> NotifyMessages.readReply(input).map(NotifyMessages::toJson);
      default -> {
        NotifyCallback callback = NotifyCallbacks.readFromCheckedSender(input.getBytes(UTF_8));
        yield callback.allProblems().stream().anyMatch(Problem::isError)
            ? Result.invalid(callback.allProblems())
            : Result.valid(callback.toJson(), callback.allProblems());
      }
    };
  }

  /** A time may be respelled in UTC. */
  private static JsonNode content(String json) {
    return JsonMapper.shared()
        .readTree(
            Pattern.compile("\\d{4}-\\d\\d-\\d\\dT[^\"]+")
                .matcher(json)
                .replaceAll(time -> OffsetDateTime.parse(time.group()).toInstant().toString()));
  }

  private static List<String> texts(JsonNode oneOrMany) {
    return oneOrMany.isString()
        ? List.of(oneOrMany.asString())
        : oneOrMany.values().stream().map(JsonNode::asString).toList();
  }
}
