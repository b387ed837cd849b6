package org.patientcomms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.patientcomms.tracking.CallbackItem;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.json.NotifyCallbacks;

/**
 * A callback as NHS Notify would post it, for testing your endpoint. Immutable and thread-safe.
 *
 * @param body the JSON, to be sent in UTF-8
 * @param signature the value for the header {@link NotifyCallbacks#SIGNATURE_HEADER}
 */
public record SignedCallback(String body, String signature) {

  /** Returns a callback with these updates. */
  public static SignedCallback of(String applicationId, String apiKey, ChannelUpdate... updates) {
    return of(applicationId, apiKey, List.of(updates));
  }

  /** Returns a callback with items of any type, such as those of {@link NotifySamples}. */
  public static SignedCallback of(
      String applicationId, String apiKey, List<? extends CallbackItem> items) {
    return ofBody(applicationId, apiKey, NotifySamples.callback(items));
  }

  /** Signs any body, such as one with a faulty item. */
  public static SignedCallback ofBody(String applicationId, String apiKey, String body) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(
          new SecretKeySpec((applicationId + "." + apiKey).getBytes(UTF_8), mac.getAlgorithm()));
      return new SignedCallback(body, HexFormat.of().formatHex(mac.doFinal(body.getBytes(UTF_8))));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java platform has HmacSHA256", e);
    }
  }

  /**
   * Returns an update that says that a letter reached a status. Its message id follows from the
   * reference, and the same arguments give a repeat.
   *
   * @throws IllegalArgumentException for DESTROYED, which no callback gives
   */
  public static ChannelUpdate letterUpdate(
      String messageReference, LetterStatus status, Instant time) {
    String own = status.name().toLowerCase(Locale.ROOT);
    List<String> codes =
        switch (status) {
          case PENDING -> List.of("sending", "pending_virus_check");
          case ACCEPTED -> List.of("sending", "accepted");
          case DISPATCHED -> List.of("delivered", "received");
          case CANCELLED -> List.of("failed", "cancelled");
          case FAILED -> List.of("failed", "permanent_failure");
          case PRINTED, ENCLOSED, FORWARDED -> List.of("sending", own);
          case DELIVERED, RETURNED -> List.of("delivered", own);
          case REJECTED -> List.of("failed", own);
          case DESTROYED ->
              throw new IllegalArgumentException("No callback gives the status " + status);
        };
    String id = NotifySamples.messageId(messageReference);
    return new ChannelUpdate(
        NotifySamples.hash(id + status + time),
        id,
        messageReference,
        NotifySamples.LINK + id,
        "letter",
        codes.get(0),
        time,
        "primary",
        1,
        Optional.of(0),
        Optional.of(codes.get(1)),
        Optional.empty(),
        Optional.empty(),
        JsonMembers.none());
  }

  @Override
  public String toString() {
    return "SignedCallback[hidden]";
  }
}
