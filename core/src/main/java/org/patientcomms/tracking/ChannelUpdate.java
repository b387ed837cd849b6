package org.patientcomms.tracking;

import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
 * @param channelStatus {@code delivered}, {@code failed}, {@code skipped}, or a step on the way
 *     such as {@code created} or {@code sending}
 * @param timestamp when the channel reached that status
 * @param cascadeType {@code primary} or {@code secondary}
 * @param cascadeOrder the channel's place among those that are tried, from 1
 * @param retryCount how many times Notify has tried again
 * @param supplierStatus the supplier's finer status
 * @param channelFailureReasonCode why it failed, as a code, which is as private as the description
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
    JsonMembers unknownMembers)
    implements CallbackItem {

  // The content breaks the last ties, so that nothing depends on the order of arrival.
  private static final Comparator<ChannelUpdate> ORDER =
      Comparator.comparing(ChannelUpdate::timestamp)
          .thenComparing(ChannelUpdate::step)
          .thenComparing(update -> update.channelFailureReasonCode.orElse(""));

  /**
   * Returns a letter's present status from the updates of its message, in any order and with any
   * repeats. A letter that has ended stays so, {@linkplain LetterHistory#latest as in a history}.
   * Otherwise the furthest {@link LetterStatus} wins whatever its time, since a timestamp says only
   * when Notify processed a change. A letter that was pending and has been skipped has no status.
   *
   * @throws IllegalArgumentException if the updates are of more than one message
   */
  public static Optional<LetterStatusChange> presentStatus(Collection<ChannelUpdate> updates) {
    if (updates.stream().map(ChannelUpdate::messageId).distinct().count() > 1) {
      throw new IllegalArgumentException("The updates must all be of one message");
    }
    // A repeat may be stamped later, and is no later step for that.
    Set<List<Object>> seen = new HashSet<>();
    List<ChannelUpdate> steps =
        updates.stream()
            .filter(update -> update.letterStatus().isPresent())
            .sorted(ORDER)
            .filter(update -> seen.add(List.of(update.idempotencyKey, update.step())))
            .toList();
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
   * empty for another channel, a letter that was skipped, a fallback that has only been created, or
   * a status that is not known.
   *
   * <p>The channel status {@code delivered} means handed to the post, and so gives DISPATCHED. A
   * failure has its reason code, or else the supplier's status, and never the description.
   */
  public Optional<LetterStatusChange> toStatusChange() {
    return letterStatus()
        .map(
            status ->
                LetterStatusChange.builder()
                    .domainId(messageId)
                    .status(status)
                    .reasonCode(reasonFor(status))
                    .build());
  }

  private Optional<String> reasonFor(LetterStatus status) {
    return switch (status) {
      case FAILED ->
          channelFailureReasonCode.or(() -> supplierStatus.filter(CallbackCodes::namesFailure));
      case REJECTED, RETURNED -> channelFailureReasonCode;
      default -> Optional.empty();
    };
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
    return channel.equals(CallbackCodes.LETTER)
        ? Optional.ofNullable(
            CallbackCodes.statusOfLetter(supplierStatus.orElse(""), channelStatus, cascadeOrder))
        : Optional.empty();
  }

  @Override
  public String toString() {
    return "ChannelUpdate["
        + letterStatus().map(status -> "letter=" + status).orElse("hidden")
        + "]";
  }
}
