package org.patientcomms.notify.internal;

import static org.patientcomms.internal.plainjson.ValueForms.TEXT;
import static org.patientcomms.internal.plainjson.ValueForms.matching;
import static org.patientcomms.internal.plainjson.ValueForms.usuallyOneOf;
import static org.patientcomms.tracking.internal.contract.NotifyForms.CASCADE_ORDER;
import static org.patientcomms.tracking.internal.contract.NotifyForms.CASCADE_TYPE;
import static org.patientcomms.tracking.internal.contract.NotifyForms.CHANNEL;
import static org.patientcomms.tracking.internal.contract.NotifyForms.CHANNEL_STATUS;
import static org.patientcomms.tracking.internal.contract.NotifyForms.ID;
import static org.patientcomms.tracking.internal.contract.NotifyForms.MESSAGE_STATUS;
import static org.patientcomms.tracking.internal.contract.NotifyForms.RETRY_COUNT;
import static org.patientcomms.tracking.internal.contract.NotifyForms.ROUTING_PLAN;
import static org.patientcomms.tracking.internal.contract.NotifyForms.TIME;
import static org.patientcomms.tracking.internal.contract.NotifyForms.UUID;
import static org.patientcomms.tracking.internal.contract.NotifyForms.checkSupplierStatus;
import static org.patientcomms.tracking.internal.contract.NotifyForms.open;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.Alternatives;
import org.patientcomms.internal.plainjson.JsonDocument;
import org.patientcomms.internal.plainjson.JsonLayout;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.notify.BatchReply;
import org.patientcomms.notify.ErrorReply;
import org.patientcomms.notify.MessageReply;
import org.patientcomms.notify.NotifyReply;

/** The JSON of the messages API's replies, which keep unknown members at any depth. */
public final class ReplyForms {
  private static final String DATA = "data";
  private static final String ERRORS = "errors";
  private static final String ATTRIBUTES = "attributes";
  private static final String TYPE = "type";
  private static final String BATCH_TYPE = "MessageBatch";
  private static final String MESSAGE_TYPE = "Message";

  private static final ValueForm<MessageReply.Timestamps> TIMESTAMPS =
      open(MessageReply.Timestamps.class)
          .member("created", TIME)
          .member("enriched", TIME)
          .member("delivered", TIME)
          .member("failed", TIME)
          .binder()
          .form();

  private static final ValueForm<MessageReply.Channel> ONE_CHANNEL =
      open(MessageReply.Channel.class)
          .member(TYPE, CHANNEL)
          .member("cascadeType", CASCADE_TYPE)
          .member("cascadeOrder", CASCADE_ORDER)
          .member("channelStatus", CHANNEL_STATUS)
          .member("supplierStatus", TEXT)
          .member("retryCount", RETRY_COUNT)
          .member("channelFailureReasonCode", TEXT)
          .member("channelStatusDescription", TEXT)
          .member("timestamps", TIMESTAMPS)
          .group(
              "routingPlan",
              plan ->
                  plan.member("id", "routingPlanId", UUID).member(TYPE, "routingPlanType", TEXT))
          .checkedBy(
              (channel, at) ->
                  checkSupplierStatus(channel.get(TYPE), channel.get("supplierStatus"), at))
          .binder()
          .form();

  public static final ValueForm<MessageReply> MESSAGE =
      open(MessageReply.class).group(DATA, ReplyForms::ofMessage).binder().form();

  static final ValueForm<BatchReply.Entry> ENTRY =
      open(BatchReply.Entry.class)
          .member("messageReference", TEXT)
          .member("id", "messageId", ID)
          .binder()
          .form();

  public static final ValueForm<BatchReply> BATCH =
      open(BatchReply.class).group(DATA, ReplyForms::ofBatch).binder().form();

  private static final ValueForm<ErrorReply.Item> ONE_ERROR =
      open(ErrorReply.Item.class)
          .member("id", TEXT)
          .member("code", usuallyOneOf(ErrorCodes.ALL))
          .member(
              "status",
              matching("[0-9]{3}", "an HTTP status, as three digits in a string")
                  .map(
                      (digits, at) -> Integer.valueOf(digits),
                      status -> String.format(Locale.ROOT, "%03d", status)))
          .member("title", TEXT)
          .member("detail", TEXT)
          .optionalGroup("source", source -> source.member("pointer", TEXT).member("header", TEXT))
          .binder()
          .form();

  public static final ValueForm<ErrorReply> ERROR =
      open(ErrorReply.class).member(ERRORS, ONE_ERROR.list(false)).binder().form();

  public static final JsonDocument<NotifyReply> ANY =
      new JsonDocument<>(
          NotifyReply.class,
          Alternatives.<NotifyReply>none()
              .or(MESSAGE_TYPE, MessageReply.class, MESSAGE)
              .or(BATCH_TYPE, BatchReply.class, BATCH)
              .or(ERRORS, ErrorReply.class, ERROR)
              .chosenBy(ReplyForms::kindOf),
          Limits.WRAPPER_BYTES);

  private ReplyForms() {}

  /**
   * Without a type that is known, the attributes show which reply it is, so that its other faults
   * can still be found.
   */
  private static @Nullable String kindOf(JsonObject reply, Place at) {
    boolean hasErrors = isGiven(reply.get(ERRORS));
    if (hasErrors == isGiven(reply.get(DATA))) {
      return hasErrors
          ? ValueForm.refuse(at.child(ERRORS), Rule.CARDINALITY, "must not stand beside data")
          : ValueForm.refuse(
              at.child(DATA),
              Rule.REQUIRED,
              "is required, unless there are errors: this is not a reply from Notify");
    }
    JsonObject data = reply.object(DATA);
    boolean isBatch =
        BATCH_TYPE.equals(data.string(TYPE))
            || (!MESSAGE_TYPE.equals(data.string(TYPE))
                && data.object(ATTRIBUTES).has("messageBatchReference"));
    return hasErrors ? ERRORS : isBatch ? BATCH_TYPE : MESSAGE_TYPE;
  }

  private static boolean isGiven(@Nullable JsonValue member) {
    return member != null && member.kind() != JsonValue.Kind.NULL;
  }

  private static void ofMessage(JsonLayout<MessageReply> data) {
    data.fixed(TYPE, MESSAGE_TYPE)
        .member("id", "messageId", ID)
        .group(
            ATTRIBUTES,
            attributes ->
                attributes
                    .member("messageReference", TEXT)
                    .member("messageStatus", MESSAGE_STATUS)
                    .member("messageFailureReasonCode", TEXT)
                    .member("messageStatusDescription", TEXT)
                    .member("timestamps", TIMESTAMPS)
                    .member("routingPlan", ROUTING_PLAN)
                    .member("channels", ONE_CHANNEL.list(true)))
        .group("links", links -> links.member("self", "messageLink", TEXT))
        .optionalGroup(
            "relationships",
            all ->
                all.optionalGroup(
                    "messageBatch",
                    batch -> batch.optionalGroup(DATA, its -> its.member("id", "batchId", ID))));
  }

  private static void ofBatch(JsonLayout<BatchReply> data) {
    data.fixed(TYPE, BATCH_TYPE)
        .member("id", "batchId", ID)
        .group(
            ATTRIBUTES,
            attributes ->
                attributes
                    .member("messageBatchReference", TEXT)
                    .member("routingPlan", ROUTING_PLAN)
                    .member("messages", ENTRY.list(true)));
  }
}
