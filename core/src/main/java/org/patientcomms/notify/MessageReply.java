package org.patientcomms.notify;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.MessageNews;
import org.patientcomms.tracking.RoutingPlan;

/**
 * What Notify says of one message: when you post it, or when you GET its status. Its codes are
 * strings, since Notify adds to them without notice.
 *
 * <p>Immutable and thread-safe. A reader gives only valid ones; the constructor checks nothing.
 *
 * @param messageId Notify's id for the message
 * @param messageReference the reference that you gave it
 * @param messageLink where to GET its status
 * @param messageStatus {@code created}, {@code pending_enrichment}, {@code enriched}, {@code
 *     sending}, {@code delivered} or {@code failed}
 * @param messageFailureReasonCode why it failed, as a code. <b>It can say that a patient has died:
 *     do not log it</b>
 * @param messageStatusDescription why, in words. <b>Do not log this either</b>
 * @param timestamps when it reached each step
 * @param routingPlan the plan that it follows
 * @param channels the plan's channels, if Notify lists them
 * @param batchId Notify's id for the batch that it came in, if it did
 * @param unknownMembers what else the reply held, such as {@code metadata}, under the objects that
 *     it was in
 */
@NeedsModule
public record MessageReply(
    String messageId,
    String messageReference,
    String messageLink,
    String messageStatus,
    Optional<String> messageFailureReasonCode,
    Optional<String> messageStatusDescription,
    Timestamps timestamps,
    RoutingPlan routingPlan,
    Optional<List<Channel>> channels,
    Optional<String> batchId,
    JsonMembers unknownMembers)
    implements NotifyReply, MessageNews {

  /**
   * When a message or a channel reached each step.
   *
   * @param created when Notify took it
   * @param enriched when Notify had looked up the patient; only for a message
   * @param delivered when it was delivered
   * @param failed when it failed
   * @param unknownMembers any other times
   */
  @NeedsModule
  public record Timestamps(
      Instant created,
      Optional<Instant> enriched,
      Optional<Instant> delivered,
      Optional<Instant> failed,
      JsonMembers unknownMembers) {}

  /**
   * One channel of the plan. Its codes are those of a {@link ChannelUpdate}.
   *
   * @param type {@code letter}, {@code sms}, {@code email} or {@code nhsapp}
   * @param cascadeType {@code primary} or {@code secondary}
   * @param cascadeOrder its place among those that are tried, from 1
   * @param channelStatus how far it has got
   * @param supplierStatus the supplier's finer status
   * @param retryCount how many times Notify has tried again
   * @param channelFailureReasonCode why it failed, as a code. Do not log it
   * @param channelStatusDescription why, in words. Do not log it
   * @param timestamps when it reached each step
   * @param routingPlanId the UUID of the plan that it is from
   * @param routingPlanType whether that is the {@code original} plan or an {@code override}
   * @param unknownMembers what else Notify said of it
   */
  @NeedsModule
  public record Channel(
      String type,
      String cascadeType,
      int cascadeOrder,
      String channelStatus,
      Optional<String> supplierStatus,
      Optional<Integer> retryCount,
      Optional<String> channelFailureReasonCode,
      Optional<String> channelStatusDescription,
      Timestamps timestamps,
      String routingPlanId,
      String routingPlanType,
      JsonMembers unknownMembers) {
    @Override
    public String toString() {
      return "Channel[hidden]";
    }
  }

  /** Copies the list. */
  public MessageReply {
    channels = channels.map(List::copyOf);
  }

  /**
   * Returns SENT, since Notify has the message. Whether it arrived is for a {@link MessageHistory}
   * to say.
   */
  @Override
  public Advice advice() {
    return Advice.SENT;
  }

  @Override
  public String toString() {
    return "MessageReply[hidden]";
  }
}
