package org.patientcomms.notify;

import java.util.List;
import org.immutables.value.Value;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.internal.records.CheckedBy;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.notify.internal.BatchSplitter;
import org.patientcomms.notify.internal.MessageRules;

/**
 * Messages of one routing plan, to post together. One bad message makes Notify refuse them all, so
 * each fault is located at its message.
 *
 * <p>Immutable and thread-safe. A builder or a reader gives only valid batches; the constructor
 * checks nothing, and writers refuse what is invalid.
 *
 * @param reference your own reference, which on the wire is messageBatchReference. Notify ignores a
 *     second batch with the same one, so keep it when you try again
 * @param messages 1 to 45,000 of them with distinct references, in at most 5,200,000 bytes of JSON
 */
@Value.Builder
@NeedsModule
@CheckedBy(MessageRules.OfBatch.class)
public record NotifyBatch(String reference, List<NotifyMessage> messages) {

  /** Copies the list. */
  public NotifyBatch {
    messages = List.copyOf(messages);
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Splits any number of messages into batches within both of Notify's limits, with one plan in
   * each.
   *
   * <p>The same name and messages give the same batches and references, in whatever order you list
   * them, so it is safe to run again after a crash. Messages with other references or recipients,
   * though not merely other personalisation, give other references, and Notify would send again any
   * that it has had already. So to mend or drop a message, change only the batch that was refused.
   *
   * @param name what each batch's reference begins with, such as {@code recall-2026-03}
   * @throws InvalidRecordException if a message is invalid, repeats a reference or fits no batch,
   *     with its place in the list
   */
  public static List<NotifyBatch> split(String name, List<NotifyMessage> messages) {
    return BatchSplitter.split(name, messages);
  }

  /** Returns a builder that starts from this batch. */
  public Builder toBuilder() {
    return builder().from(this);
  }

  @Override
  public String toString() {
    return "NotifyBatch[messages=" + messages.size() + "]";
  }

  /** Builds a batch. It needs a {@code reference} and a message. Not thread-safe. */
  public static class Builder extends NotifyBatchBuilder {
    Builder() {}

    /**
     * Returns the batch.
     *
     * @throws InvalidRecordException with every fault, if it would be invalid
     */
    @Override
    public NotifyBatch build() {
      return Constraints.require(super.build());
    }
  }
}
