package org.patientcomms.notify;

import java.time.Instant;
import java.util.Optional;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.tracking.MessageNews;

/**
 * One row of the daily report on Digital Letters: a day's last event for one letter, in the app or
 * in print. Its codes are strings, since Notify may add to them.
 *
 * <p>Immutable and thread-safe. A reader gives only valid ones; the constructor checks nothing.
 *
 * @param messageReference the MESH local id that you sent the letter under
 * @param time when it happened
 * @param communicationType {@code Digital} or {@code Print}
 * @param status {@code Read}, {@code Unread} or {@code Failed} in the app; {@code Dispatched},
 *     {@code Rejected}, {@code Failed} or {@code Returned} in print
 * @param reasonCode why, as a code. <b>It can say that a patient has died: do not log it</b>
 * @param reason why, in words. <b>Do not log this either</b>
 */
@NeedsModule
public record ReportRow(
    String messageReference,
    Instant time,
    String communicationType,
    String status,
    Optional<String> reasonCode,
    Optional<String> reason)
    implements MessageNews {
  @Override
  public String toString() {
    return "ReportRow[hidden]";
  }
}
