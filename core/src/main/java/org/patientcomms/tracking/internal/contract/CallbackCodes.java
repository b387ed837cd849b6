package org.patientcomms.tracking.internal.contract;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.patientcomms.tracking.LetterStatus;

/** The codes of Notify's callbacks, and what each means for a letter. */
public final class CallbackCodes {
  public static final String LETTER = "letter";

  static final List<String> SUPPLIER_STATUSES =
      List.of(
          ("accepted cancelled created delivered dispatched enclosed failed forwarded pending pending_virus_check permanent_failure printed "
                  + "received rejected returned sending sent technical_failure unknown validation_failed virus_scan_failed")
              .split(" "));

  private static final Set<String> FAILURES =
      Set.of("rejected", "unnotified", "cancelled", "failed");

  private CallbackCodes() {}

  /** Whether the status of any channel's supplier names a failure. */
  public static boolean namesFailure(String supplierStatus) {
    return FAILURES.contains(supplierStatus)
        || supplierStatus.endsWith("_failed")
        || supplierStatus.endsWith("_failure");
  }

  /**
   * Returns a letter's status. Its supplier knows best, but may not have heard that the channel has
   * failed.
   */
  public static @Nullable LetterStatus statusOfLetter(
      String supplierStatus, String channelStatus, int cascadeOrder) {
    LetterStatus bySupplier = bySupplier(supplierStatus);
    boolean isUnderWay =
        bySupplier != null
            && bySupplier != LetterStatus.REJECTED
            && bySupplier.compareTo(LetterStatus.DISPATCHED) < 0;
    if (bySupplier != null && !(isUnderWay && channelStatus.equals("failed"))) {
      return bySupplier;
    }
    return switch (channelStatus) {
      // A fallback stays so when an earlier channel delivers.
      case "created" -> cascadeOrder > 1 ? null : LetterStatus.PENDING;
      case "sending", "assigning_batch", "retry", "stale_pds" -> LetterStatus.PENDING;
      case "delivered" -> LetterStatus.DISPATCHED;
      case "failed" -> LetterStatus.FAILED;
      default -> null;
    };
  }

  private static @Nullable LetterStatus bySupplier(String status) {
    return switch (status) {
      case "pending_virus_check" -> LetterStatus.PENDING;
      case "received" -> LetterStatus.DISPATCHED;
      case "validation_failed", "virus_scan_failed", "technical_failure", "permanent_failure" ->
          LetterStatus.FAILED;
      case "pending",
          "rejected",
          "accepted",
          "printed",
          "enclosed",
          "forwarded",
          "dispatched",
          "delivered",
          "returned",
          "cancelled",
          "failed" ->
          LetterStatus.valueOf(status.toUpperCase(Locale.ROOT));
      default -> null;
    };
  }
}
