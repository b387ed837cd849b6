package org.patientcomms.notify;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Result;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.notify.internal.Fate;
import org.patientcomms.notify.internal.NewsForms;
import org.patientcomms.notify.internal.NewsJoin;
import org.patientcomms.tracking.MessageNews;
import org.patientcomms.tracking.RecipientResponse;

/**
 * All that is known of one message or one Digital Letter, and what became of it.
 *
 * <p>The same news gives an equal history in any order, with any repeats, and however it was split
 * and merged. Immutable and thread-safe.
 */
@NeedsModule
public final class MessageHistory {
  private static final Duration USUAL_LIMIT = Duration.ofDays(7);

  /** What became of a message. */
  public enum Outcome {
    /** Nothing is settled. */
    PENDING,
    /**
     * It was read in the app, arrived as an email or an SMS, or was posted. A letter may still come
     * back.
     */
    DELIVERED,
    /** It did not reach the patient, and Notify has stopped. */
    FAILED,
    /** The letter came back. */
    RETURNED
  }

  private final List<MessageNews> news;
  private final Fate fate;

  private MessageHistory(Collection<? extends MessageNews> news) {
    this.news = NewsJoin.withoutRepeats(news);
    fate = Fate.of(this.news);
  }

  /** Starts a history. */
  public static MessageHistory of(MessageNews news) {
    return of(List.of(news));
  }

  /**
   * Returns the history that one message's news gives. If it may be about several, use {@link
   * #ofEach}.
   *
   * @throws IllegalArgumentException if there is none, or it is about more than one message
   */
  public static MessageHistory of(Collection<? extends MessageNews> news) {
    if (!NewsJoin.areOfOneMessage(news)) {
      throw new IllegalArgumentException("A history needs some news, and all about one message");
    }
    return new MessageHistory(news);
  }

  /**
   * Returns a history for each message that some news is about, in the order of their references.
   *
   * <p>News is joined by message id, since two batches may use one reference, and a Digital
   * Letter's by its local id. A {@link MessageSent} with no id joins the one message that has its
   * reference, and stands alone if several have.
   */
  public static List<MessageHistory> ofEach(Collection<? extends MessageNews> news) {
    return NewsJoin.byMessage(news).stream()
        .map(MessageHistory::new)
        .sorted(
            Comparator.comparing(MessageHistory::reference)
                .thenComparing(history -> history.messageId().orElse(""))
                .thenComparing(
                    history -> history.news.stream().allMatch(MessageSent.class::isInstance)))
        .toList();
  }

  /** Reads back what {@link #toJson} wrote, in this release or an earlier one. */
  public static Result<MessageHistory> read(String json) {
    return NewsForms.HISTORY.read(json);
  }

  /**
   * Returns this history with more news.
   *
   * @throws IllegalArgumentException if that is about another message
   */
  public MessageHistory with(MessageNews more) {
    return merge(of(more));
  }

  /**
   * Returns this history with the news of another.
   *
   * @throws IllegalArgumentException if that is about another message
   */
  public MessageHistory merge(MessageHistory other) {
    return of(Stream.concat(news.stream(), other.news.stream()).toList());
  }

  /** Returns the reference that you gave the message, or a Digital Letter's local id. */
  public String reference() {
    return news.get(0).messageReference();
  }

  /** Returns Notify's id for the message, by which to GET its status. A Digital Letter has none. */
  public Optional<String> messageId() {
    return news.stream().flatMap(each -> NewsJoin.messageIdOf(each).stream()).findFirst();
  }

  /** Returns what became of it. */
  public Outcome outcome() {
    return fate.outcome();
  }

  /**
   * Returns the channel that gave the outcome, if one is known: {@code nhsapp}, {@code email},
   * {@code sms} or {@code letter}.
   */
  public Optional<String> channel() {
    return fate.channel();
  }

  /**
   * Returns why it failed or came back, if Notify said. <b>It can say that a patient has died: do
   * not log it.</b>
   */
  public Optional<String> reasonCode() {
    return fate.reasonCode();
  }

  /**
   * Returns the time of the latest news or sending. An acknowledgement has no time, and a patient's
   * answer does not count.
   */
  public Optional<Instant> lastHeard() {
    return news.stream()
        .filter(each -> !(each instanceof RecipientResponse))
        .flatMap(each -> NewsJoin.timeOf(each).stream())
        .max(Comparator.naturalOrder());
  }

  /**
   * Whether it is PENDING and nothing has been heard for more than 7 days. See {@link
   * #isStuck(Instant, Duration)}.
   */
  public boolean isStuck(Instant now) {
    return isStuck(now, USUAL_LIMIT);
  }

  /**
   * Whether it is PENDING and nothing has been {@linkplain #lastHeard heard} for longer than a
   * limit. For a Digital Letter, add your agreed wait before printing. Ask Notify about a stuck
   * message; do not send it again.
   *
   * <p>It is false if no news has a time, so add a {@link MessageSent} when you send.
   */
  public boolean isStuck(Instant now, Duration limit) {
    return outcome() == Outcome.PENDING
        && lastHeard().filter(last -> Duration.between(last, now).compareTo(limit) > 0).isPresent();
  }

  /** Returns the news without its repeats, oldest first. */
  public List<MessageNews> news() {
    return news;
  }

  /**
   * Writes it on one line, for you to store. Equal histories give equal text. It holds every
   * reason, so keep it as you would a patient's record.
   *
   * @throws InvalidDataException if some of its news is invalid
   */
  public String toJson() {
    return NewsForms.HISTORY.write(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MessageHistory that && news.equals(that.news);
  }

  @Override
  public int hashCode() {
    return news.hashCode();
  }

  @Override
  public String toString() {
    return "MessageHistory[" + outcome() + ", news=" + news.size() + "]";
  }
}
