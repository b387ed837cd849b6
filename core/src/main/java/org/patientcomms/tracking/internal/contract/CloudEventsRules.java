package org.patientcomms.tracking.internal.contract;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.JsonReading;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.tracking.LetterStatusEvent;

/** What Notify's schema allows and CloudEvents forbids, so that the CloudEvents SDK refuses it. */
public final class CloudEventsRules {

  private static final Pattern NAME = Pattern.compile("[a-z0-9]+");
  private static final Pattern INTEGER = Pattern.compile("-?[0-9]{1,10}");
  private static final String SAMPLED_RATE = "sampledrate";

  private CloudEventsRules() {}

  /** A reader keeps such members, with a warning. */
  static void warn(JsonReading event, Place at) {
    BiConsumer<String, JsonValue> check =
        (name, value) -> {
          String wanted = value == null ? null : wanted(name, value);
          if (wanted != null) {
            at.unknown(name).warn(Rule.FORMAT, "should " + wanted);
          }
        };
    for (String name : List.of(Contract.SOURCE, SAMPLED_RATE)) {
      if (!event.isFaulty(name)) {
        check.accept(name, event.json().get(name));
      }
    }
    event.unknown().forEach(check);
  }

  /** A builder refuses one, unless the event that it copies has it. */
  public static void refuseAdded(
      LetterStatusEvent event, @Nullable LetterStatusEvent original, Place at) {
    EventCodec.toJson(event)
        .forEach(
            (name, value) -> {
              String wanted = wanted(name, value);
              if (wanted != null
                  && (original == null || !isSame(value, EventCodec.toJson(original).get(name)))) {
                at.unknown(name).error(Rule.FORMAT, "must " + wanted);
              }
            });
  }

  private static boolean isSame(JsonValue value, @Nullable JsonValue other) {
    return other != null && JsonOutput.canonical(value).equals(JsonOutput.canonical(other));
  }

  private static @Nullable String wanted(String name, JsonValue value) {
    String why = ", or the CloudEvents SDK refuses the event";
    if (name.equals(Contract.SOURCE)) {
      return isUri(requireNonNullElse(value.string(), ""))
          ? null
          : "be a URI reference, with any space or the like escaped" + why;
    } else if (name.equals("data_base64")) {
      return "be left out, since only data is read" + why;
    } else if (!NAME.matcher(name).matches()) {
      return "have a name of lower-case letters and digits" + why;
    }
    return value instanceof JsonValue.Scalar number
            && number.kind() == JsonValue.Kind.NUMBER
            && !isInteger(number.text())
        ? "be text, or a whole number of 32 bits" + why
        : null;
  }

  private static boolean isInteger(String number) {
    return INTEGER.matcher(number).matches()
        && (int) Long.parseLong(number) == Long.parseLong(number);
  }

  private static boolean isUri(String text) {
    // Nearly every source is a plain path, and parsing it would slow every read.
    int plain = 0;
    while (plain < text.length()
        && (Character.isLetterOrDigit(text.charAt(plain))
            || text.charAt(plain) == '/'
            || text.charAt(plain) == '-')) {
      plain++;
    }
    try {
      return plain == text.length() || !new URI(text).isOpaque();
    } catch (URISyntaxException e) {
      return false;
    }
  }
}
