package org.patientcomms.notify.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.patientcomms.notify.MessageHistory.Outcome;
import org.patientcomms.tracking.MessageNews;
import org.patientcomms.tracking.internal.contract.CallbackCodes;

/** What became of a message, by which channel, and why. */
public record Fate(Outcome outcome, Optional<String> channel, Optional<String> reasonCode) {
  static final Fate PENDING = new Fate(Outcome.PENDING, Optional.empty(), Optional.empty());

  /** Takes one message's news, in order and without repeats. */
  public static Fate of(List<MessageNews> news) {
    return new MessageFacts(news).fate().or(() -> DigitalLetterFacts.fateOf(news)).orElse(PENDING);
  }

  static Fate deliveredBy(String channel) {
    return new Fate(Outcome.DELIVERED, Optional.of(channel), Optional.empty());
  }

  static Fate ofLetter(Outcome outcome, Optional<String> reasonCode) {
    return new Fate(outcome, Optional.of(CallbackCodes.LETTER), reasonCode);
  }

  static <T> Stream<T> only(Class<T> type, List<MessageNews> news) {
    return news.stream().filter(type::isInstance).map(type::cast);
  }

  static <T> Optional<T> last(Stream<T> items) {
    return items.reduce((earlier, later) -> later);
  }

  @Override
  public String toString() {
    return "Fate[" + outcome + "]";
  }
}
