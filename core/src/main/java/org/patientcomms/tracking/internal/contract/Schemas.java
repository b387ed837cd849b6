package org.patientcomms.tracking.internal.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.ValueForms;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusEvent.Format;

/** States a {@link Contract} as JSON Schema, draft 7, which is also the dialect of AsyncAPI 3. */
public final class Schemas {

  private static final String NO_CONTROL = "[^\\u0000-\\u001f\\u007f-\\u009f]*";

  private Schemas() {}

  public static JsonObject schema(Format format, LetterStatus status) {
    JsonObject schema = new JsonObject().put("$schema", "http://json-schema.org/draft-07/schema#");
    payload(Contract.of(format), status).forEach(schema::put);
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
            object(Contract.TYPE, object("const", contract.type(status)))
                .put(
                    Contract.SCHEMA,
                    ValueForms.schemaOf(contract.schemaRegex(status.name(), Contract.VERSION)))
                .put(
                    Contract.DATA,
                    properties(object(Contract.STATUS, object("const", status.name()))))));
    rules.add(object("additionalProperties", ValueForms.schemaOf(NO_CONTROL)));
    rules.add(object("anyOf", new JsonValue.Items(severities())));
    if (contract.format == Format.DRAFT) {
      rules.add(
          object(
                  "if",
                  properties(
                      object(Contract.SOURCE, object("pattern", "^" + EventPaths.DATA_PLANE))))
              .put(
                  "then",
                  properties(
                      object(
                          Contract.SUBJECT,
                          ValueForms.schemaOf(EventPaths.CUSTOMER + EventPaths.OR_BELOW)))));
    }
    JsonObject schema = object("title", title(contract, status));
    contract.binder.form().schema(false).forEach(schema::put);
    return schema.put("allOf", new JsonValue.Items(rules));
  }

  private static List<JsonValue> severities() {
    List<String> texts = Contract.SEVERITIES.stream().map(Enum::name).toList();
    List<JsonValue> pairs = new ArrayList<>();
    for (int number = 0; number < texts.size(); number++) {
      JsonObject pair =
          properties(
              object(Contract.SEVERITY_NUMBER, object("const", JsonValue.of(number)))
                  .put(
                      Contract.SEVERITY_TEXT,
                      ValueForms.exactly(texts.get(number)).schema(number == 0)));
      pairs.add(
          number == 0 ? pair : pair.put("required", JsonValue.of(List.of(Contract.SEVERITY_TEXT))));
    }
    return pairs;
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

  /** Returns the members of an event of either format, whatever its status. */
  public static JsonObject anyEvent() {
    return new JsonObject()
        .put("type", "object")
        .put(
            "oneOf",
            new JsonValue.Items(
                Stream.of(Format.CURRENT, Format.DRAFT)
                    .<JsonValue>map(format -> Contract.of(format).binder.form().schema(false))
                    .toList()));
  }
}
