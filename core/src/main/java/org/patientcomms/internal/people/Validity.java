package org.patientcomms.internal.people;

import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.patientcomms.internal.tree.Moment;
import org.patientcomms.internal.tree.Node;

/** Where an instant stands to the {@code use} and {@code period} of an element or a resource. */
enum Validity {
  IN_USE,
  /** It is marked as old, or its period is over. */
  ENDED,
  /** Its period has not begun, or its use or a bound cannot be read. */
  NOT_KNOWN_TO_HOLD;

  private static final Set<String> CURRENT_USES =
      Set.of("usual", "official", "nickname", "temp", "home", "work", "billing", "mobile");

  /** A bound that is only a date is read in the zone of the instant. */
  static Validity of(Node item, ZonedDateTime when) {
    Node period = item.one("period");
    Predicate<Moment> isOver = end -> when.toInstant().isAfter(end.last(when.getZone()));
    if ("old".equals(item.text("use")) || bound(period.one("end")).filter(isOver).isPresent()) {
      return ENDED;
    }
    Predicate<Moment> hasBegun = start -> !when.toInstant().isBefore(start.first(when.getZone()));
    return item.all("use").stream()
                .allMatch(use -> CURRENT_USES.contains(String.valueOf(use.value())))
            && (!item.has("period") || !period.isEmpty())
            && period.all("start").stream()
                .allMatch(start -> bound(start).filter(hasBegun).isPresent())
            && period.all("end").stream()
                .allMatch(end -> bound(end).filter(isOver.negate()).isPresent())
        ? IN_USE
        : NOT_KNOWN_TO_HOLD;
  }

  static Optional<Moment> bound(Node time) {
    return Optional.ofNullable(time.value()).map(Moment::parse);
  }
}
