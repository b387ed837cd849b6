package org.patientcomms.tracking.internal.contract;

import org.patientcomms.internal.plainjson.JsonDocument;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Place;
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
    ValueForm<LetterStatusEvent> form = Contract.of(event.format()).binder.form();
    return new JsonDocument<>(LetterStatusEvent.class, form, Limits.EVENT_BYTES).check(event, at);
  }
}
