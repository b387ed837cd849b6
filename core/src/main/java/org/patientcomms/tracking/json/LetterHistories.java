package org.patientcomms.tracking.json;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Result;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.text.Text;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.internal.EventCodec;

/**
 * Stores a letter's history as JSON: {@code {"version":1,"events":[...]}}, with every distinct
 * event in its own format. Every later release reads what this one writes. Thread-safe.
 */
public final class LetterHistories {

  private static final String VERSION = "version";
  private static final String EVENTS = "events";
  private static final JsonValue FIRST_VERSION = JsonValue.of(1);

  private LetterHistories() {}

  /**
   * Writes a history on one line. Equal histories give equal text.
   *
   * @throws InvalidDataException if one of its events is invalid
   */
  public static String toJson(LetterHistory history) {
    return Stream.concat(
            history.steps().stream().map(LetterHistory.Step::event), history.conflicts().stream())
        .map(LetterEvents::toJson)
        .collect(Collectors.joining(",", "{\"" + VERSION + "\":1,\"" + EVENTS + "\":[", "]}"));
  }

  /** Reads a history back. It has no size limit, so that whatever was stored opens. */
  public static Result<LetterHistory> read(String json) {
    return ProblemLog.collect(log -> read(Text.of(json, Integer.MAX_VALUE), log));
  }

  /** Reads a history back from UTF-8, or from UTF-16 with a byte-order mark. */
  public static Result<LetterHistory> read(byte[] json) {
    return ProblemLog.collect(log -> read(Text.of(json, Integer.MAX_VALUE), log));
  }

  private static @Nullable LetterHistory read(Text text, ProblemLog log) {
    Place at = log.root();
    JsonValue value = JsonInput.parse(text, Limits.DEPTH + 2, Integer.MAX_VALUE);
    if (!(value instanceof JsonObject stored) || !FIRST_VERSION.equals(stored.get(VERSION))) {
      at.child(VERSION)
          .error(
              Rule.FIXED_VALUE,
              "must be 1; this is no stored history, or a later release wrote it");
      return null;
    }
    stored.checkKeys(at);
    stored.members().keySet().stream()
        .filter(name -> !name.equals(VERSION) && !name.equals(EVENTS))
        .forEach(
            name ->
                at.unknown(name).error(Rule.UNKNOWN_ELEMENT, "is not part of a stored history"));
    if (!(stored.get(EVENTS) instanceof JsonValue.Items items) || items.values().isEmpty()) {
      at.child(EVENTS).error(Rule.REQUIRED, "must be an array of at least one event");
      return null;
    }
    List<LetterStatusEvent> events = new ArrayList<>();
    for (int i = 0; i < items.values().size(); i++) {
      LetterStatusEvent event = EventCodec.read(items.values().get(i), log, at.child(EVENTS, i));
      if (event != null) {
        events.add(event);
        if (!event.data().domainId().equals(events.get(0).data().domainId())) {
          at.child(EVENTS, i)
              .error(Rule.ONE_LETTER, "must be about the same letter as the first event");
        }
      }
    }
    return log.hasErrors() ? null : LetterHistory.of(events);
  }
}
