package org.patientcomms.tracking.internal.contract;

import static java.util.Objects.requireNonNullElse;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.tracking.LetterStatusEvent;

/** Maps an event to and from its JSON. */
public final class EventCodec {

  private EventCodec() {}

  /** Checks an event, and returns it or null if there are errors. */
  public static @Nullable LetterStatusEvent read(JsonValue value, Place at) {
    if (!(value instanceof JsonObject json)) {
      at.error(
          Rule.TYPE,
          JsonValue.Kind.OBJECT.insteadOf(value.kind()) + ": read a batch with LetterEvents.open");
      return null;
    }
    Contract typed = Contract.ofType(requireNonNullElse(json.string(Contract.TYPE), ""));
    if ((typed == null && isOtherType(json)) || !looksLikeEvent(json)) {
      at.child(Contract.TYPE)
          .error(
              Rule.EVENT_TYPE,
              json.has(Contract.TYPE)
                  ? "must be the type of a letter status event, uk.nhs.notify.supplier-api.letter.<STATUS>.v1"
                  : "is required: this is not a CloudEvent. If it is a wrapper around events, read it with LetterEvents.open");
      return null;
    }
    return (typed != null ? typed : contractOfData(json)).binder.read(json, at);
  }

  /** Whether an object has any of the members that only an event, and no wrapper, has. */
  public static boolean looksLikeEvent(JsonObject json) {
    return json.has(Contract.SPEC_VERSION)
        || json.has(Contract.SCHEMA)
        || (json.has(Contract.TYPE) && json.has(Contract.DATA));
  }

  public static boolean isOtherType(JsonObject json) {
    String type = json.string(Contract.TYPE);
    return type != null && !type.isBlank() && Contract.ofType(type) == null;
  }

  /** Whether its type, its schema or its data is a letter's, so that the others may be damaged. */
  public static boolean isLetters(JsonObject json) {
    JsonObject data = json.object(Contract.DATA);
    return Contract.isNamedIn(requireNonNullElse(json.string(Contract.TYPE), ""))
        || Contract.isNamedIn(requireNonNullElse(json.string(Contract.SCHEMA), ""))
        || (data.has(Contract.DOMAIN_ID)
            && Contract.STATUSES.containsKey(data.string(Contract.STATUS))
            && Stream.of(Contract.SOURCE_SUBJECT, "origin", "supplierId").anyMatch(data::has));
  }

  /** Without a type, the data shows the format, so that the other faults can still be found. */
  private static Contract contractOfData(JsonObject json) {
    boolean isDraft = json.object(Contract.DATA).has(Contract.SOURCE_SUBJECT);
    return Contract.of(isDraft ? LetterStatusEvent.Format.DRAFT : LetterStatusEvent.Format.CURRENT);
  }

  /** Writes an event that has been checked already. */
  public static JsonObject toJson(LetterStatusEvent event) {
    return Contract.of(event.format()).binder.write(event, new ProblemLog().root());
  }
}
