package org.patientcomms.tracking.internal;

import java.util.List;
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

  static final List<String> CHANNELS = List.of("letter", "sms", "email", "nhsapp");
  static final List<String> CHANNEL_STATUSES =
      List.of("created", "sending", "delivered", "failed", "skipped");
  static final List<String> CASCADE_TYPES = List.of("primary", "secondary");

  private CallbackCodes() {}
}
