package org.patientcomms.tracking.internal.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.text.Text;
import org.patientcomms.tracking.internal.contract.Contract;
import org.patientcomms.tracking.internal.contract.EventCodec;

/**
 * A Kafka record as Lambda, EventBridge Pipes or kcat gives it, in either of CloudEvents' modes.
 */
final class KafkaRecords {

  private static final String ATTRIBUTE = "ce_";
  static final int SCHEMA_PREFIX = 5;
  private static final Pattern WHOLE = Pattern.compile("0|-?[1-9][0-9]{0,17}");
  private static final Set<String> NUMBERS = Set.of("severitynumber", "sampledrate");

  /** The members whose text is known not to be a message. */
  private static final Set<String> ABOUT_THE_RECORD =
      Set.of(
          "topic",
          "partition",
          "offset",
          "timestamp",
          "timestampType",
          "tstype",
          "key",
          "headers",
          "eventSource",
          "eventSourceArn",
          "eventSourceKey",
          "bootstrapServers");

  private KafkaRecords() {}

  static AwsWrappers.Content open(JsonObject record) {
    JsonObject headers = headersOf(record);
    boolean isBinary =
        headers.members().keySet().stream().anyMatch(name -> name.startsWith(ATTRIBUTE))
            && !requireNonNullElse(headers.string("content-type"), "")
                .startsWith("application/cloudevents");
    // Lambda's value is base64, and kcat's payload is text or JSON.
    JsonValue value = requireNonNullElse(record.get("value"), JsonValue.Scalar.NULL);
    JsonValue payload = requireNonNullElse(record.get("payload"), JsonValue.Scalar.NULL);
    if (value.kind() != JsonValue.Kind.NULL && payload.kind() != JsonValue.Kind.NULL) {
      throw new Unreadable(Rule.EVENT_TYPE, "is a Kafka record with both a value and a payload");
    } else if (value.kind() != JsonValue.Kind.NULL) {
      byte[] all = AwsWrappers.decode(value);
      byte[] bytes =
          all.length > SCHEMA_PREFIX && all[0] == 0
              ? Arrays.copyOfRange(all, SCHEMA_PREFIX, all.length)
              : all;
      return isBinary
          ? event(
              headers,
              () -> JsonInput.parse(Text.of(bytes, Limits.WRAPPER_BYTES)),
              JsonValue.of(Base64.getEncoder().encodeToString(bytes)))
          : new AwsWrappers.Encoded(new ByteArrayInputStream(bytes));
    } else if (payload.kind() != JsonValue.Kind.NULL) {
      String text = payload.string();
      JsonValue body =
          text != null && text.length() > SCHEMA_PREFIX && text.charAt(0) == 0
              ? JsonValue.of(text.substring(SCHEMA_PREFIX))
              : payload;
      return isBinary
          ? event(
              headers,
              () -> text == null ? body : JsonInput.parse(requireNonNull(body.string())),
              body)
          : new AwsWrappers.Json(body);
    } else if (isTombstone(record, headers)) {
      return new AwsWrappers.Other();
    }
    throw new Unreadable(
        Rule.REQUIRED, "is a Kafka record with no value or payload, but may be a letter's event");
  }

  private static boolean isTombstone(JsonObject record, JsonObject headers) {
    return record.members().entrySet().stream()
            .allMatch(
                member ->
                    ABOUT_THE_RECORD.contains(member.getKey())
                        || (member.getValue() instanceof JsonValue.Scalar scalar
                            && scalar.string() == null))
        && headers.repeatedKeys().stream().noneMatch(name -> name.startsWith(ATTRIBUTE))
        && headers.members().values().stream()
            .noneMatch(header -> Contract.isNamedIn(requireNonNull(header.string())))
        && !LetterSearch.mayFindIn(record);
  }

  /** Puts together the event whose attributes are the headers, and whose data is the value. */
  private static AwsWrappers.Content event(
      JsonObject headers, Supplier<JsonValue> parsed, JsonValue unparsed) {
    if (headers.repeatedKeys().stream().anyMatch(name -> name.startsWith(ATTRIBUTE))) {
      throw new Unreadable(Rule.DUPLICATE_KEY, "has a header that is given more than once");
    }
    JsonObject event = new JsonObject();
    headers.forEach(
        (header, text) -> {
          if (header.startsWith(ATTRIBUTE)) {
            String name = header.substring(ATTRIBUTE.length());
            boolean isNumber =
                NUMBERS.contains(name) && WHOLE.matcher(requireNonNull(text.string())).matches();
            event.put(name, isNumber ? JsonValue.of(Long.parseLong(text.string())) : text);
          }
        });
    if (!event.has("datacontenttype")) {
      event.put(
          "datacontenttype", requireNonNullElse(headers.string("content-type"), Contract.JSON));
    }
    try {
      JsonValue data = parsed.get();
      // Some producers write the whole event as well as its headers.
      return new AwsWrappers.Json(
          data instanceof JsonObject whole && EventCodec.isLetters(whole)
              ? whole
              : event.put("data", data));
    } catch (Unreadable notJson) {
      if (!EventCodec.isOtherType(event)) {
        throw Unwrapper.inBody(notJson);
      }
      return new AwsWrappers.Json(event.put("data", unparsed));
    }
  }

  /** Lambda gives each header as an object of bytes, and kcat gives names and values by turns. */
  private static JsonObject headersOf(JsonObject record) {
    JsonObject headers = new JsonObject();
    Iterator<JsonValue> given =
        record.get("headers") instanceof JsonObject all
            ? List.<JsonValue>of(all).iterator()
            : record.items("headers").iterator();
    while (given.hasNext()) {
      JsonValue next = given.next();
      if (next instanceof JsonObject named) {
        named.forEach((name, value) -> headers.put(name, textOf(value)));
      } else if (given.hasNext()) {
        headers.put(textOf(next), textOf(given.next()));
      }
    }
    return headers;
  }

  private static String textOf(JsonValue header) {
    if (!(header instanceof JsonValue.Items items)) {
      return requireNonNullElse(header.string(), "");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (JsonValue each : items.values()) {
      if (!(each instanceof JsonValue.Scalar number) || !WHOLE.matcher(number.text()).matches()) {
        throw new Unreadable(Rule.FORMAT, "has a header that is neither text nor bytes");
      }
      bytes.write((int) Long.parseLong(number.text()));
    }
    return bytes.toString(UTF_8);
  }
}
