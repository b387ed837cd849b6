package org.patientcomms.datatypes;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import org.patientcomms.internal.json.FromPlainJson;
import org.patientcomms.internal.json.PlainValues;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.Moment;
import org.patientcomms.internal.tree.Primitive;

/**
 * A FHIR time: a time of day with seconds and no zone. Its text is kept.
 *
 * <p>Valid by construction, immutable and thread-safe.
 *
 * @param text the value as FHIR spells it, such as {@code 08:30:00}
 */
public record FhirTime(@JsonValue String text) {

  /**
   * Checks the text.
   *
   * @throws IllegalArgumentException if it is no time
   */
  public FhirTime {
    if (!Primitive.TIME.accepts(text)) {
      throw new IllegalArgumentException("A time " + Primitive.TIME.wanted());
    }
  }

  /**
   * Reads a value such as {@code 08:30:00}.
   *
   * @throws IllegalArgumentException if the text is no time
   */
  public static FhirTime parse(String text) {
    return new FhirTime(text);
  }

  /** Converts a time of day. */
  public static FhirTime from(LocalTime time) {
    return new FhirTime(DateTimeFormatter.ISO_LOCAL_TIME.format(time));
  }

  /** Returns the time of day. A leap second gives the last instant of its minute. */
  public LocalTime toLocalTime() {
    return requireNonNull(Moment.timeOfDay(text, 0, text.length()));
  }

  /** Returns the text. */
  @Override
  public String toString() {
    return text;
  }

  @FromPlainJson
  static FhirTime fromJson(Object json) {
    return PlainValues.fromJson(json, "text", Rule.FORMAT, FhirTime::new);
  }

  @FromPlainJson
  static FhirTime fromJsonString(String json) {
    return fromJson(json);
  }
}
