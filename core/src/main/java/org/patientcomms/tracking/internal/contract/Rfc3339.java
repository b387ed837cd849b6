package org.patientcomms.tracking.internal.contract;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.plainjson.ValueForms;
import org.patientcomms.internal.tree.Moment;

/**
 * Reads RFC 3339's times, which may have a leap second, a small t or z, and any offset within a
 * day.
 */
final class Rfc3339 {

  private static final Pattern TIME =
      Pattern.compile("([0-9-]{10})[Tt]([0-9:.]+)(?:[Zz]|([+-])([01][0-9]|2[0-3]):([0-5][0-9]))");

  static final ValueForm<Instant> FORM =
      ValueForms.parsed(
          "[0-9]{4}-[0-9]{2}-[0-9]{2}[Tt][0-9]{2}:[0-9]{2}:[0-9]{2}(?:\\.[0-9]+)?(?:[Zz]|[+-][0-9]{2}:[0-9]{2})",
          "a real time with seconds and an offset, as in RFC 3339",
          Rfc3339::parse,
          Instant::toString);

  private Rfc3339() {}

  /** Returns null for any other text, and for a time that could not be written again in UTC. */
  private static @Nullable Instant parse(String text) {
    Matcher parts = TIME.matcher(text);
    Moment local =
        parts.matches() ? Moment.parse(parts.group(1) + "T" + parts.group(2) + "Z") : null;
    if (local == null) {
      return null;
    }
    Duration offset =
        parts.group(3) == null
            ? Duration.ZERO
            : Duration.parse(parts.group(3) + "PT" + parts.group(4) + "H" + parts.group(5) + "M");
    Instant instant = local.first(ZoneOffset.UTC).minus(offset);
    return Moment.parse(instant.toString()) == null ? null : instant;
  }
}
