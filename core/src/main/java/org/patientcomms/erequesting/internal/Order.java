package org.patientcomms.erequesting.internal;

import java.util.List;
import java.util.Set;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Match;

/**
 * What is known of whatever a reference to an order means: one ServiceRequest, a Task that groups
 * some, or a whole requisition. Every answer reads this.
 *
 * @param identity the ServiceRequest or the Task
 * @param requisition the requisition that it is or that its own record gives, if either is known
 * @param patients whom its own records are for
 * @param isInConflict whether they are for no one patient, or the reference to it is at odds with
 *     them
 * @param claims what the requests about it say of it
 * @param hasStopped whether it is revoked or entered in error, or all its Tasks have stopped
 */
record Order(
    Kind kind,
    Identity identity,
    Identity requisition,
    List<Identity> patients,
    boolean isInConflict,
    Claims claims,
    boolean hasStopped) {

  enum Kind {
    SINGLE,
    /** A ServiceRequest or a Task, with nothing to show which. */
    EITHER,
    TASK,
    REQUISITION
  }

  /**
   * The patients and the requisitions that requests of any kind give an order.
   *
   * @param isContested whether some of those patients plainly differ
   */
  record Claims(Set<Identity> patients, Set<Identity> requisitions, boolean isContested) {
    static final Claims NONE = new Claims(Set.of(), Set.of(), false);
  }

  /** Stands for what a faulty request is about. */
  static final Order UNREADABLE =
      new Order(Kind.EITHER, Identity.NONE, Identity.NONE, List.of(), false, Claims.NONE, false);

  Order as(Kind other, Identity itsRequisition) {
    return new Order(other, identity, itsRequisition, patients, isInConflict, claims, hasStopped);
  }

  Order inConflict() {
    return new Order(kind, identity, requisition, patients, true, claims, hasStopped);
  }

  /** An order has one patient. Its own record knows best, and else the requests must agree. */
  boolean mayBeFor(Identity patient) {
    return !isInConflict
        && patients.stream().noneMatch(patient::differsFrom)
        && (!claims.isContested || patients.stream().anyMatch(patient::is));
  }

  /**
   * Says whether a request about this is about what is asked.
   *
   * @param own the requisition number on that request
   * @param prohibits whether it holds for its order, whichever requisition that turns out to be in
   */
  Match covers(Order asked, Identity own, boolean prohibits) {
    if (asked.kind == Kind.SINGLE && (kind == Kind.SINGLE || (prohibits && equals(UNREADABLE)))) {
      Match match = identity.compare(asked.identity);
      return match == Match.UNKNOWN && isShownApartFrom(asked) ? Match.DIFFERENT : match;
    }
    if (identity.is(asked.identity)) {
      return Match.SAME;
    }
    // A group can be tied to one of its orders only by the requisition.
    Match grouped = isIn(asked.requisition, own, prohibits);
    boolean mayBeAnotherOrder = kind == Kind.EITHER && asked.kind == Kind.SINGLE;
    return grouped == Match.SAME && mayBeAnotherOrder ? Match.UNKNOWN : grouped;
  }

  /** Two orders in two Bundles may have no name to tell them apart, but their records can. */
  private boolean isShownApartFrom(Order other) {
    Match requisitions = requisition.compare(other.requisition);
    return identity.isSure()
        && identity.isDescribed()
        && other.identity.isSure()
        && other.identity.isDescribed()
        && (requisitions == Match.DIFFERENT
            || (requisitions == Match.UNKNOWN
                && requisition.hasName()
                && other.requisition.hasName()
                && patients.stream()
                    .anyMatch(ours -> other.patients.stream().anyMatch(ours::differsFrom))));
  }

  /** The order knows its requisition best. A request that gives another may mean another order. */
  private Match isIn(Identity asked, Identity own, boolean prohibits) {
    Match byRecord = requisition.compare(asked);
    Match byRequest = own.compare(asked);
    if (byRecord == Match.SAME || (byRecord == Match.UNKNOWN && byRequest == Match.SAME)) {
      return Match.SAME;
    }
    if (byRequest == Match.SAME
        || (byRecord == Match.UNKNOWN && claims.requisitions.contains(asked))) {
      return prohibits ? Match.SAME : Match.UNKNOWN;
    }
    return byRecord == Match.UNKNOWN ? byRequest : Match.DIFFERENT;
  }
}
