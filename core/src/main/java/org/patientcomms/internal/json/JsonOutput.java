package org.patientcomms.internal.json;

import java.io.StringWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;

/** Writes compact JSON. */
public final class JsonOutput {

  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private static final Pattern PLAIN_NUMBER = Pattern.compile("[-.0-9]{1,1000}");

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
  public static String escape(String json, IntPredicate unsafe) {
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

  /** One of a generator's methods. */
  public interface Sink<T, E extends Exception> {
    void accept(T value) throws E;
  }

  /**
   * Writes a number as Jackson's trees and buffers know it, unless that would be spelled otherwise.
   */
  public static <E extends Exception> void writeNumber(
      String number, Sink<BigInteger, E> whole, Sink<BigDecimal, E> decimal, Sink<String, E> raw)
      throws E {
    BigDecimal value = PLAIN_NUMBER.matcher(number).matches() ? new BigDecimal(number) : null;
    if (value == null || !value.toString().equals(number)) {
      raw.accept(number);
    } else if (value.scale() == 0) {
      whole.accept(value.toBigInteger());
    } else {
      decimal.accept(value);
    }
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

  public static void write(JsonValue value, boolean sorted, JsonGenerator out) {
    if (value instanceof JsonObject object) {
      out.writeStartObject();
      BiConsumer<String, JsonValue> writer =
          (name, member) -> write(member, sorted, out.writeName(name));
      if (sorted) {
        new TreeMap<>(object.members()).forEach(writer);
      } else {
        object.forEach(writer);
      }
      out.writeEndObject();
    } else if (value instanceof JsonValue.Items items) {
      out.writeStartArray();
      items.values().forEach(item -> write(item, sorted, out));
      out.writeEndArray();
    } else {
      String text = ((JsonValue.Scalar) value).text();
      switch (value.kind()) {
        case STRING -> out.writeString(text);
        case BOOLEAN -> out.writeBoolean(Boolean.parseBoolean(text));
        case NUMBER -> writeNumber(text, out::writeNumber, out::writeNumber, out::writeNumber);
        default -> out.writeNull();
      }
    }
  }
}
