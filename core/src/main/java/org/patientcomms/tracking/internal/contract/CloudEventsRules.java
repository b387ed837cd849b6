package org.patientcomms.tracking.internal.contract;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.JsonReading;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.Alphabet;
import org.patientcomms.tracking.LetterStatusEvent;

/** What Notify's schema allows and CloudEvents forbids, so that the CloudEvents SDK refuses it. */
public final class CloudEventsRules {

  private static final Pattern NAME = Pattern.compile("[a-z0-9]+");
  private static final Pattern INTEGER = Pattern.compile("-?[0-9]{1,10}");
  private static final String BASE64 = "data_base64";
  private static final Alphabet PLAIN_PATH = new Alphabet("-/0-9A-Za-z");
  private static final String SAMPLED_RATE = "sampledrate";

  private CloudEventsRules() {}

  /** A reader keeps such members, with a warning. */
  static void warn(JsonReading event, Place at) {
    if (event.get(Contract.SOURCE) instanceof String source && !isUri(source)) {
      warn(Contract.SOURCE, JsonValue.of(source), at);
    }
    if (event.get(SAMPLED_RATE) != null) {
      warn(SAMPLED_RATE, requireNonNull(event.json().get(SAMPLED_RATE)), at);
    }
    for (Map.Entry<String, JsonValue> other : event.unknown().entrySet()) {
      if (other.getKey().equals(BASE64) && !event.json().has(Contract.DATA)) {
        at.child(Contract.DATA)
            .error(
                Rule.REQUIRED,
                "is required: only data is read, and not data_base64. Send the change as JSON in data");
      } else {
        warn(other.getKey(), other.getValue(), at);
      }
    }
  }

  private static void warn(String name, JsonValue value, Place at) {
    String wanted = wanted(name, value);
    if (wanted != null) {
      at.unknown(name).warn(Rule.FORMAT, "should " + wanted);
    }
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
    } else if (name.equals(BASE64)) {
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

    try {
      return PLAIN_PATH.spells(text, 0, text.length()) || !new URI(text).isOpaque();
    } catch (URISyntaxException e) {
      return false;
    }
  }
}
