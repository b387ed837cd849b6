package org.patientcomms.directory;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirTime;
import org.patientcomms.internal.records.ElementRules;

/**
 * One {@code HealthcareService.availableTime}. Immutable and thread-safe.
 *
 * @param daysOfWeek the days on which the hours begin; none means every day
 * @param allDay true for the whole day, whatever the times say
 * @param availableStartTime when the service opens
 * @param availableEndTime when it closes: on the next day, if this is not after the start. 23:59 is
 *     midnight
 * @param extras all else
 */
@ElementRules
public record OpeningHours(
    List<DayOfWeek> daysOfWeek,
    Optional<Boolean> allDay,
    Optional<FhirTime> availableStartTime,
    Optional<FhirTime> availableEndTime,
    Extras extras) {

  /** Copies the list. */
  public OpeningHours {
    daysOfWeek = List.copyOf(daysOfWeek);
  }

  /** Returns hours from one time until another, on some days. */
  public static OpeningHours of(LocalTime opens, LocalTime closes, DayOfWeek... days) {
    return new OpeningHours(
        List.of(days),
        Optional.empty(),
        Optional.of(FhirTime.from(opens)),
        Optional.of(FhirTime.from(closes)),
        Extras.none());
  }

  /** Returns hours that last all day, on some days. */
  public static OpeningHours ofAllDay(DayOfWeek... days) {
    return new OpeningHours(
        List.of(days), Optional.of(true), Optional.empty(), Optional.empty(), Extras.none());
  }

  CareService.Opening at(LocalDateTime local) {
    boolean today = isOn(local.getDayOfWeek());
    if (allDay.orElse(false)) {
      return today ? CareService.Opening.OPEN : CareService.Opening.CLOSED;
    }
    LocalTime now = local.toLocalTime();
    Optional<LocalTime> opens = availableStartTime.map(FhirTime::toLocalTime);
    // FHIR has no 24:00, so people write 23:59 for midnight.
    Optional<LocalTime> closes =
        availableEndTime
            .map(FhirTime::toLocalTime)
            .map(time -> time.isBefore(LocalTime.of(23, 59)) ? time : LocalTime.MIDNIGHT);
    boolean opened = opens.map(time -> !now.isBefore(time)).orElse(true);
    boolean beforeClose = closes.map(now::isBefore).orElse(true);
    boolean yesterday = isOn(local.getDayOfWeek().minus(1));
    if (opens.isEmpty() || closes.isEmpty()) {
      // With one end known, the hours may run overnight, for up to a day.
      boolean mayRunOn = opens.isPresent() ? !opened : closes.isPresent() && beforeClose;
      return (today && opened) || (yesterday && mayRunOn)
          ? CareService.Opening.UNKNOWN
          : CareService.Opening.CLOSED;
    }
    boolean open =
        closes.get().isAfter(opens.get())
            ? today && opened && beforeClose
            : (today && opened) || (yesterday && beforeClose);
    return open ? CareService.Opening.OPEN : CareService.Opening.CLOSED;
  }

  private boolean isOn(DayOfWeek day) {
    return daysOfWeek.isEmpty() || daysOfWeek.contains(day);
  }
}
