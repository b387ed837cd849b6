package org.patientcomms.internal.json;

import java.io.StringWriter;
import java.io.Writer;
import java.util.HexFormat;
import java.util.TreeMap;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;

/** Writes compact JSON. */
public final class JsonOutput {

  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private JsonOutput() {}

  /** Returns a generator that flushes the writer when closed, and leaves it open. */
  public static JsonGenerator generator(Writer out) {
    return FACTORY.createGenerator(ObjectWriteContext.empty(), out);
  }

  public static String write(JsonValue value) {
    return text(value, false);
  }

  /** Writes the keys in order, so that equal values give equal text. */
  public static String canonical(JsonValue value) {
    return text(value, true);
  }

  /** Writes as {@code \}{@code uXXXX} the code points of JSON text that the test picks. */
  public static String escape(String json, java.util.function.IntPredicate unsafe) {
    if (json.codePoints().noneMatch(unsafe)) {
      return json;
    }
    StringBuilder out = new StringBuilder();
    json.codePoints()
        .forEach(
            c -> {
              if (unsafe.test(c)) {
                out.append("\\u").append(HexFormat.of().toHexDigits((char) c));
              } else {
                out.appendCodePoint(c);
              }
            });
    return out.toString();
  }

  private static String text(JsonValue value, boolean sorted) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = generator(text)) {
      write(value, sorted, out);
    }
    // Half of a surrogate pair is legal in JSON, but only an escape carries it through UTF-8.
    return escape(
        text.toString(), c -> c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE);
  }

  private static void write(JsonValue value, boolean sorted, JsonGenerator out) {
    if (value instanceof JsonObject object) {
      out.writeStartObject();
      (sorted ? new TreeMap<>(object.members()) : object.members())
          .forEach(
              (name, member) -> {
                out.writeName(name);
                write(member, sorted, out);
              });
      out.writeEndObject();
    } else if (value instanceof JsonValue.Items items) {
      out.writeStartArray();
      items.values().forEach(item -> write(item, sorted, out));
      out.writeEndArray();
    } else if (value.kind() == JsonValue.Kind.STRING) {
      out.writeString(value.string());
    } else {
      out.writeRawValue(((JsonValue.Scalar) value).text());
    }
  }
}
