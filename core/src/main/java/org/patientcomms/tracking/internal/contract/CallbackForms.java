package org.patientcomms.tracking.internal.contract;

import static java.util.Objects.requireNonNullElse;
import static org.patientcomms.internal.plainjson.ValueForms.NOT_EMPTY;
import static org.patientcomms.internal.plainjson.ValueForms.TEXT;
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

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.Alternatives;
import org.patientcomms.internal.plainjson.JsonLayout;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.tracking.CallbackItem;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.MessageUpdate;
import org.patientcomms.tracking.RecipientResponse;
import org.patientcomms.tracking.ReturnedMail;

/** The JSON of each type of item in a callback. */
public final class CallbackForms {
  private static final String TYPE = "type";
  private static final String ATTRIBUTES = "attributes";
  private static final String CHANNEL_ITEM = "ChannelStatus";

  public static final ValueForm<ChannelUpdate> CHANNEL_UPDATE =
      item(
              ChannelUpdate.class,
              CHANNEL_ITEM,
              CallbackForms::ofChannel,
              item -> item.group("links", CallbackForms::link))
          .checkedBy(
              (item, at) ->
                  checkSupplierStatus(
                      item.get("attributes.channel"),
                      item.get("attributes.supplierStatus"),
                      at.child(ATTRIBUTES)))
          .binder()
          .form();

  public static final ValueForm<MessageUpdate> MESSAGE_UPDATE =
      item(
              MessageUpdate.class,
              "MessageStatus",
              CallbackForms::ofMessage,
              item -> item.optionalGroup("links", CallbackForms::link))
          .binder()
          .form();

  public static final ValueForm<ReturnedMail> RETURNED_MAIL =
      item(
              ReturnedMail.class,
              "ReturnedMail",
              CallbackForms::ofReturn,
              item -> item.group("links", CallbackForms::link))
          .binder()
          .form();

  // Notify's drafts differ on the name of its link, which so stays among the unknown members.
  public static final ValueForm<RecipientResponse> RECIPIENT_RESPONSE =
      item(RecipientResponse.class, "RecipientResponse", CallbackForms::ofResponse, item -> {})
          .binder()
          .form();

  private static final Alternatives<CallbackItem> TYPES =
      Alternatives.<CallbackItem>none()
          .or(CHANNEL_ITEM, ChannelUpdate.class, CHANNEL_UPDATE)
          .or("MessageStatus", MessageUpdate.class, MESSAGE_UPDATE)
          .or("ReturnedMail", ReturnedMail.class, RETURNED_MAIL)
          .or("RecipientResponse", RecipientResponse.class, RECIPIENT_RESPONSE);

  /**
   * An item of any type that is known. One with no type, or a type that is only misspelt, gets its
   * nearest's errors.
   */
  public static final ValueForm<CallbackItem> ITEM =
      TYPES.chosenBy((item, at) -> requireNonNullElse(typeOf(item), CHANNEL_ITEM));

  private CallbackForms() {}

  /** Whether an item is plainly of a type that is not known. */
  public static boolean isUnknown(JsonValue item) {
    return typeOf(item) == null;
  }

  /** Whether an item is plainly no {@code ChannelStatus}. */
  public static boolean isOfAnotherType(JsonValue item) {
    return !CHANNEL_ITEM.equals(typeOf(item));
  }

  private static @Nullable String typeOf(JsonValue item) {
    String type =
        item instanceof JsonObject object && !object.repeatedKeys().contains(TYPE)
            ? requireNonNullElse(object.string(TYPE), "").strip()
            : "";
    return type.isEmpty()
        ? CHANNEL_ITEM
        : TYPES.names().stream().filter(type::equalsIgnoreCase).findFirst().orElse(null);
  }

  private static <T extends Record> JsonLayout<T> item(
      Class<T> record,
      String type,
      Consumer<JsonLayout<T>> attributes,
      Consumer<JsonLayout<T>> links) {
    JsonLayout<T> item =
        open(record)
            .fixed(TYPE, type)
            .group(
                ATTRIBUTES,
                own ->
                    attributes.accept(
                        own.member("messageId", ID).member("messageReference", TEXT)));
    links.accept(item);
    return item.group("meta", meta -> meta.member("idempotencyKey", NOT_EMPTY));
  }

  private static void link(JsonLayout<?> links) {
    links.member("message", "messageLink", TEXT);
  }

  private static void ofChannel(JsonLayout<ChannelUpdate> attributes) {
    attributes
        .member("channel", CHANNEL)
        .member("channelStatus", CHANNEL_STATUS)
        .member("timestamp", TIME)
        .member("cascadeType", CASCADE_TYPE)
        .member("cascadeOrder", CASCADE_ORDER)
        .member("retryCount", RETRY_COUNT)
        .member("supplierStatus", TEXT)
        .member("channelFailureReasonCode", TEXT)
        .member("channelStatusDescription", TEXT);
  }

  private static void ofMessage(JsonLayout<MessageUpdate> attributes) {
    JsonLayout<MessageUpdate.Channel> channel =
        open(MessageUpdate.Channel.class)
            .member(TYPE, CHANNEL)
            .member("channelStatus", CHANNEL_STATUS);
    attributes
        .member("messageStatus", MESSAGE_STATUS)
        .member("timestamp", TIME)
        .member("messageFailureReasonCode", TEXT)
        .member("messageStatusDescription", TEXT)
        .member("channels", channel.binder().form().list(true))
        .member("routingPlan", ROUTING_PLAN);
  }

  private static void ofReturn(JsonLayout<ReturnedMail> attributes) {
    attributes
        .fixed("channel", CallbackCodes.LETTER)
        .member("reason", TEXT)
        .member("reasonText", TEXT)
        .member("timestamp", TIME);
  }

  private static void ofResponse(JsonLayout<RecipientResponse> attributes) {
    attributes
        .member("channel", CHANNEL)
        .member("cascadeType", CASCADE_TYPE)
        .member("channelStatus", CHANNEL_STATUS)
        .member("channelFailureReasonCode", TEXT)
        .member("code", TEXT)
        .member("responseId", UUID)
        .member("authoredAt", TIME)
        .member("timestamp", TIME);
  }
}
