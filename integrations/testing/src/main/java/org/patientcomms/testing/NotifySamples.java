package org.patientcomms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.notify.BatchReply;
import org.patientcomms.notify.ErrorReply;
import org.patientcomms.notify.MessageReply;
import org.patientcomms.notify.NotifyBatch;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyMessages;
import org.patientcomms.notify.ReportRow;
import org.patientcomms.tracking.CallbackItem;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.MessageUpdate;
import org.patientcomms.tracking.ReturnReason;
import org.patientcomms.tracking.ReturnedMail;
import org.patientcomms.tracking.RoutingPlan;
import org.patientcomms.tracking.internal.contract.CallbackForms;

/**
 * What NHS Notify would send you, for testing your own code. They follow Notify's published
 * schemas, and none has been compared with Notify itself.
 *
 * <p>A message's id follows from its reference, so all the samples for one reference are about one
 * message. The same arguments give a repeat. Thread-safe.
 */
public final class NotifySamples {
  static final String LINK = "https://example.org/messages/";

  private static final String PLAN = "5d0c8f3a-7b21-4e6f-9a44-1c2e3f4a5b6c";

  private NotifySamples() {}

  /** Returns the body of the 201 for a message. */
  public static String created(NotifyMessage message, Instant time) {
    String id = messageId(message.reference());
    return NotifyMessages.toJson(
        new MessageReply(
            id,
            message.reference(),
            LINK + id,
            "created",
            Optional.empty(),
            Optional.empty(),
            new MessageReply.Timestamps(
                time, Optional.empty(), Optional.empty(), Optional.empty(), JsonMembers.none()),
            plan(message.routingPlan()),
            Optional.empty(),
            Optional.empty(),
            JsonMembers.none()));
  }

  /** Returns the body of the 201 for a batch. */
  public static String created(NotifyBatch batch) {
    return NotifyMessages.toJson(
        new BatchReply(
            messageId("batch " + batch.reference()),
            batch.reference(),
            plan(batch.messages().get(0).routingPlan()),
            batch.messages().stream()
                .map(
                    each ->
                        new BatchReply.Entry(
                            each.reference(), messageId(each.reference()), JsonMembers.none()))
                .toList(),
            JsonMembers.none()));
  }

  /**
   * Returns the body of an error, such as 422 with {@code CM_DUPLICATE_REQUEST}.
   *
   * @param pointer to what is wrong, such as {@code /data/attributes/messages/1/recipient}, or null
   *     for no one place
   */
  public static String error(int status, String code, @Nullable String pointer) {
    return NotifyMessages.toJson(
        new ErrorReply(
            List.of(
                new ErrorReply.Item(
                    status,
                    Optional.of(code),
                    Optional.of("sample.0"),
                    Optional.of("A sample error"),
                    Optional.empty(),
                    given(pointer),
                    Optional.empty(),
                    JsonMembers.none())),
            JsonMembers.none()));
  }

  /**
   * Returns an item that gives the status of a whole message.
   *
   * @param reasonCode why it failed, or null
   */
  public static MessageUpdate messageUpdate(
      String reference, String status, @Nullable String reasonCode, Instant time) {
    String id = messageId(reference);
    return new MessageUpdate(
        hash(id + status + time),
        id,
        reference,
        time,
        Optional.of(LINK + id),
        status,
        given(reasonCode),
        Optional.empty(),
        Optional.empty(),
        plan(PLAN),
        JsonMembers.none());
  }

  /**
   * Returns an item that gives the status of a primary channel. For a letter's finer steps, see
   * {@link SignedCallback#letterUpdate}.
   */
  public static ChannelUpdate channelUpdate(
      String reference, String channel, String status, Instant time) {
    String id = messageId(reference);
    return new ChannelUpdate(
        hash(id + channel + status + time),
        id,
        reference,
        LINK + id,
        channel,
        status,
        time,
        "primary",
        1,
        Optional.of(0),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        JsonMembers.none());
  }

  /** Returns the item for a letter that came back. */
  public static ReturnedMail returnedMail(String reference, ReturnReason reason, Instant time) {
    String id = messageId(reference);
    return new ReturnedMail(
        hash(id + reason + time),
        id,
        reference,
        time,
        LINK + id,
        reason.name(),
        reason.meaning(),
        JsonMembers.none());
  }

  /** Returns the body of a callback, which {@link SignedCallback} can sign. */
  public static String callback(List<? extends CallbackItem> items) {
    return items.stream()
        .map(item -> JsonOutput.write(CallbackForms.ITEM.write(item, new ProblemLog().root())))
        .collect(Collectors.joining(",", "{\"data\":[", "]}"));
  }

  /**
   * Returns the body of a Digital Letter's acknowledgement.
   *
   * @param failureCode why it was refused, such as {@code DL_CLIV_005}, or null if it was accepted
   */
  public static String acknowledgement(
      String senderId, String localId, @Nullable String failureCode) {
    JsonObject body =
        new JsonObject()
            .put("meshMessageId", hash(localId + given(failureCode).orElse("")))
            .put("requestId", senderId + "_" + localId);
    return JsonOutput.write(
        given(failureCode).map(code -> body.put("failureCode", code)).orElse(body));
  }

  /** Returns a daily report with these rows. */
  public static String report(List<ReportRow> rows) {
    return Stream.concat(
            Stream.of(
                Stream.of(
                    "Message Reference",
                    "Time",
                    "Communication Type",
                    "Status",
                    "Reason Code",
                    "Reason")),
            rows.stream()
                .map(
                    row ->
                        Stream.of(
                            row.messageReference(),
                            row.time().toString(),
                            row.communicationType(),
                            row.status(),
                            row.reasonCode().orElse(""),
                            row.reason().orElse(""))))
        .map(cells -> cells.map(NotifySamples::quoted).collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  static String messageId(String reference) {
    return hash(reference).substring(0, 27);
  }

  static String hash(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString().replace("-", "");
  }

  static RoutingPlan plan(String id) {
    return new RoutingPlan(
        id, "A sample plan", Optional.of("1"), Instant.EPOCH, JsonMembers.none());
  }

  private static Optional<String> given(@Nullable String text) {
    return Optional.ofNullable(text).filter(own -> !own.isEmpty());
  }

  private static String quoted(String cell) {
    return cell.isEmpty() ? "" : '"' + cell.replace("\"", "\"\"") + '"';
  }
}
