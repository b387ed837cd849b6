package org.patientcomms.erequesting;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What an order's requests say about contacting one patient by one medium at one instant.
 *
 * <p>Immutable and thread-safe.
 *
 * @param decision what the requests that surely apply say
 * @param decidedBy those of them that are valid: the prohibitions if there are any, or else the
 *     requests. It is empty if only a faulty request prohibits
 * @param doubts why the true decision may be another; none if it is certain
 */
public record ContactAnswer(
    Decision decision, List<PatientCommunicationRequest> decidedBy, Set<Doubt> doubts) {

  /** What the requests say. */
  public enum Decision {
    /** Contact is asked for, and nothing that surely applies prohibits it. */
    REQUESTED,
    /** Contact is prohibited. This is always certain. */
    PROHIBITED,
    /** Nothing that surely applies says either. */
    NOT_STATED
  }

  /** Why a decision is uncertain. */
  public enum Doubt {
    /** A faulty request might change the decision, or a Bundle could not be read in full. */
    FAULTY_REQUEST,
    /** A page of the search is missing, or a Task's request is on none of the pages. */
    MISSING_PAGE,
    /**
     * A request that would change the decision may or may not be about this patient and order, or
     * the order may be another patient's.
     */
    UNMATCHED_REFERENCE,
    /** A request that would change the decision may or may not apply at this instant. */
    UNCLEAR_TIME,
    /**
     * A request may have been withdrawn, or has an extension in place of its {@code doNotPerform}.
     * Or the person to be reached has died, or has left their role.
     */
    UNCLEAR_INTENT
  }

  /** Copies the collections. */
  public ContactAnswer {
    decidedBy = List.copyOf(decidedBy);
    Set<Doubt> ordered = EnumSet.noneOf(Doubt.class);
    ordered.addAll(doubts);
    doubts = Collections.unmodifiableSet(ordered);
  }

  /** Whether nothing unread or unmatched could change the decision. */
  public boolean isCertain() {
    return doubts.isEmpty();
  }

  /** Whether contact is requested, and that is certain. Send only if this is true. */
  public boolean mayContact() {
    return decision == Decision.REQUESTED && isCertain();
  }
}
