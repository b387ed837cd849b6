package org.patientcomms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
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
    return ofBody(
        applicationId,
        apiKey,
        Stream.of(updates)
            .map(NotifyCallbacks::toJson)
            .collect(Collectors.joining(",", "{\"data\":[", "]}")));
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
   * @throws IllegalArgumentException unless the status is one that callbacks give: PENDING,
   *     ACCEPTED, DISPATCHED, CANCELLED or FAILED
   */
  public static ChannelUpdate letterUpdate(
      String messageReference, LetterStatus status, Instant time) {
    List<String> codes =
        switch (status) {
          case PENDING -> List.of("sending", "pending_virus_check");
          case ACCEPTED -> List.of("sending", "accepted");
          case DISPATCHED -> List.of("delivered", "received");
          case CANCELLED -> List.of("failed", "cancelled");
          case FAILED -> List.of("failed", "permanent_failure");
          default -> throw new IllegalArgumentException("No callback gives the status " + status);
        };
    String id = hash(messageReference).substring(0, 27);
    return new ChannelUpdate(
        hash(id + status + time),
        id,
        messageReference,
        "https://example.org/messages/" + id,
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

  private static String hash(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString().replace("-", "");
  }

  @Override
  public String toString() {
    return "SignedCallback[hidden]";
  }
}
