package org.patientcomms.tracking;

import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.tracking.internal.contract.CallbackCodes;

/**
 * What one item of an NHS Notify callback says about one channel of one message: a {@code
 * ChannelStatus}. Its codes are strings, since Notify adds to them without notice.
 *
 * <p>Immutable and thread-safe. A reader gives only valid updates; the constructor checks nothing.
 *
 * @param idempotencyKey the same for each repeat of this update, and your only guard against a
 *     replay
 * @param messageId Notify's id for the message
 * @param messageReference the reference that you gave the message
 * @param messageLink where Notify has the message
 * @param channel {@code letter}, {@code sms}, {@code email} or {@code nhsapp}
 * @param channelStatus {@code created}, {@code sending}, {@code delivered}, {@code failed} or
 *     {@code skipped}
 * @param timestamp when the channel reached that status
 * @param cascadeType {@code primary} or {@code secondary}
 * @param cascadeOrder the channel's place among those that are tried, from 1
 * @param retryCount how many times Notify has tried again
 * @param supplierStatus the supplier's finer status
 * @param channelFailureReasonCode why it failed, as a code
 * @param channelStatusDescription why, in words. <b>It can say that a patient has died: do not log
 *     it</b>
 * @param unknownMembers what else the item held, under {@code attributes}, {@code links} and {@code
 *     meta} where it was in those
 */
@NeedsModule
public record ChannelUpdate(
    String idempotencyKey,
    String messageId,
    String messageReference,
    String messageLink,
    String channel,
    String channelStatus,
    Instant timestamp,
    String cascadeType,
    int cascadeOrder,
    Optional<Integer> retryCount,
    Optional<String> supplierStatus,
    Optional<String> channelFailureReasonCode,
    Optional<String> channelStatusDescription,
    JsonMembers unknownMembers) {

  // The content breaks the last ties, so that nothing depends on the order of arrival.
  private static final Comparator<ChannelUpdate> ORDER =
      Comparator.comparing(ChannelUpdate::timestamp)
          .thenComparing(ChannelUpdate::step)
          .thenComparing(update -> update.channelFailureReasonCode.orElse(""));

  /**
   * Returns a letter's present status from the updates of its message, in any order and with any
   * repeats. An ending stands, {@linkplain LetterHistory#latest as in a history}. Short of one, the
   * furthest {@link LetterStatus} wins whatever its time, since a timestamp says only when Notify
   * processed a change. A letter that was pending and has been skipped has no status.
   *
   * @throws IllegalArgumentException if the updates are of more than one message
   */
  public static Optional<LetterStatusChange> presentStatus(Collection<ChannelUpdate> updates) {
    if (updates.stream().map(ChannelUpdate::messageId).distinct().count() > 1) {
      throw new IllegalArgumentException("The updates must all be of one message");
    }
    List<ChannelUpdate> steps =
        updates.stream().filter(update -> update.letterStatus().isPresent()).sorted(ORDER).toList();
    return Endings.OF_CALLBACKS.standing(steps.size(), i -> steps.get(i).step(), i -> true).stream()
        .mapToObj(steps::get)
        .findFirst()
        .or(
            () ->
                steps.stream()
                    .filter(update -> !Endings.OF_CALLBACKS.include(update.step()))
                    .max(Comparator.comparing(ChannelUpdate::step).thenComparing(ORDER)))
        .filter(latest -> updates.stream().noneMatch(latest::isSkippedBy))
        .flatMap(ChannelUpdate::toStatusChange);
  }

  /**
   * Returns this as a change in the status of the letter whose id is the {@link #messageId}. It is
   * empty for another channel, a letter that was skipped, or a status that is not known.
   *
   * <p>Notify's {@code delivered} means handed to the post, and so gives DISPATCHED. A failure has
   * its reason code, and never the description.
   */
  public Optional<LetterStatusChange> toStatusChange() {
    return letterStatus()
        .map(
            status ->
                LetterStatusChange.builder()
                    .domainId(messageId)
                    .status(status)
                    .reasonCode(
                        channelFailureReasonCode.filter(unused -> status == LetterStatus.FAILED))
                    .build());
  }

  private boolean isSkippedBy(ChannelUpdate other) {
    return letterStatus().equals(Optional.of(LetterStatus.PENDING))
        && other.channel.equals(channel)
        && other.channelStatus.equals("skipped")
        && !other.timestamp.isBefore(timestamp);
  }

  private LetterStatus step() {
    return letterStatus().orElseThrow();
  }

  private Optional<LetterStatus> letterStatus() {
    return channel.equals("letter")
        ? supplierStatus
            .map(CallbackCodes.BY_SUPPLIER_STATUS::get)
            .or(() -> Optional.ofNullable(CallbackCodes.BY_CHANNEL_STATUS.get(channelStatus)))
        : Optional.empty();
  }

  @Override
  public String toString() {
    return "ChannelUpdate["
        + letterStatus().map(status -> "letter=" + status).orElse("hidden")
        + "]";
  }
}
