package org.patientcomms.datatypes;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import org.patientcomms.internal.json.FromPlainJson;
import org.patientcomms.internal.json.PlainValues;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.Moment;
import org.patientcomms.internal.tree.Primitive;

/**
 * A FHIR dateTime: a year, a month, a day, or a time with seconds and a zone.
 *
 * <p>Its text is kept, so {@code Z} and {@code +00:00} stay as they were and are not equal. Valid
 * by construction, immutable and thread-safe.
 *
 * @param text the value as FHIR spells it
 */
public record FhirDateTime(@JsonValue String text) {

  /**
   * Checks the text.
   *
   * @throws IllegalArgumentException if it is no dateTime
   */
  public FhirDateTime {
    if (!Primitive.DATE_TIME.accepts(text)) {
      throw new IllegalArgumentException("A dateTime " + Primitive.DATE_TIME.wanted());
    }
  }

  /**
   * Reads a value such as {@code 2026-02} or {@code 2026-02-03T09:15:00Z}.
   *
   * @throws IllegalArgumentException if the text is no dateTime
   */
  public static FhirDateTime parse(String text) {
    return new FhirDateTime(text);
  }

  /**
   * Converts an instant, in UTC.
   *
   * @throws IllegalArgumentException if its year is outside 1 to 9999
   */
  public static FhirDateTime from(Instant instant) {
    return new FhirDateTime(instant.toString());
  }

  /**
   * Converts a time, keeping its offset.
   *
   * @throws IllegalArgumentException if FHIR cannot spell its year or its offset
   */
  public static FhirDateTime from(OffsetDateTime time) {
    return new FhirDateTime(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time));
  }

  /**
   * Converts a day.
   *
   * @throws IllegalArgumentException if its year is outside 1 to 9999
   */
  public static FhirDateTime from(LocalDate date) {
    return new FhirDateTime(date.toString());
  }

  /**
   * Returns the instant, if this has a time. A leap second gives the last instant of its minute.
   */
  public Optional<Instant> toInstant() {
    Moment moment = moment();
    return Optional.ofNullable(moment.offset()).map(moment::first);
  }

  /** Returns the first instant that this covers. The zone is used only if this has no time. */
  public Instant firstInstant(ZoneId zone) {
    return moment().first(zone);
  }

  /**
   * Returns the last instant that this covers: the end of its year, month, day or last digit of
   * seconds. The zone is used only if this has no time.
   */
  public Instant lastInstant(ZoneId zone) {
    return moment().last(zone);
  }

  private Moment moment() {
    return requireNonNull(Moment.parse(text));
  }

  /** Returns the text. */
  @Override
  public String toString() {
    return text;
  }

  @FromPlainJson
  static FhirDateTime fromJson(Object json) {
    return PlainValues.fromJson(json, "text", Rule.FORMAT, FhirDateTime::new);
  }

  @FromPlainJson
  static FhirDateTime fromJsonString(String json) {
    return fromJson(json);
  }
}
