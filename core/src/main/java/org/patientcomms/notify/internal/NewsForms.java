package org.patientcomms.notify.internal;

import static java.util.Objects.requireNonNullElse;
import static org.patientcomms.internal.plainjson.ValueForms.NOT_BLANK;
import static org.patientcomms.internal.plainjson.ValueForms.NOT_EMPTY;
import static org.patientcomms.internal.plainjson.ValueForms.TEXT;
import static org.patientcomms.internal.plainjson.ValueForms.usuallyOneOf;
import static org.patientcomms.internal.plainjson.ValueForms.whole;
import static org.patientcomms.tracking.internal.contract.NotifyForms.ID;
import static org.patientcomms.tracking.internal.contract.NotifyForms.TIME;
import static org.patientcomms.tracking.internal.contract.NotifyForms.open;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.Alternatives;
import org.patientcomms.internal.plainjson.JsonDocument;
import org.patientcomms.internal.plainjson.JsonLayout;
import org.patientcomms.internal.plainjson.JsonReading;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.plainjson.ValueForms;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.notify.BatchReply;
import org.patientcomms.notify.LetterAcknowledgement;
import org.patientcomms.notify.MessageHistory;
import org.patientcomms.notify.MessageReply;
import org.patientcomms.notify.MessageSent;
import org.patientcomms.notify.ReportRow;
import org.patientcomms.tracking.CallbackItem;
import org.patientcomms.tracking.MessageNews;
import org.patientcomms.tracking.internal.contract.CallbackForms;

/**
 * The JSON of each kind of news that has no other home, and of a stored history. This is a stored
 * format: never alter it.
 */
public final class NewsForms {
  static final String DIGITAL = "Digital";
  static final String PRINT = "Print";

  private static final Map<String, List<String>> ROW_STATUSES =
      Map.of(
          DIGITAL,
          List.of("Read", "Unread", "Failed"),
          PRINT,
          List.of("Dispatched", "Rejected", "Failed", "Returned"));

  public static final ValueForm<MessageSent> SENT =
      JsonLayout.of(MessageSent.class)
          .member("messageReference", TEXT)
          .member("messageId", ID)
          .member("time", TIME)
          .binder()
          .form();

  public static final JsonDocument<LetterAcknowledgement> ACKNOWLEDGEMENT =
      new JsonDocument<>(
          LetterAcknowledgement.class,
          open(LetterAcknowledgement.class)
              .member("meshMessageId", NOT_BLANK)
              .member("requestId", TEXT)
              .member("failureCode", NOT_BLANK)
              .member("message", TEXT)
              .member("patientCommsLocalId", "localId", NOT_EMPTY)
              .checkedBy(NewsForms::checkRequestId)
              .binder()
              .form(),
          Limits.WRAPPER_BYTES);

  private static final ValueForm<Instant> ROW_TIME =
      ValueForms.string(
          text -> TIME.read(JsonValue.of(text), new ProblemLog().root()),
          Rule.FORMAT,
          "must be a time with its zone, such as 2026-03-03T08:12:00Z; if a spreadsheet has changed it, use the report as Notify sent it",
          Instant::toString,
          TIME.keywords());

  /** Its members are the report's columns. */
  public static final ValueForm<ReportRow> ROW =
      JsonLayout.of(ReportRow.class)
          .member(ReportReader.REFERENCE, "messageReference", NOT_BLANK)
          .member(ReportReader.TIME, ROW_TIME)
          .member(ReportReader.TYPE, "communicationType", usuallyOneOf(List.of(DIGITAL, PRINT)))
          .member(ReportReader.STATUS, NOT_EMPTY)
          .member(ReportReader.CODE, "reasonCode", TEXT)
          .member(ReportReader.REASON, TEXT)
          .checkedBy(NewsForms::checkStatus)
          .binder()
          .form();

  public static final ValueForm<MessageNews> ANY =
      Alternatives.<MessageNews>none()
          .or("sent", MessageSent.class, SENT)
          .or("reply", MessageReply.class, ReplyForms.MESSAGE)
          .or("batchEntry", BatchReply.Entry.class, ReplyForms.ENTRY)
          .or("callback", CallbackItem.class, CallbackForms.ITEM)
          .or("acknowledgement", LetterAcknowledgement.class, ACKNOWLEDGEMENT.form())
          .or("row", ReportRow.class, ROW)
          .underTheirNames();

  private record Stored(List<MessageNews> news) {}

  private static final ValueForm<Long> VERSION =
      whole(1, Long.MAX_VALUE)
          .map(
              (version, at) ->
                  version == 1
                      ? version
                      : ValueForm.<Long>refuse(
                          at, Rule.FIXED_VALUE, "must be 1; a later release wrote this history"),
              version -> version);

  public static final JsonDocument<MessageHistory> HISTORY =
      new JsonDocument<>(
          MessageHistory.class,
          JsonLayout.of(Stored.class)
              .derived("version", VERSION, stored -> 1L)
              .member("news", ANY.list(false))
              .binder()
              .form()
              .map(NewsForms::historyOf, history -> new Stored(history.news())),
          Integer.MAX_VALUE,
          Limits.DEPTH + 3);

  private NewsForms() {}

  public static Optional<String> localIdIn(String requestId) {
    int cut = requestId.indexOf('_');
    return Optional.of(requestId.substring(cut + 1)).filter(id -> cut >= 0 && !id.isEmpty());
  }

  static boolean isKnown(ReportRow row) {
    return ROW_STATUSES.getOrDefault(row.communicationType(), List.of()).contains(row.status());
  }

  /** Only a refusal can be of a letter that had no local id. */
  private static void checkRequestId(JsonReading body, Place at) {
    if (body.get("failureCode") == null
        && !body.isFaulty("failureCode")
        && !body.isFaulty("requestId")
        && localIdIn(requireNonNullElse(body.json().string("requestId"), "")).isEmpty()) {
      at.child("requestId")
          .error(
              body.get("requestId") == null ? Rule.REQUIRED : Rule.FORMAT,
              "must be the sender's id, an underscore and the letter's local id");
    }
  }

  private static void checkStatus(JsonReading row, Place at) {
    List<String> known = ROW_STATUSES.get(String.valueOf(row.get(ReportReader.TYPE)));
    if (known != null && row.get(ReportReader.STATUS) instanceof String status) {
      usuallyOneOf(known).read(JsonValue.of(status), at.child(ReportReader.STATUS));
    }
  }

  private static @Nullable MessageHistory historyOf(Stored stored, Place at) {
    return NewsJoin.areOfOneMessage(stored.news)
        ? MessageHistory.of(stored.news)
        : ValueForm.refuse(at.child("news"), Rule.ONE_LETTER, "must all be about one message");
  }
}
