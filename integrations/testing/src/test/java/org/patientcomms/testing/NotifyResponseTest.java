package org.patientcomms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.notify.ErrorReply;
import org.patientcomms.notify.NotifyBatch;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyMessages;
import org.patientcomms.notify.NotifyReply.Advice;
import org.patientcomms.notify.NotifyResponse;

class NotifyResponseTest {
  private static final NotifyMessage MESSAGE =
      NotifyMessage.builder()
          .routingPlan(new UUID(1, 1))
          .reference("a")
          .patient(new NhsNumber("9990548609"))
          .build();

  private static NotifyResponse response(int status, String body, String retryAfter) {
    return NotifyResponse.of(status, body.getBytes(UTF_8), retryAfter);
  }

  @ParameterizedTest
  @CsvSource({
    "400, CM_INVALID_NHS_NUMBER, MEND",
    "401, CM_DENIED, RETRY",
    "403, CM_SERVICE_BAN, GIVE_UP",
    "404, CM_NO_SUCH_ROUTING_PLAN, GIVE_UP",
    "415, CM_UNSUPPORTED_MEDIA, GIVE_UP",
    "413, CM_TOO_LARGE, MEND",
    "422, CM_DUPLICATE_REQUEST, SENT",
    "422, CM_SOMETHING_NEW, MEND",
    "425, CM_RETRY_TOO_EARLY, RETRY",
    "429, CM_QUOTA, RETRY",
    "408, CM_TIMEOUT, RETRY",
    "500, CM_INTERNAL_SERVER_ERROR, RETRY",
    "500, CM_MISSING_ROUTING_PLAN_TEMPLATE, GIVE_UP",
    "500, CM_ROUTING_PLAN_DUPLICATE_TEMPLATES, GIVE_UP",
    "503, CM_SERVICE_UNAVAILABLE, RETRY"
  })
  void eachErrorHasItsAdvice(int status, String code, Advice advice) {
    assertThat(response(status, NotifySamples.error(status, code, ""), null).advice())
        .isEqualTo(advice);
  }

  @ParameterizedTest
  @CsvSource({
    "200, RETRY",
    "302, GIVE_UP",
    "400, MEND",
    "403, GIVE_UP",
    "422, MEND",
    "429, RETRY",
    "502, RETRY",
    "504, RETRY"
  })
  void aBodyThatIsNotNotifysNeverCountsAsSent(int status, Advice advice) {
    assertThat(
            Stream.of("", "<html>Sign in</html>", "{}", "{\"fault\":1}")
                .map(body -> response(status, body, null).advice()))
        .containsOnly(advice);
  }

  @Test
  void aBodyCountsOnlyIfItAgreesWithTheStatus() {
    String created = NotifySamples.created(MESSAGE, Instant.EPOCH);

    assertThat(response(201, created, null).advice()).isEqualTo(Advice.SENT);
    assertThat(response(502, created, null).advice()).isEqualTo(Advice.RETRY);
    assertThat(response(502, NotifySamples.error(422, "CM_DUPLICATE_REQUEST", ""), null).advice())
        .isEqualTo(Advice.RETRY);
  }

  @ParameterizedTest
  @CsvSource({
    "425, , 1, 300",
    "425, 600, 1, 600",
    "429, 1, 1, 5",
    "503, soon, 1, 5",
    "500, , 1, 1",
    "500, , 4, 8",
    "500, , 2147483647, 300"
  })
  void theWaitGrowsAndIsNeverLessThanNotifyAsks(
      int status, String header, int tries, long seconds) {
    assertThat(response(status, "", header).waitAfter(tries)).hasSeconds(seconds);
  }

  @ParameterizedTest
  @CsvSource({
    "/data/attributes/messages/1/recipient/nhsNumber, b",
    "/data/attributes/messages/0, a",
    "/data/attributes/messages/2, ",
    "/data/attributes/messages/1x, ",
    "/data/attributes/routingPlanId, "
  })
  void anErrorsPointerLeadsBackToItsMessage(String pointer, String reference) {
    NotifyBatch batch =
        NotifyBatch.builder()
            .reference("day")
            .addMessages(MESSAGE, MESSAGE.toBuilder().reference("b").build())
            .build();
    ErrorReply reply =
        (ErrorReply)
            NotifyMessages.readReply(NotifySamples.error(400, "CM_INVALID_VALUE", pointer))
                .orElseThrow();

    assertThat(reply.errors().get(0).messageIn(batch).map(NotifyMessage::reference))
        .isEqualTo(Optional.ofNullable(reference));
  }

  @Test
  void anEmptyObjectInAReplyComesBack() {
    String json = "{\"errors\":[{\"status\":\"400\",\"source\":{}}]}";

    assertThat(NotifyMessages.toJson(NotifyMessages.readReply(json).orElseThrow())).isEqualTo(json);
  }
}
