package org.patientcomms.notify;

/** The body of any reply from the messages API. {@link NotifyResponse} says what to do about it. */
public sealed interface NotifyReply permits MessageReply, BatchReply, ErrorReply {

  /** What to do about a message or a batch that you posted. */
  enum Advice {
    /** Notify has it, from this try or an earlier one. */
    SENT,
    /**
     * Notify has refused it as it is. Correct it, or split a batch that is too large, and post it
     * again.
     */
    MEND,
    /** Post it again later, with the same reference. After a 401, get a new token first. */
    RETRY,
    /** Posting it again will not help. Someone must look at the account or the plan. */
    GIVE_UP
  }

  /** Returns what to do, by the body alone. */
  Advice advice();
}
