package org.patientcomms.tracking.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusEvent.Format;

/** States a {@link Contract} as JSON Schema, draft 7, which is also the dialect of AsyncAPI 3. */
public final class Schemas {

  private static final String NO_CONTROL = "[^\\u0000-\\u001f\\u007f-\\u009f]*";

  private Schemas() {}

  public static JsonObject schema(Format format, LetterStatus status) {
    JsonObject schema = new JsonObject().put("$schema", "http://json-schema.org/draft-07/schema#");
    payload(Contract.of(format), status).members().forEach(schema::put);
    return schema;
  }

  public static JsonObject asyncApi() {
    JsonObject channels = new JsonObject();
    JsonObject operations = new JsonObject();
    JsonObject messages = new JsonObject();
    for (Format format : List.of(Format.CURRENT, Format.DRAFT)) {
      Contract contract = Contract.of(format);
      String channel = Words.codeOf(format);
      JsonObject onChannel = new JsonObject();
      for (LetterStatus status : contract.statuses()) {
        String key = channel + "-" + Words.codeOf(status);
        messages.put(
            key,
            new JsonObject()
                .put("name", contract.type(status))
                .put("title", title(contract, status))
                .put("payload", payload(contract, status)));
        onChannel.put(key, object("$ref", "#/components/messages/" + key));
      }
      channels.put(
          channel,
          object("title", "Letter status events in the " + channel + " format")
              .put("address", JsonValue.Scalar.NULL)
              .put("messages", onChannel));
      operations.put(
          "receive-" + channel,
          object("action", "receive").put("channel", object("$ref", "#/channels/" + channel)));
    }
    return object("asyncapi", "3.0.0")
        .put(
            "info",
            object("title", "Letter status events")
                .put("version", "1")
                .put(
                    "description",
                    "The NHS Notify letter status events that patient-comms accepts. This is not an NHS publication."))
        .put("defaultContentType", "application/cloudevents+json")
        .put("channels", channels)
        .put("operations", operations)
        .put("components", object("messages", messages));
  }

  private static String title(Contract contract, LetterStatus status) {
    return "Letter " + status + ", " + Words.codeOf(contract.format) + " format";
  }

  private static JsonObject payload(Contract contract, LetterStatus status) {
    List<JsonValue> rules = new ArrayList<>();
    rules.add(
        properties(
            object(MemberNames.TYPE, object("const", contract.type(status)))
                .put(
                    MemberNames.SCHEMA,
                    pattern(contract.schemaRegex(status.name(), Contract.VERSION)))
                .put(
                    MemberNames.DATA,
                    properties(object(MemberNames.STATUS, object("const", status.name()))))));
    rules.add(object("additionalProperties", pattern(NO_CONTROL)));
    rules.add(object("anyOf", new JsonValue.Items(severities())));
    if (contract.format == Format.DRAFT) {
      rules.add(
          object(
                  "if",
                  properties(
                      object(
                          MemberNames.SOURCE, object("pattern", "^" + Contract.DATA_PLANE_SOURCE))))
              .put(
                  "then",
                  properties(object(MemberNames.SUBJECT, pattern(Contract.CUSTOMER.regex())))));
    }
    JsonObject schema = object("title", title(contract, status));
    of(Member.required("", contract.envelope)).members().forEach(schema::put);
    return schema.put("allOf", new JsonValue.Items(rules));
  }

  private static List<JsonValue> severities() {
    List<String> texts = Spelling.SEVERITY.texts();
    List<JsonValue> pairs = new ArrayList<>();
    for (int number = 0; number < texts.size(); number++) {
      JsonObject pair =
          properties(
              object(MemberNames.SEVERITY_NUMBER, object("const", JsonValue.of(number)))
                  .put(MemberNames.SEVERITY_TEXT, values(List.of(texts.get(number)), number == 0)));
      pairs.add(
          number == 0
              ? pair
              : pair.put("required", JsonValue.of(List.of(MemberNames.SEVERITY_TEXT))));
    }
    return pairs;
  }

  private static JsonObject of(Member member) {
    Member.Form form = member.form();
    if (form instanceof Member.Members members) {
      JsonObject properties = new JsonObject();
      members.byName().forEach((name, inner) -> properties.put(name, of(inner)));
      return typed(new JsonObject(), "object", member)
          .put("properties", properties)
          .put(
              "required",
              JsonValue.of(
                  members.byName().values().stream()
                      .filter(Member::required)
                      .map(Member::name)
                      .toList()));
    }
    if (form instanceof Member.Whole range) {
      return typed(
          object("minimum", JsonValue.of(range.min())).put("maximum", JsonValue.of(range.max())),
          "integer",
          member);
    }
    if (form instanceof Member.OneOf oneOf) {
      return typed(values(oneOf.values(), !member.required()), "string", member);
    }
    if (form instanceof Member.Matching matching) {
      return typed(
          pattern(matching.regex()).put("description", matching.wanted()), "string", member);
    }
    return typed(
        ((Member.AnyText) form).mayBeEmpty()
            ? new JsonObject()
            : object("minLength", JsonValue.of(1)),
        "string",
        member);
  }

  /** Null for an optional member is the same as leaving it out. */
  private static JsonObject typed(JsonObject schema, String type, Member member) {
    return schema.put(
        "type", member.required() ? JsonValue.of(type) : JsonValue.of(List.of(type, "null")));
  }

  private static JsonObject values(List<String> texts, boolean orNull) {
    return object(
        "enum",
        new JsonValue.Items(
            Stream.concat(
                    texts.stream().map(JsonValue::of),
                    orNull ? Stream.of(JsonValue.Scalar.NULL) : Stream.empty())
                .toList()));
  }

  private static JsonObject pattern(String regex) {
    return object("pattern", "^(?:" + regex + ")$");
  }

  private static JsonObject properties(JsonObject byName) {
    return object("properties", byName);
  }

  private static JsonObject object(String name, String text) {
    return new JsonObject().put(name, text);
  }

  private static JsonObject object(String name, JsonValue value) {
    return new JsonObject().put(name, value);
  }
}
