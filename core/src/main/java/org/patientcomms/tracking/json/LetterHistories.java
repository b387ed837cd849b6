package org.patientcomms.tracking.json;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Result;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.JsonBinder;
import org.patientcomms.internal.plainjson.JsonLayout;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.plainjson.ValueForms;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.text.Text;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.internal.contract.EventCodec;

/**
 * Stores a letter's history as JSON: {@code {"version":1,"events":[...]}}, with every distinct
 * event in its own format. Every later release reads what this one writes. Thread-safe.
 */
public final class LetterHistories {

  private static final String VERSION = "version";
  private static final String EVENTS = "events";
  private static final JsonValue FIRST_VERSION = JsonValue.of(1);

  private record Stored(List<LetterStatusEvent> events) {}

  /** An event picks its own format, and is written only if it could be read back alone. */
  private static final ValueForm<LetterStatusEvent> EVENT =
      new ValueForm<>(
          JsonValue.Kind.OBJECT,
          EventCodec::read,
          (event, at) -> JsonInput.parse(LetterEvents.toJson(event)),
          JsonObject::new);

  private static final JsonBinder<Stored> STORED =
      JsonLayout.of(Stored.class)
          .derived(VERSION, ValueForms.whole(1, 1), stored -> 1L)
          .member(EVENTS, EVENT.list(false))
          .binder();

  private LetterHistories() {}

  /**
   * Writes a history on one line. Equal histories give equal text.
   *
   * @throws InvalidDataException if one of its events is invalid
   */
  public static String toJson(LetterHistory history) {
    Stored stored =
        new Stored(
            Stream.concat(
                    history.steps().stream().map(LetterHistory.Step::event),
                    history.conflicts().stream())
                .toList());
    return JsonOutput.write(STORED.write(stored, new ProblemLog().root()));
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

    if (!(stored.get(EVENTS) instanceof JsonValue.Items)) {
      // Anything but an array is reported as no events, beside any other fault.
      stored = stored.without(EVENTS).put(EVENTS, new JsonValue.Items(List.of()));
    }
    Stored sound = STORED.read(stored, at);
    List<LetterStatusEvent> events = sound == null ? List.of() : sound.events();
    for (int i = 1; i < events.size(); i++) {
      if (!events.get(i).data().domainId().equals(events.get(0).data().domainId())) {
        at.child(EVENTS, i)
            .error(Rule.ONE_LETTER, "must be about the same letter as the first event");
      }
    }
    return log.hasErrors() ? null : LetterHistory.of(events);
  }
}
