package org.patientcomms.erequesting;

import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Match;

/**
 * What a reference to an order means: one ServiceRequest, a Task that groups some, or a whole
 * requisition.
 *
 * @param identity the ServiceRequest or the Task
 * @param requisition the requisition that it is or belongs to, as far as that is known
 * @param isWithdrawn whether a Bundle shows it to be revoked, entered in error or cancelled
 */
record Order(Kind kind, Identity identity, Identity requisition, boolean isWithdrawn) {

  enum Kind {
    SINGLE,
    /** A ServiceRequest or a Task, with nothing to show which. */
    EITHER,
    TASK,
    REQUISITION
  }

  static final Order UNKNOWN = new Order(Kind.EITHER, Identity.NONE, Identity.NONE, false);

  /**
   * Says whether a request about this is about what is asked.
   *
   * @param own the requisition number on that request
   */
  Match covers(Order asked, Identity own) {
    if (kind == Kind.SINGLE && asked.kind == Kind.SINGLE) {
      return identity.compare(asked.identity);
    }
    if (identity.is(asked.identity)) {
      return Match.SAME;
    }
    // A group can be tied to one of its orders only by the requisition.
    Match grouped = own.compare(asked.requisition);
    boolean mayBeAnotherOrder = kind == Kind.EITHER && asked.kind == Kind.SINGLE;
    return grouped == Match.SAME && mayBeAnotherOrder ? Match.UNKNOWN : grouped;
  }
}
