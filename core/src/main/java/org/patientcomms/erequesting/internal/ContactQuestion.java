package org.patientcomms.erequesting.internal;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.RequestDetails;
import org.patientcomms.datatypes.TimeSpan;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Match;

/**
 * What is asked.
 *
 * @param zones the zones in which a date might be meant, from east to west
 */
public record ContactQuestion(
    Identity patient, Order order, Medium medium, Instant when, List<ZoneId> zones) {

  /** From the first zone in which it is a date to the last. */
  public static final List<ZoneId> ANY_ZONE =
      List.of(ZoneOffset.ofHours(14), ZoneOffset.ofHours(-12));

  /** Says whether the instant is within a request's {@code occurrence[x]}. */
  Match isDuring(PatientCommunicationRequest request, boolean mayProhibit) {
    RequestDetails details = request.details();
    if (details == null
        || isWithheld(details.occurrenceDateTime(), request.extras(), "occurrenceDateTime")) {
      return Match.UNKNOWN;
    }
    TimeSpan span =
        details
            .occurrencePeriod()
            .or(() -> details.occurrenceDateTime().map(time -> TimeSpan.of(time, time)))
            .orElse(null);
    if (span == null) {
      return Match.SAME;
    }
    // The earliest start is in the east and the latest end in the west.
    ZoneId east = zones.get(0);
    ZoneId west = zones.get(zones.size() - 1);
    if (span.start().filter(start -> when.isBefore(start.firstInstant(east))).isPresent()) {
      return Match.DIFFERENT;
    }
    if (span.end().filter(end -> when.isAfter(end.lastInstant(west))).isPresent()) {
      // "Do not contact at ten on Monday" may well mean from then on.
      return details.occurrencePeriod().isEmpty() && mayProhibit ? Match.UNKNOWN : Match.DIFFERENT;
    }
    boolean withheld =
        isWithheld(span.start(), span.extras(), "start")
            || isWithheld(span.end(), span.extras(), "end")
            || (span.start().isEmpty() && span.end().isEmpty());
    return !withheld && span.contains(when, east) && span.contains(when, west)
        ? Match.SAME
        : Match.UNKNOWN;
  }

  private static boolean isWithheld(Optional<?> value, Extras extras, String element) {
    return value.isEmpty() && !extras.on(element).isEmpty();
  }
}
