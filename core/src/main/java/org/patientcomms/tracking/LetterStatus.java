package org.patientcomms.tracking;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/**
 * A stage in a letter's life. The constants are in the order that decides between two events with
 * the same time: the later constant is the later step.
 */
public enum LetterStatus {
  /** Allocated to a supplier. */
  PENDING,
  /** The supplier cannot process it. Notify may allocate it again. */
  REJECTED,
  /** Validated for production. */
  ACCEPTED,
  /** On paper. */
  PRINTED,
  /** In its envelope. */
  ENCLOSED,
  /** Sent on to a specialist supplier. */
  FORWARDED,
  /** With the postal service. */
  DISPATCHED,
  /** With the patient. */
  DELIVERED,
  /** Came back undeliverable. */
  RETURNED,
  /** Stopped at Notify's request. */
  CANCELLED,
  /** Lost to a fault in production. */
  FAILED,
  /** Only in the draft format, which does not say what it means or what leads to it. */
  DESTROYED;

  /**
   * Returns the other statuses that may come next, given that a supplier may skip optional ones.
   */
  public Set<LetterStatus> next() {
    return Collections.unmodifiableSet(
        switch (this) {
          case PENDING -> EnumSet.of(ACCEPTED, REJECTED);
          case REJECTED -> EnumSet.of(PENDING, FAILED);
          case ACCEPTED ->
              EnumSet.of(PRINTED, ENCLOSED, FORWARDED, DISPATCHED, DELIVERED, CANCELLED, FAILED);
          case PRINTED -> EnumSet.of(ENCLOSED, DISPATCHED, DELIVERED, CANCELLED, FAILED);
          case ENCLOSED -> EnumSet.of(DISPATCHED, DELIVERED, CANCELLED, FAILED);
          case FORWARDED -> EnumSet.of(DELIVERED, RETURNED, CANCELLED, FAILED);
          case DISPATCHED -> EnumSet.of(DELIVERED, RETURNED);
          case DELIVERED -> EnumSet.of(RETURNED);
          case RETURNED, CANCELLED, FAILED, DESTROYED -> EnumSet.noneOf(LetterStatus.class);
        });
  }

  /**
   * Whether this may follow a status. Any status may repeat, as it does when its reason changes.
   */
  public boolean mayFollow(LetterStatus previous) {
    return this == previous || previous.next().contains(this);
  }

  /** Whether no other status may follow. A delivered letter can still be returned. */
  public boolean isFinal() {
    return next().isEmpty();
  }
}
