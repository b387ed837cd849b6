package org.patientcomms.tracking.internal.streams;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.tree.Primitive;
import org.patientcomms.tracking.internal.contract.Contract;
import org.patientcomms.tracking.internal.contract.EventCodec;

/** Where each of AWS's wrappers keeps what it carries. */
final class AwsWrappers {

  /** What a wrapper holds. */
  sealed interface Content {}

  /** A value, or JSON in a string. */
  record Json(JsonValue value) implements Content {}

  /** Bytes, which may be a stream of their own. */
  record Encoded(String base64) implements Content {}

  /** News of something other than a letter. */
  record Other() implements Content {}

  private static final List<String> OUTERMOST =
      List.of(
          "Records",
          "Messages",
          "records",
          "Message",
          "detail",
          "requestPayload",
          "requestContext");
  private static final List<String> CARRIERS =
      List.of("Records", "Messages", "Sns", "body", "Body", "Message", "detail", "requestPayload");

  /** What the SDKs put in a reply beside its messages. */
  private static final Set<String> REPLY_METADATA = Set.of("ResponseMetadata", "$metadata");

  private AwsWrappers() {}

  /** Whether an object is a wrapper that can stand alone, and not one record of one. */
  static boolean isOutermost(JsonObject object) {
    return OUTERMOST.stream().anyMatch(object::has);
  }

  static boolean isEmptyPoll(JsonObject reply) {
    return reply.members().entrySet().stream()
        .allMatch(
            member ->
                REPLY_METADATA.contains(member.getKey())
                    || (member.getKey().equals("Messages")
                        && member.getValue().kind() == JsonValue.Kind.NULL));
  }

  static @Nullable String sqsMessageId(JsonObject wrapper) {
    return wrapper.has("Body") ? wrapper.string("MessageId") : wrapper.string("messageId");
  }

  static Content open(JsonObject wrapper) {
    checkKeys(wrapper);
    if (holdsOtherNews(wrapper)) {
      return new Other();
    }
    for (String name : CARRIERS) {
      JsonValue content = wrapper.get(name);
      if (content != null) {
        return new Json(content);
      }
    }
    if (wrapper.get("kinesis") instanceof JsonObject record) {
      checkKeys(record);
      return encoded(record.get("data"));
    }
    if (wrapper.get("records") instanceof JsonObject partitions) {
      checkKeys(partitions);
      return new Json(
          new JsonValue.Items(
              partitions.members().values().stream()
                  .flatMap(
                      records ->
                          records instanceof JsonValue.Items items
                              ? items.values().stream()
                              : Stream.of(records))
                  .toList()));
    }
    if (wrapper.has("topic") && wrapper.has("offset")) {
      JsonValue value = wrapper.get("value");
      // A Kafka record without a value is a tombstone.
      return value == null || value.kind() == JsonValue.Kind.NULL ? new Other() : encoded(value);
    }
    if (wrapper.has("requestContext")) {
      JsonValue payload = wrapper.get("payload");
      if (payload == null) {
        throw new Unreadable(
            Rule.EVENT_TYPE,
            "is a Lambda destination record without its payload; read the records that it points to from their source");
      }
      return new Json(payload);
    }
    throw unrecognized();
  }

  static Unreadable unrecognized() {
    return new Unreadable(
        Rule.EVENT_TYPE, "is neither a CloudEvent nor an SNS, SQS, EventBridge or Lambda wrapper");
  }

  private static Content encoded(@Nullable JsonValue data) {
    String text = data == null ? null : data.string();
    if (text == null || !Primitive.BASE64.accepts(text)) {
      throw new Unreadable(Rule.FORMAT, "is a record whose data " + Primitive.BASE64.wanted());
    }
    return new Encoded(text);
  }

  private static void checkKeys(JsonObject wrapper) {
    if (!wrapper.repeatedKeys().isEmpty()) {
      throw new Unreadable(
          Rule.DUPLICATE_KEY, "is a wrapper with a key that is given more than once");
    }
  }

  /** SNS's own confirmations, and EventBridge events that are neither ours nor CloudEvents. */
  private static boolean holdsOtherNews(JsonObject wrapper) {
    String detailType = wrapper.string("detail-type");
    return requireNonNullElse(wrapper.string("Type"), "").endsWith("Confirmation")
        || (detailType != null
            && Contract.ofType(detailType) == null
            && wrapper.get("detail") instanceof JsonObject detail
            && !EventCodec.looksLikeEvent(detail)
            && requireNonNullElse(wrapper.string("source"), "").startsWith("aws."));
  }
}
