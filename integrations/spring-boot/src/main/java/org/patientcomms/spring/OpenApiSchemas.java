package org.patientcomms.spring;

import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.media.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonForm;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.jackson.internal.Forms;

/** Makes springdoc publish each record's JSON, with an example, and not its Java components. */
@SuppressWarnings({"rawtypes", "unchecked"}) // Swagger's own signatures have a raw Schema.
final class OpenApiSchemas implements ModelConverter {

  private final Map<Class<?>, JsonForm<?>> forms =
      Forms.all().stream().collect(Collectors.toMap(JsonForm::type, form -> form));

  @Override
  public @Nullable Schema resolve(
      AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
    JsonForm<?> form =
        type.getType() == null
            ? null
            : forms.get(Json.mapper().constructType(type.getType()).getRawClass());
    if (form == null) {
      return chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
    }
    String name = form.type().getSimpleName();
    Schema schema = convert(form.schema().get()).name(name);
    try (InputStream example =
        OpenApiSchemas.class.getResourceAsStream("examples/" + name + ".json")) {
      if (example != null) {
        schema.setExample(Json.mapper().readTree(example));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    context.defineModel(name, schema);
    return new Schema<>().$ref(name);
  }

  /** Keeps the keywords that OpenAPI 3.0 and 3.1 share. */
  private static Schema convert(JsonObject json) {
    Schema schema = new Schema<>();
    // A member that may be null is one that may be left out, which is how it is written.
    String type =
        json.items("type").stream().findFirst().map(JsonValue::string).orElse(json.string("type"));
    if (type != null) {
      schema.type(type).addType(type);
    }
    schema.setPattern(json.string("pattern"));
    Stream.concat(json.items("enum").stream(), Stream.ofNullable(json.get("const")))
        .map(JsonValue::string)
        .filter(Objects::nonNull)
        .forEach(schema::addEnumItemObject);
    json.object("properties")
        .forEach((name, member) -> schema.addProperty(name, convert((JsonObject) member)));
    json.items("required").forEach(name -> schema.addRequiredItem(name.string()));
    json.items("oneOf").forEach(one -> schema.addAnyOfItem(convert((JsonObject) one)));
    return json.get("items") instanceof JsonObject items ? schema.items(convert(items)) : schema;
  }
}
