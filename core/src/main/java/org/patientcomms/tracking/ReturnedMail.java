package org.patientcomms.tracking;

import java.time.Instant;
import org.patientcomms.internal.json.NeedsModule;

/**
 * The item of a callback that says that a letter came back. Notify sends it only over mutual TLS.
 *
 * <p>Immutable and thread-safe. A reader gives only valid ones; the constructor checks nothing.
 *
 * @param idempotencyKey the same for each repeat of this item
 * @param messageId Notify's id for the message
 * @param messageReference the reference that you gave the message
 * @param timestamp when Notify processed this
 * @param messageLink where Notify has the message
 * @param reason why, as a code, such as those of {@link ReturnReason}. <b>It can say that a patient
 *     has died: do not log it</b>
 * @param reasonText why, in words. <b>Do not log this either</b>
 * @param unknownMembers what else the item held, under {@code attributes}, {@code links} and {@code
 *     meta} where it was in those
 */
@NeedsModule
public record ReturnedMail(
    String idempotencyKey,
    String messageId,
    String messageReference,
    Instant timestamp,
    String messageLink,
    String reason,
    String reasonText,
    JsonMembers unknownMembers)
    implements CallbackItem {

  /**
   * Returns this as the RETURNED status of the letter whose id is the {@link #messageId}, with the
   * reason's code and never its text.
   */
  public LetterStatusChange toStatusChange() {
    return LetterStatusChange.builder()
        .domainId(messageId)
        .status(LetterStatus.RETURNED)
        .reasonCode(reason)
        .build();
  }

  @Override
  public String toString() {
    return "ReturnedMail[hidden]";
  }
}
