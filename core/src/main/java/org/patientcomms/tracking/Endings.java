package org.patientcomms.tracking;

import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** The rule that an ending stands, since an earlier step may be stamped after it. */
enum Endings {
  /** A rejection is no ending, since Notify may allocate the letter again. */
  OF_EVENTS,
  /** A rejection is an ending too. */
  OF_CALLBACKS;

  boolean include(LetterStatus status) {
    return status.isFinal() || (this == OF_CALLBACKS && status == LetterStatus.REJECTED);
  }

  /**
   * Returns the position of the ending that stands, among a letter's statuses in their order. It is
   * the last ending, unless the letter was posted after it; even that does not undo a return.
   *
   * @param counts whether the status at a position is to be believed; asked only where it matters
   */
  OptionalInt standing(int size, IntFunction<LetterStatus> statuses, IntPredicate counts) {
    boolean isPostedLater = false;
    for (int i = size - 1; i >= 0; i--) {
      LetterStatus status = statuses.apply(i);
      if (status == LetterStatus.DISPATCHED || status == LetterStatus.DELIVERED) {
        isPostedLater = isPostedLater || counts.test(i);
      } else if (include(status) && counts.test(i)) {
        return isPostedLater && status != LetterStatus.RETURNED
            ? OptionalInt.empty()
            : OptionalInt.of(i);
      }
    }
    return OptionalInt.empty();
  }
}
