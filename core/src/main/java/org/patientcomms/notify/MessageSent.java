package org.patientcomms.notify;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Optional;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.tracking.MessageNews;

/**
 * Your own note that you sent a message or a Digital Letter. With it, one that you never hear of
 * again is found to be {@linkplain MessageHistory#isStuck(Instant) stuck}.
 *
 * <p>Immutable and thread-safe.
 *
 * @param messageReference the reference that you gave it, or a Digital Letter's MESH local id
 * @param messageId Notify's id for it, if a reply gave one
 * @param time when you sent it
 */
@NeedsModule
public record MessageSent(String messageReference, Optional<String> messageId, Instant time)
    implements MessageNews {
  /** Returns a note with no message id. */
  public static MessageSent of(String messageReference, Instant time) {
    return new MessageSent(
        requireNonNull(messageReference, "messageReference"),
        Optional.empty(),
        requireNonNull(time, "time"));
  }

  @Override
  public String toString() {
    return "MessageSent[hidden]";
  }
}
