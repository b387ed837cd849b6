package org.patientcomms.tracking.internal.contract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.patientcomms.internal.plainjson.ValueForms.parsed;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.plainjson.Template;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.plainjson.ValueForms;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.Moment;

/** The forms of a CloudEvent's own values, as Notify has them. */
final class EventForms {

  private static final String UUID =
      "X{8}-X{4}-[1-8]X{3}-[89abAB]X{3}-X{12}".replace("X", "[0-9a-fA-F]");
  private static final Template UUID_TEMPLATE = new Template(UUID);
  private static final String NIL = "00000000-0000-0000-0000-000000000000";
  private static final String MAX = NIL.replace('0', 'f');
  private static final String DAY =
      "(?:[0-9]{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)"
          + "|(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)";

  private static final int SECONDS = "2026-01-01T00:00:".length();

  static final ValueForm<String> ID =
      ValueForms.passing(
          String.join("|", UUID, NIL, MAX),
          "a UUID of version 1 to 8",
          text -> UUID_TEMPLATE.fits(text) || text.equals(NIL) || text.equals(MAX));

  static final ValueForm<Instant> TIME =
      parsed(
          DAY + "T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\\.[0-9]+)?Z",
          "a real time in UTC with seconds up to 59, as YYYY-MM-DDThh:mm:ss[.digits]Z in upper case",
          EventForms::instant,
          Instant::toString);

  private EventForms() {}

  /** Holds free text to what CloudEvents allows in an attribute. */
  static ValueForm<String> attribute(ValueForm<String> form) {
    return form.map(EventForms::checkAttribute, text -> text);
  }

  static @Nullable String checkAttribute(String text, Place at) {
    // Every control character is in Latin-1, and bytes are quicker to go through.
    for (byte each : text.getBytes(ISO_8859_1)) {
      if (Character.isISOControl(each & 0xFF)) {
        return ValueForm.refuse(
            at, Rule.FORMAT, "must not have a control character in an attribute");
      }
    }
    return text;
  }

  private static @Nullable Instant instant(String text) {
    // FHIR has no year 0, whose calendar is that of 400 years later.
    boolean isYearZero = text.startsWith("0000");
    Moment time =
        text.length() > SECONDS && text.charAt(SECONDS) != '6' && text.endsWith("Z")
            ? Moment.parse(isYearZero ? "0400" + text.substring(4) : text)
            : null;
    return time == null
        ? null
        : (isYearZero ? time.start().withYear(0) : time.start()).toInstant(ZoneOffset.UTC);
  }
}
