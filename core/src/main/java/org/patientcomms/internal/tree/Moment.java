package org.patientcomms.internal.tree;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * The stretch of time that a FHIR dateTime names: a whole year, month or day, or the last digit of
 * its seconds.
 *
 * @param start where the stretch begins, on the clock
 * @param length how many units long it is
 * @param offset the zone, which a date does not have
 */
public record Moment(
    LocalDateTime start, long length, ChronoUnit unit, @Nullable ZoneOffset offset) {

  static final int DATE_LENGTH = 10;

  private static final int TIME_LENGTH = 8;
  private static final int NANO_DIGITS = 9;

  /** Returns the moment that a text names, or null if it is no dateTime. */
  public static @Nullable Moment parse(String text) {
    int size = text.length();
    int year = digits(text, 0, 4);
    int month = size == 4 ? 1 : twoDigitsAfter('-', text, 4);
    int day = size == 4 || size == 7 ? 1 : twoDigitsAfter('-', text, 7);
    if (year < 1
        || month < 1
        || month > 12
        || day < 1
        || day > Month.of(month).length(Year.isLeap(year))) {
      return null;
    }
    LocalDate date = LocalDate.of(year, month, day);
    if (size <= DATE_LENGTH) {
      ChronoUnit unit =
          size == 4 ? ChronoUnit.YEARS : size == 7 ? ChronoUnit.MONTHS : ChronoUnit.DAYS;
      return new Moment(date.atStartOfDay(), 1, unit, null);
    }
    int zone = text.endsWith("Z") ? size - 1 : size - 6;
    LocalTime time =
        text.charAt(DATE_LENGTH) == 'T' ? timeOfDay(text, DATE_LENGTH + 1, zone) : null;
    ZoneOffset offset = offset(text, zone);
    if (time == null || offset == null) {
      return null;
    }
    int fraction = Math.max(0, zone - (DATE_LENGTH + 1 + TIME_LENGTH + 1));
    return new Moment(date.atTime(time), nanosOfLastDigit(fraction), ChronoUnit.NANOS, offset);
  }

  /** Reads {@code hh:mm:ss[.digits]}. A leap second counts as the last instant of its minute. */
  public static @Nullable LocalTime timeOfDay(String text, int from, int to) {
    int hour = to - from < TIME_LENGTH ? -1 : digits(text, from, from + 2);
    int minute = twoDigitsAfter(':', text, from + 2);
    int second = twoDigitsAfter(':', text, from + 5);
    if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 60) {
      return null;
    }
    int dot = from + TIME_LENGTH;
    int nanos = 0;
    if (dot < to) {
      int kept = Math.min(to - dot - 1, NANO_DIGITS);
      if (text.charAt(dot) != '.' || kept == 0 || digits(text, dot + 1, to) < 0) {
        return null;
      }
      nanos = digits(text, dot + 1, dot + 1 + kept) * nanosOfLastDigit(kept);
    }
    return second == 60
        ? LocalTime.of(hour, minute, 59, 999_999_999)
        : LocalTime.of(hour, minute, second, nanos);
  }

  /** Returns the first instant, with a date taken to be in the given zone. */
  public Instant first(ZoneId zone) {
    return start.atZone(offset == null ? zone : offset).toInstant();
  }

  /** Returns the last instant, with a date taken to be in the given zone. */
  public Instant last(ZoneId zone) {
    return start
        .plus(length, unit)
        .atZone(offset == null ? zone : offset)
        .toInstant()
        .minusNanos(1);
  }

  /** Whether this is surely later than another. A date is read in the zone of the other's time. */
  public boolean isAfter(Moment other) {
    ZoneOffset zone = requireNonNullElse(offset, requireNonNullElse(other.offset, ZoneOffset.UTC));
    boolean bothExact = offset != null && other.offset != null;
    return first(zone).isAfter(bothExact ? other.first(zone) : other.last(zone));
  }

  private static @Nullable ZoneOffset offset(String text, int at) {
    char sign = text.charAt(at);
    if (sign == 'Z' && at == text.length() - 1) {
      return ZoneOffset.UTC;
    }
    int hours = digits(text, at + 1, at + 3);
    int minutes = twoDigitsAfter(':', text, at + 3);
    int total = hours * 60 + minutes;
    if ((sign != '+' && sign != '-')
        || hours < 0
        || minutes < 0
        || minutes > 59
        || total > 14 * 60) {
      return null;
    }
    return ZoneOffset.ofTotalSeconds((sign == '-' ? -60 : 60) * total);
  }

  private static int nanosOfLastDigit(int fractionDigits) {
    int nanos = 1;
    for (int i = fractionDigits; i < NANO_DIGITS; i++) {
      nanos *= 10;
    }
    return nanos;
  }

  private static int twoDigitsAfter(char separator, String text, int at) {
    return at < text.length() && text.charAt(at) == separator ? digits(text, at + 1, at + 3) : -1;
  }

  /** Returns the number in the first nine of some ASCII digits, or -1 if they are not that. */
  private static int digits(String text, int from, int to) {
    int number = 0;
    for (int i = from; i < to; i++) {
      int digit = i < text.length() ? text.charAt(i) - '0' : -1;
      if (digit < 0 || digit > 9) {
        return -1;
      }
      number = i - from < NANO_DIGITS ? number * 10 + digit : number;
    }
    return number;
  }
}
