package org.patientcomms.jackson;

import java.io.IOException;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Result;
import org.patientcomms.internal.json.JsonForm;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.jackson.internal.Forms;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;

/**
 * Makes Jackson 3 write the records as their FHIR or event JSON, and read them with every check.
 * {@code findAndAddModules()} finds it on the class path.
 *
 * <p>FHIR needs {@code patient-comms-fhir-mapping}. A faulty value gives a {@link
 * DatabindException} whose cause is an {@link InvalidDataException} with every problem of that
 * value; neither repeats the input. Warnings are not reported.
 */
public final class Jackson3Module extends SimpleModule {

  private static final long serialVersionUID = 1L;

  /** Makes the module. */
  public Jackson3Module() {
    super(Jackson3Module.class.getName());
    Forms.all().forEach(this::add);
    Forms.KEYS.forEach(
        (type, parse) ->
            addKeyDeserializer(
                type,
                new KeyDeserializer() {
                  @Override
                  public Object deserializeKey(String key, DeserializationContext context) {
                    try {
                      return parse.apply(key);
                    } catch (InvalidDataException faulty) {
                      throw wrap(faulty);
                    }
                  }
                }));
  }

  private <T> void add(JsonForm<T> form) {
    addSerializer(
        form.type(),
        new ValueSerializer<T>() {
          @Override
          public void serialize(T value, JsonGenerator out, SerializationContext context) {
            JsonOutput.write(Forms.write(form, value), false, out);
          }
        });
    addDeserializer(
        form.type(),
        new ValueDeserializer<T>() {
          @Override
          public T deserialize(JsonParser in, DeserializationContext context) {
            try {
              return read(form, in).orElseThrow();
            } catch (InvalidDataException faulty) {
              throw wrap(faulty);
            }
          }
        });
  }

  private static <T> Result<T> read(JsonForm<T> form, JsonParser in) {
    try {
      return Forms.read(
          form,
          new Forms.Tokens() {
            @Override
            public int id() {
              return in.currentTokenId();
            }

            @Override
            public String text() {
              return in.getString();
            }

            @Override
            public void next() {
              in.nextToken();
            }
          });
    } catch (StreamReadException | StreamConstraintsException malformed) {
      return Forms.refusal(malformed);
    } catch (IOException e) {
      throw JacksonIOException.construct(e);
    }
  }

  /** It has no parser, since a location may quote the input. */
  private static DatabindException wrap(InvalidDataException faulty) {
    return DatabindException.from((JsonParser) null, faulty.getMessage(), faulty);
  }
}
