package org.patientcomms.jackson.internal;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.patientcomms.Result;
import org.patientcomms.internal.json.JsonForm;
import org.patientcomms.internal.json.JsonForms;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.json.PlainValues;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.text.Text;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonTokenId;

/**
 * The types that the modules handle, and their passage to and from a user's parser or generator.
 */
public final class Forms {

  /** The values that may be the keys of a map. */
  public static final Map<Class<?>, Function<String, Object>> KEYS =
      Map.of(
          NhsNumber.class, key -> PlainValues.parse(key, Rule.NHS_NUMBER, NhsNumber::parse),
          OdsCode.class, key -> PlainValues.parse(key, Rule.ODS_CODE, OdsCode::new));

  /** A user's parser. Jackson 2 and 3 give their tokens the same ids. */
  public interface Tokens {
    int id();

    String text() throws IOException;

    void next() throws IOException;
  }

  private Forms() {}

  public static List<JsonForm<?>> all() {
    List<JsonForm<?>> forms = new ArrayList<>(PlainCatalogue.ALL);
    ServiceLoader.load(JsonForms.class, Forms.class.getClassLoader())
        .forEach(source -> forms.addAll(source.forms()));
    return forms;
  }

  /** Returns a value's JSON, once all of it is known to be valid. */
  public static <T> JsonValue write(JsonForm<T> form, T value) {
    return JsonInput.parse(
        Text.verbatim(form.writer().apply(value)), Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  /**
   * Reads the value that a parser is on. Its tokens are copied as text, so that repeated keys and
   * the digits of decimals reach the checks as they were.
   */
  public static <T> Result<T> read(JsonForm<T> form, Tokens in) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JsonOutput.generator(text)) {
      for (copy(in, out); !out.streamWriteContext().inRoot(); copy(in, out)) {
        if (text.getBuffer().length() > form.limit()) {
          throw Limits.tooLarge(form.limit());
        }
        if (out.streamWriteContext().getNestingDepth() > 3 * Limits.DEPTH) {
          throw Limits.tooDeep();
        }
        in.next();
      }
    } catch (Unreadable stopped) {
      return stopped.toResult();
    }
    return form.reader().apply(text.toString());
  }

  /** Stands in for a parser's own exception, whose message quotes the input. */
  public static <T> Result<T> refusal(Exception cause) {
    // By name, since Jackson 2 has had the class only since 2.15.
    return (cause.getClass().getSimpleName().equals("StreamConstraintsException")
            ? new Unreadable(
                Rule.LIMIT, "is past a limit in the StreamReadConstraints of your mapper")
            : new Unreadable(Rule.SYNTAX, "is not well-formed JSON"))
        .toResult();
  }

  private static void copy(Tokens in, JsonGenerator out) throws IOException {

    switch (in.id()) {
      case JsonTokenId.ID_START_OBJECT -> out.writeStartObject();
      case JsonTokenId.ID_END_OBJECT -> out.writeEndObject();
      case JsonTokenId.ID_START_ARRAY -> out.writeStartArray();
      case JsonTokenId.ID_END_ARRAY -> out.writeEndArray();
      case JsonTokenId.ID_PROPERTY_NAME -> out.writeName(in.text());
      case JsonTokenId.ID_STRING -> out.writeString(in.text());
      case JsonTokenId.ID_NUMBER_INT, JsonTokenId.ID_NUMBER_FLOAT -> out.writeNumber(in.text());
      case JsonTokenId.ID_TRUE, JsonTokenId.ID_FALSE ->
          out.writeBoolean(in.id() == JsonTokenId.ID_TRUE);
      case JsonTokenId.ID_NULL -> out.writeNull();
      default ->
          throw new Unreadable(Rule.SYNTAX, "ends too soon, or has a value that JSON does not");
    }
  }
}
