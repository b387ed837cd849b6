package org.patientcomms.notify;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.MessageNews;
import org.patientcomms.tracking.RoutingPlan;

/**
 * What Notify says when it has taken a batch.
 *
 * <p>Immutable and thread-safe. A reader gives only valid ones; the constructor checks nothing.
 *
 * @param batchId Notify's id for the batch
 * @param messageBatchReference the reference that you gave it
 * @param routingPlan the plan that its messages follow
 * @param messages the id of each message
 * @param unknownMembers what else the reply held, under the objects that it was in
 */
@NeedsModule
public record BatchReply(
    String batchId,
    String messageBatchReference,
    RoutingPlan routingPlan,
    List<Entry> messages,
    JsonMembers unknownMembers)
    implements NotifyReply {

  /**
   * One message of the batch. As news it has no time: see {@link BatchReply#sentAt}.
   *
   * @param messageReference the reference that you gave it
   * @param messageId Notify's id for it
   * @param unknownMembers what else Notify said of it
   */
  @NeedsModule
  public record Entry(String messageReference, String messageId, JsonMembers unknownMembers)
      implements MessageNews {
    @Override
    public String toString() {
      return "Entry[hidden]";
    }
  }

  /** Copies the list. */
  public BatchReply {
    messages = List.copyOf(messages);
  }

  /**
   * Returns the news that each message was sent at a time, which the reply itself does not give.
   */
  public List<MessageSent> sentAt(Instant time) {
    return messages.stream()
        .map(each -> new MessageSent(each.messageReference, Optional.of(each.messageId), time))
        .toList();
  }

  /** Returns SENT. */
  @Override
  public Advice advice() {
    return Advice.SENT;
  }

  @Override
  public String toString() {
    return "BatchReply[messages=" + messages.size() + "]";
  }
}
