package org.patientcomms.tracking.internal.contract;

import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.plainjson.JsonBinder;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.records.Check;
import org.patientcomms.tracking.LetterStatusEvent;

/** An event is valid if its JSON would be: the record and the reader share every rule that way. */
public final class EventConstraint implements Check<LetterStatusEvent> {

  @Override
  public void check(LetterStatusEvent event, Place at) {
    checkedJson(event, at);
  }

  /** Returns an event's JSON, and reports whatever would keep it from being read back. */
  public static String checkedJson(LetterStatusEvent event, Place at) {
    JsonBinder<LetterStatusEvent> binder = Contract.of(event.format()).binder;
    JsonObject json = binder.write(event, at);
    binder.read(json, at);
    String text = JsonOutput.write(json);
    try {
      Limits.checkSize(text, Limits.EVENT_BYTES);
      if (json.depth() > Limits.DEPTH) {
        throw Limits.tooDeep();
      }
    } catch (Unreadable pastLimit) {
      at.error(pastLimit.rule(), pastLimit.wanted());
    }
    return text;
  }
}
