package org.patientcomms.tracking.internal.streams;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.tree.Primitive;
import org.patientcomms.tracking.internal.contract.Contract;
import org.patientcomms.tracking.internal.contract.EventCodec;

/** Where each of AWS's and Kafka's wrappers keeps what it carries. */
final class AwsWrappers {

  /** What a wrapper holds. */
  sealed interface Content {}

  /** A value, or JSON in a string. */
  record Json(JsonValue value) implements Content {}

  /** Bytes, which may be a stream of their own. */
  record Encoded(InputStream bytes) implements Content {}

  /** What has been shown to be something other than a letter's news. */
  record Other() implements Content {}

  /**
   * The members that carry something, and how. Lambda's Java classes spell the same keys in another
   * case, so case does not count.
   */
  private static final Map<String, Function<JsonValue, Content>> CARRIERS =
      Map.ofEntries(
          entry("records", AwsWrappers::records), // Lambda's events, from any source
          entry("messages", Json::new), // an SQS poll
          entry("body", Json::new), // an SQS message
          entry("sns", Json::new), // Lambda's record from SNS
          entry("message", Json::new), // an SNS notification
          entry("detail", Json::new), // an EventBridge event
          entry("kinesis", Json::new), // Lambda's record from Kinesis
          entry("data", AwsWrappers::encoded), // a record of Kinesis, Pipes or Firehose
          entry("rawdata", AwsWrappers::encoded), // Firehose's error output
          entry("requestpayload", Json::new), // a Lambda destination record
          entry("payload", Json::new)); // the same, in S3

  private static final List<String> OUTERMOST =
      List.of(
          "Records",
          "Messages",
          "records",
          "Message",
          "detail",
          "requestPayload",
          "requestContext",
          "rawData");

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
    return wrapper.has("Body")
        ? wrapper.string("MessageId")
        : wrapper.has("message") ? null : wrapper.string("messageId");
  }

  /** The extended clients put the name of a class before the pointer, which alone is reported. */
  static List<JsonValue> itemsOf(JsonValue.Items items) {
    List<JsonValue> values = items.values();
    return values.size() == 2
            && requireNonNullElse(values.get(0).string(), "").endsWith("S3Pointer")
            && values.get(1) instanceof JsonObject
        ? values.subList(1, 2)
        : values;
  }

  static Content open(JsonObject wrapper) {
    checkKeys(wrapper);
    if (text(wrapper, "Type", "type").endsWith("Confirmation")) {
      throw new Unreadable(
          Rule.EVENT_TYPE,
          "is SNS's confirmation of a subscription or of its end, on which someone must act; no events come until it is confirmed");
    }
    if (wrapper.has("topic") && wrapper.has("offset")) {
      return KafkaRecords.open(wrapper);
    }
    String detailType = text(wrapper, "detail-type", "detailType");
    if (!detailType.isEmpty()
        && Contract.ofType(detailType) == null
        && wrapper.get("detail") instanceof JsonObject detail
        && !EventCodec.looksLikeEvent(detail)
        && !LetterSearch.mayFindIn(wrapper)) {
      return new Other();
    }
    Map<String, JsonValue> carriers = wrapper.members();
    carriers.keySet().removeIf(key -> !CARRIERS.containsKey(key.toLowerCase(Locale.ROOT)));
    Map.Entry<String, JsonValue> carrier = theOneThatMatters(List.copyOf(carriers.entrySet()));
    if (carrier != null) {
      return requireNonNull(CARRIERS.get(carrier.getKey().toLowerCase(Locale.ROOT)))
          .apply(carrier.getValue());
    }
    if (wrapper.has("s3BucketName")) {
      throw new Unreadable(
          Rule.EVENT_TYPE, "is a pointer to S3, so the body is elsewhere; fetch it, and read that");
    }
    if (wrapper.has("requestContext")) {
      throw new Unreadable(
          Rule.EVENT_TYPE,
          "is a Lambda destination record without its payload; read the records that it points to from their source");
    }
    throw unrecognized();
  }

  static Unreadable unrecognized() {
    return new Unreadable(
        Rule.EVENT_TYPE, "is neither a CloudEvent nor an SNS, SQS, EventBridge or Lambda wrapper");
  }

  static byte[] decode(JsonValue data) {
    String text = data.string();
    if (text == null || !Primitive.BASE64.accepts(text)) {
      throw new Unreadable(Rule.FORMAT, "is a record whose data " + Primitive.BASE64.wanted());
    }
    return Base64.getDecoder().decode(text);
  }

  private static Map.@Nullable Entry<String, JsonValue> theOneThatMatters(
      List<Map.Entry<String, JsonValue>> carriers) {
    if (carriers.size() < 2) {
      return carriers.isEmpty() ? null : carriers.get(0);
    }
    List<Map.Entry<String, JsonValue>> withLetters =
        carriers.stream().filter(each -> LetterSearch.mayFindIn(each.getValue())).toList();
    if (withLetters.size() > 1) {
      throw new Unreadable(Rule.EVENT_TYPE, "is a wrapper with events in more than one place");
    }
    return (withLetters.isEmpty() ? carriers : withLetters).get(0);
  }

  private static Content encoded(JsonValue data) {
    return new Encoded(new ByteArrayInputStream(decode(data)));
  }

  /** Kafka's are grouped by partition. */
  private static Content records(JsonValue records) {
    if (!(records instanceof JsonObject partitions)) {
      return new Json(records);
    }
    checkKeys(partitions);
    return new Json(
        new JsonValue.Items(
            partitions.members().values().stream()
                .flatMap(
                    some ->
                        some instanceof JsonValue.Items items
                            ? items.values().stream()
                            : Stream.of(some))
                .toList()));
  }

  private static void checkKeys(JsonObject wrapper) {
    if (!wrapper.repeatedKeys().isEmpty()) {
      throw new Unreadable(
          Rule.DUPLICATE_KEY, "is a wrapper with a key that is given more than once");
    }
  }

  private static String text(JsonObject wrapper, String key, String keyInJava) {
    return requireNonNullElse(wrapper.string(wrapper.has(key) ? key : keyInJava), "");
  }
}
