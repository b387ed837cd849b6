package org.patientcomms.jackson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.ObjectCodec;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.util.Map;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Result;
import org.patientcomms.internal.json.JsonForm;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.jackson.internal.Forms;

/**
 * Makes Jackson 2 write the records as their FHIR or event JSON, and read them with every check.
 * {@code findAndRegisterModules()} finds it on the class path.
 *
 * <p>FHIR needs {@code patient-comms-fhir-mapping}. A faulty value gives a {@link
 * JsonMappingException} whose cause is an {@link InvalidDataException} with every problem of that
 * value; neither repeats the input. Warnings are not reported.
 */
public final class Jackson2Module extends SimpleModule {

  private static final long serialVersionUID = 1L;

  /** Makes the module. */
  public Jackson2Module() {
    super(Jackson2Module.class.getName());
    Forms.all().forEach(this::add);
    Forms.KEYS.forEach(
        (type, parse) ->
            addKeyDeserializer(
                type,
                new KeyDeserializer() {
                  @Override
                  public Object deserializeKey(String key, DeserializationContext context)
                      throws IOException {
                    try {
                      return parse.apply(key);
                    } catch (InvalidDataException faulty) {
                      throw wrap(faulty);
                    }
                  }
                }));
  }

  /**
   * Also raises the mapper's limit on a string to 64 MiB, if that is still Jackson's default, which
   * would let a letter with a large PDF be written and then refuse to read it.
   */
  @Override
  public void setupModule(SetupContext context) {
    super.setupModule(context);
    ObjectCodec mapper = context.getOwner();
    JsonFactory factory = mapper.getFactory();
    StreamReadConstraints limits = factory.streamReadConstraints();
    int byDefault = StreamReadConstraints.builder().build().getMaxStringLength();
    if (limits.getMaxStringLength() == byDefault && byDefault < Limits.DOCUMENT_BYTES) {
      factory.setStreamReadConstraints(
          limits.rebuild().maxStringLength(Limits.DOCUMENT_BYTES).build());
    }
  }

  private <T> void add(JsonForm<T> form) {
    addSerializer(
        form.type(),
        new JsonSerializer<T>() {
          @Override
          public void serialize(T value, JsonGenerator out, SerializerProvider context)
              throws IOException {
            write(Forms.write(form, value), out);
          }
        });
    addDeserializer(
        form.type(),
        new JsonDeserializer<T>() {
          @Override
          public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
            try {
              return read(form, in).orElseThrow();
            } catch (InvalidDataException faulty) {
              throw wrap(faulty);
            }
          }
        });
  }

  private static <T> Result<T> read(JsonForm<T> form, JsonParser in) throws IOException {
    try {
      return Forms.read(
          form,
          new Forms.Tokens() {
            @Override
            public int id() {
              return in.currentTokenId();
            }

            @Override
            public String text() throws IOException {
              return in.getText();
            }

            @Override
            public void next() throws IOException {
              in.nextToken();
            }
          });
    } catch (JsonProcessingException malformed) {
      return Forms.refusal(malformed);
    }
  }

  private static void write(JsonValue value, JsonGenerator out) throws IOException {
    if (value instanceof JsonObject object) {
      out.writeStartObject();
      for (Map.Entry<String, JsonValue> member : object.members().entrySet()) {
        out.writeFieldName(member.getKey());
        write(member.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof JsonValue.Items items) {
      out.writeStartArray();
      for (JsonValue item : items.values()) {
        write(item, out);
      }
      out.writeEndArray();
    } else {
      String text = ((JsonValue.Scalar) value).text();
      switch (value.kind()) {
        case STRING -> out.writeString(text);
        case BOOLEAN -> out.writeBoolean(Boolean.parseBoolean(text));
        case NUMBER ->
            JsonOutput.writeNumber(text, out::writeNumber, out::writeNumber, out::writeNumber);
        default -> out.writeNull();
      }
    }
  }

  /** It has no parser, since a location may quote the input. */
  private static JsonMappingException wrap(InvalidDataException faulty) {
    return JsonMappingException.from((JsonParser) null, faulty.getMessage(), faulty);
  }
}
