package org.patientcomms.tracking.internal.contract;

import static org.patientcomms.internal.plainjson.ValueForms.NOT_EMPTY;
import static org.patientcomms.internal.plainjson.ValueForms.TEXT;
import static org.patientcomms.internal.plainjson.ValueForms.integerFrom;
import static org.patientcomms.internal.plainjson.ValueForms.usuallyOneOf;

import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.JsonLayout;
import org.patientcomms.internal.plainjson.JsonReading;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.plainjson.ValueForms;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.tracking.ChannelUpdate;

/** The JSON of one item of a callback. */
public final class UpdateCodec {

  private static final String TYPE = "type";
  private static final String CHANNEL_STATUS = "ChannelStatus";
  private static final ValueForm<String> OF_A_LETTER =
      usuallyOneOf(new TreeSet<>(CallbackCodes.BY_SUPPLIER_STATUS.keySet()));

  public static final ValueForm<ChannelUpdate> FORM =
      Contract.open(ChannelUpdate.class)
          .fixed(TYPE, CHANNEL_STATUS)
          .group("attributes", UpdateCodec::declareAttributes)
          .group("links", links -> links.member("message", "messageLink", TEXT))
          .group("meta", meta -> meta.member("idempotencyKey", NOT_EMPTY))
          .checkedBy(UpdateCodec::checkSupplierStatus)
          .binder()
          .form();

  private UpdateCodec() {}

  private static void declareAttributes(JsonLayout<ChannelUpdate> attributes) {
    attributes
        .member("messageId", ValueForms.matching("[A-Za-z0-9]{27}", "27 ASCII letters and digits"))
        .member("messageReference", TEXT)
        .member("channel", usuallyOneOf(List.of("letter", "sms", "email", "nhsapp")))
        .member(
            "channelStatus",
            usuallyOneOf(List.of("created", "sending", "delivered", "failed", "skipped")))
        .member("timestamp", Rfc3339.FORM)
        .member("cascadeType", usuallyOneOf(List.of("primary", "secondary")))
        .member("cascadeOrder", integerFrom(1))
        .member("retryCount", integerFrom(Integer.MIN_VALUE))
        .member("supplierStatus", TEXT)
        .member("channelFailureReasonCode", TEXT)
        .member("channelStatusDescription", TEXT);
  }

  /** Whether an item is plainly of another type, such as {@code MessageStatus}. */
  public static boolean isOtherType(JsonValue item) {
    return item instanceof JsonObject object
        && !object.repeatedKeys().contains(TYPE)
        && Optional.ofNullable(object.string(TYPE))
            .filter(type -> !type.isBlank() && !type.strip().equalsIgnoreCase(CHANNEL_STATUS))
            .isPresent();
  }

  /** The other channels' suppliers have statuses of their own, to which we give no meaning. */
  private static void checkSupplierStatus(JsonReading item, Place at) {
    if ("letter".equals(item.get("attributes.channel"))
        && item.get("attributes.supplierStatus") instanceof String code
        && !code.isEmpty()) {
      OF_A_LETTER.read(JsonValue.of(code), at.child("attributes").child("supplierStatus"));
    }
  }
}
