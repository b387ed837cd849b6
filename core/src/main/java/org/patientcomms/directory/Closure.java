package org.patientcomms.directory;

import jakarta.validation.Valid;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.TimeSpan;
import org.patientcomms.internal.records.ElementRules;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.records.ValueOrExtension;
import org.patientcomms.internal.tree.Primitive;

/**
 * One {@code HealthcareService.notAvailable}. Immutable and thread-safe.
 *
 * @param description why the service is closed; required, unless an extension stands in for it
 * @param during when, with both ends included
 * @param extras all else
 */
@ElementRules
public record Closure(
    @ValueOrExtension Optional<@Lexical(Primitive.STRING) String> description,
    Optional<@Valid TimeSpan> during,
    Extras extras) {

  /** Returns a closure from the start of one day to the end of another. */
  public static Closure of(String description, LocalDate first, LocalDate last) {
    return of(description, TimeSpan.of(FhirDateTime.from(first), FhirDateTime.from(last)));
  }

  /** Returns a closure for a span of time. */
  public static Closure of(String description, TimeSpan during) {
    return new Closure(Optional.of(description), Optional.of(during), Extras.none());
  }

  /** Says what this closure alone makes of a service that would be open. */
  CareService.Opening at(Instant instant, ZoneId zone) {
    TimeSpan span = during.orElse(null);
    if (span != null && !span.contains(instant, zone)) {
      return CareService.Opening.OPEN;
    }
    // An end that is missing is open, and one that an extension withholds may be anywhere.
    boolean isVague =
        span == null
            || (span.start().isEmpty() && span.end().isEmpty())
            || (span.start().isEmpty() && !span.extras().on("start").isEmpty())
            || (span.end().isEmpty() && !span.extras().on("end").isEmpty());
    return isVague ? CareService.Opening.UNKNOWN : CareService.Opening.CLOSED;
  }

  @Override
  public String toString() {
    return "Closure[hidden]";
  }
}
