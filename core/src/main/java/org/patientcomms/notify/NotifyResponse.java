package org.patientcomms.notify;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Result;
import org.patientcomms.notify.internal.ErrorCodes;

/**
 * The HTTP response to a message or a batch that you posted, whether it came from Notify or from a
 * gateway on the way. If you got no response at all, post again with the same reference.
 *
 * <p>Immutable and thread-safe.
 */
public final class NotifyResponse {
  private static final Duration LONGEST_BACK_OFF = Duration.ofMinutes(5);

  private final int status;
  private final Result<NotifyReply> reply;
  private final Duration asked;

  private NotifyResponse(int status, Result<NotifyReply> reply, Duration asked) {
    this.status = status;
    this.reply = reply;
    this.asked = asked;
  }

  /**
   * Takes any response, whatever its body.
   *
   * @param retryAfter the header {@code Retry-After}, in seconds, or null if there was none
   */
  public static NotifyResponse of(int status, byte[] body, @Nullable String retryAfter) {
    String seconds = requireNonNullElse(retryAfter, "").strip();
    return new NotifyResponse(
        status,
        NotifyMessages.readReply(body),
        Duration.ofSeconds(seconds.matches("[0-9]{1,9}") ? Long.parseLong(seconds) : 0));
  }

  /** Returns the body, or why it is not one of Notify's. */
  public Result<NotifyReply> reply() {
    return reply;
  }

  /**
   * Returns what to do. It is SENT only if Notify's own words say so. A 200 with any other body is
   * RETRY, which is safe, since Notify ignores a reference that it has had.
   */
  public NotifyReply.Advice advice() {
    return reply
        .value()
        .filter(
            body ->
                body instanceof ErrorReply refusal
                    ? refusal.errors().stream().anyMatch(error -> error.status() == status)
                    : status / 100 == 2)
        .map(NotifyReply::advice)
        .orElseGet(() -> ErrorCodes.adviceFor(status));
  }

  /**
   * Returns how long to wait before you post again. It doubles with each try up to five minutes,
   * and is never less than Notify asks.
   *
   * @param tries how many times you have posted it so far
   */
  public Duration waitAfter(int tries) {
    Duration backOff = Duration.ofSeconds(1L << Math.max(0, Math.min(tries, 20) - 1));
    return Collections.max(
        List.of(
            asked,
            ErrorCodes.leastWaitAfter(status),
            Collections.min(List.of(backOff, LONGEST_BACK_OFF))));
  }

  @Override
  public String toString() {
    return "NotifyResponse[" + status + ", " + advice() + "]";
  }
}
