package org.patientcomms.tracking.internal.contract;

import java.util.Map;
import org.patientcomms.tracking.LetterStatus;

/** The codes of Notify's callbacks, and what each means for a letter. */
public final class CallbackCodes {

  public static final Map<String, LetterStatus> BY_SUPPLIER_STATUS =
      Map.of(
          "pending_virus_check", LetterStatus.PENDING,
          "accepted", LetterStatus.ACCEPTED,
          "received", LetterStatus.DISPATCHED,
          "cancelled", LetterStatus.CANCELLED,
          "validation_failed", LetterStatus.FAILED,
          "virus_scan_failed", LetterStatus.FAILED,
          "technical_failure", LetterStatus.FAILED,
          "permanent_failure", LetterStatus.FAILED);

  public static final Map<String, LetterStatus> BY_CHANNEL_STATUS =
      Map.of(
          "created", LetterStatus.PENDING,
          "sending", LetterStatus.PENDING,
          "delivered", LetterStatus.DISPATCHED,
          "failed", LetterStatus.FAILED);

  private CallbackCodes() {}
}
