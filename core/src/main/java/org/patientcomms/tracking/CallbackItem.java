package org.patientcomms.tracking;

import java.time.Instant;

/**
 * One item of an NHS Notify callback: a {@link ChannelUpdate}, a {@link MessageUpdate}, {@link
 * ReturnedMail} or a {@link RecipientResponse}.
 *
 * <p>Do not implement it. A later release may add kinds.
 */
public interface CallbackItem extends MessageNews {
  /**
   * Returns what is the same for each repeat of this item. It is your only guard against a replay.
   */
  String idempotencyKey();

  /** Returns Notify's id for the message. */
  String messageId();

  /** Returns when Notify processed the change. A repeat may have a later time. */
  Instant timestamp();
}
