package org.patientcomms.datatypes;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import org.patientcomms.internal.records.BaseRules;
import org.patientcomms.internal.records.CheckedBy;
import org.patientcomms.internal.records.ElementRules;

/**
 * A FHIR Period. Both ends are included, and a missing end leaves that side open.
 *
 * @param start when it begins
 * @param end when it ends, which is not before it begins
 * @param extras all else
 */
@ElementRules
@CheckedBy(BaseRules.OfTimeSpan.class)
public record TimeSpan(Optional<FhirDateTime> start, Optional<FhirDateTime> end, Extras extras) {

  /** Returns a span with both ends. */
  public static TimeSpan of(FhirDateTime start, FhirDateTime end) {
    return new TimeSpan(Optional.of(start), Optional.of(end), Extras.none());
  }

  /** Returns a span with no end. */
  public static TimeSpan startingAt(FhirDateTime start) {
    return new TimeSpan(Optional.of(start), Optional.empty(), Extras.none());
  }

  /** Returns a span with no start. */
  public static TimeSpan endingAt(FhirDateTime end) {
    return new TimeSpan(Optional.empty(), Optional.of(end), Extras.none());
  }

  /** Whether an instant is in the span. An end that has no time is read in the given zone. */
  public boolean contains(Instant instant, ZoneId zone) {
    return start.map(first -> !instant.isBefore(first.firstInstant(zone))).orElse(true)
        && end.map(last -> !instant.isAfter(last.lastInstant(zone))).orElse(true);
  }

  @Override
  public String toString() {
    return "TimeSpan[hidden]";
  }
}
