package org.patientcomms.tracking;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.patientcomms.internal.json.NeedsModule;

/**
 * What one item of a callback says about a whole message: a {@code MessageStatus}. Its codes are
 * strings, since Notify adds to them without notice.
 *
 * <p>Immutable and thread-safe. A reader gives only valid ones; the constructor checks nothing.
 *
 * @param idempotencyKey the same for each repeat of this item
 * @param messageId Notify's id for the message
 * @param messageReference the reference that you gave the message
 * @param timestamp when Notify processed this
 * @param messageLink where Notify has the message
 * @param messageStatus {@code created}, {@code pending_enrichment}, {@code enriched}, {@code
 *     sending}, {@code delivered} or {@code failed}
 * @param messageFailureReasonCode why it failed, as a code. <b>It can say that a patient has died:
 *     do not log it</b>
 * @param messageStatusDescription why, in words. <b>Do not log this either</b>
 * @param channels the channels that were tried, if Notify lists them
 * @param routingPlan the plan that it follows
 * @param unknownMembers what else the item held, under {@code attributes}, {@code links} and {@code
 *     meta} where it was in those
 */
@NeedsModule
public record MessageUpdate(
    String idempotencyKey,
    String messageId,
    String messageReference,
    Instant timestamp,
    Optional<String> messageLink,
    String messageStatus,
    Optional<String> messageFailureReasonCode,
    Optional<String> messageStatusDescription,
    Optional<List<Channel>> channels,
    RoutingPlan routingPlan,
    JsonMembers unknownMembers)
    implements CallbackItem {

  /**
   * One channel that was tried.
   *
   * @param type {@code letter}, {@code sms}, {@code email} or {@code nhsapp}
   * @param channelStatus {@code delivered} or {@code failed}
   * @param unknownMembers what else Notify said of it
   */
  @NeedsModule
  public record Channel(String type, String channelStatus, JsonMembers unknownMembers) {
    @Override
    public String toString() {
      return "Channel[hidden]";
    }
  }

  /** Copies the list. */
  public MessageUpdate {
    channels = channels.map(List::copyOf);
  }

  @Override
  public String toString() {
    return "MessageUpdate[hidden]";
  }
}
