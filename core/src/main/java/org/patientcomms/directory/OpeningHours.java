package org.patientcomms.directory;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirExtension;
import org.patientcomms.datatypes.FhirTime;
import org.patientcomms.internal.records.ElementRules;

/**
 * One {@code HealthcareService.availableTime}.
 *
 * <p>A time with the extension {@code timezone}, or AU Base's older {@code au-timezone}, is read in
 * that zone, and so is its day. Hours in a zone that is not known may fall at any time.
 *
 * <p>Immutable and thread-safe.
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

  private static final Set<String> ZONES = ZoneId.getAvailableZoneIds();
  private static final Set<String> ZONE_URLS =
      Set.of(
          "http://hl7.org/fhir/StructureDefinition/timezone",
          "http://hl7.org.au/fhir/StructureDefinition/au-timezone");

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

  CareService.Opening at(Instant instant, ZoneId own) {
    boolean isAllDay = allDay.orElse(false);
    Optional<LocalTime> opens =
        availableStartTime.filter(unused -> !isAllDay).map(FhirTime::toLocalTime);
    // FHIR has no 24:00, so people write 23:59 for midnight.
    Optional<LocalTime> closes =
        availableEndTime
            .filter(unused -> !isAllDay)
            .map(FhirTime::toLocalTime)
            .map(time -> time.isBefore(LocalTime.of(23, 59)) ? time : LocalTime.MIDNIGHT);
    ZoneId endZone = zoneOf("availableEndTime", own);
    // Without a start, only the end can say whose days are meant.
    ZoneId startZone = zoneOf("availableStartTime", opens.isPresent() ? own : endZone);
    if (startZone == null || endZone == null) {
      return CareService.Opening.UNKNOWN;
    }
    boolean hasBoth = opens.isPresent() && closes.isPresent();
    LocalDateTime now = LocalDateTime.ofInstant(instant, startZone);
    LocalDateTime nowAtEnd = closes.isPresent() ? LocalDateTime.ofInstant(instant, endZone) : now;
    // Zones are up to 26 hours apart, so hours that began three days ago may not have ended.
    for (int daysAgo = 0; daysAgo <= 3; daysAgo++) {
      LocalDate day = now.toLocalDate().minusDays(daysAgo);
      LocalDateTime start = day.atTime(opens.orElse(LocalTime.MIDNIGHT));
      // With one end known, the hours may run overnight, for up to a day.
      LocalDateTime end =
          hasBoth
              ? endAfter(start, startZone, closes.get(), endZone)
              : day.plusDays(1).atTime(closes.orElse(start.toLocalTime()));
      if (isOn(day.getDayOfWeek()) && !now.isBefore(start) && nowAtEnd.isBefore(end)) {
        return hasBoth || isAllDay ? CareService.Opening.OPEN : CareService.Opening.UNKNOWN;
      }
    }
    return CareService.Opening.CLOSED;
  }

  /** Works by the clock on the wall, since daylight saving may skip the start or repeat it. */
  private static LocalDateTime endAfter(
      LocalDateTime start, ZoneId startZone, LocalTime closes, ZoneId endZone) {
    ZonedDateTime opening = start.atZone(startZone);
    LocalDateTime startAtEnd =
        start.plus(
            Duration.between(
                opening.toLocalDateTime(), opening.withZoneSameInstant(endZone).toLocalDateTime()));
    LocalDateTime end = start.with(closes).plusDays(closes.equals(LocalTime.MIDNIGHT) ? 1 : 0);
    while (!end.isAfter(startAtEnd)) {
      end = end.plusDays(1);
    }
    return end;
  }

  /** Returns null if a time's extensions name no zone that is known, or more than one. */
  private @Nullable ZoneId zoneOf(String time, @Nullable ZoneId otherwise) {
    List<FhirExtension> named =
        extras.on(time).extensions().stream()
            .filter(extension -> ZONE_URLS.contains(extension.url()))
            .toList();
    if (named.isEmpty()) {
      return otherwise;
    }
    List<String> zones =
        named.stream().flatMap(OpeningHours::codes).filter(ZONES::contains).distinct().toList();
    return zones.size() == 1 ? ZoneId.of(zones.get(0)) : null;
  }

  private static Stream<String> codes(FhirExtension zone) {
    return Stream.concat(
        zone.text().stream(),
        zone.concept().stream()
            .flatMap(concept -> concept.coding().stream())
            .flatMap(coding -> coding.code().stream()));
  }

  private boolean isOn(DayOfWeek day) {
    return daysOfWeek.isEmpty() || daysOfWeek.contains(day);
  }
}
