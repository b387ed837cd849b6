package org.patientcomms.tracking;

import java.time.Instant;
import java.util.Optional;
import org.patientcomms.internal.json.NeedsModule;

/**
 * The item of a callback that holds a patient's answer in the NHS App. Notify has described it, but
 * does not send it yet.
 *
 * <p>Immutable and thread-safe. A reader gives only valid ones; the constructor checks nothing.
 *
 * @param idempotencyKey the same for each repeat of this item
 * @param messageId Notify's id for the message
 * @param messageReference the reference that you gave the message
 * @param timestamp when Notify processed this
 * @param channel {@code nhsapp}
 * @param cascadeType {@code primary} or {@code secondary}
 * @param channelStatus the channel's status, as in a {@link ChannelUpdate}
 * @param channelFailureReasonCode why the channel failed, as a code
 * @param code the patient's answer
 * @param responseId the answer's UUID
 * @param authoredAt when the patient answered
 * @param unknownMembers what else the item held, under {@code attributes}, {@code links} and {@code
 *     meta} where it was in those
 */
@NeedsModule
public record RecipientResponse(
    String idempotencyKey,
    String messageId,
    String messageReference,
    Instant timestamp,
    String channel,
    String cascadeType,
    String channelStatus,
    Optional<String> channelFailureReasonCode,
    String code,
    String responseId,
    Instant authoredAt,
    JsonMembers unknownMembers)
    implements CallbackItem {
  @Override
  public String toString() {
    return "RecipientResponse[hidden]";
  }
}
