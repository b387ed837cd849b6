package org.patientcomms.fhir.internal.text;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.fhir.internal.definitions.TypeDef;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.tree.Node;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.exc.JacksonIOException;

/** Writes a checked tree as FHIR JSON. */
final class JsonWriter {

  private final Definitions definitions;
  private final JsonGenerator out;

  private JsonWriter(Definitions definitions, JsonGenerator out) {
    this.definitions = definitions;
    this.out = out;
  }

  static void write(Node resource, Definitions definitions, Writer text) throws IOException {
    try (JsonGenerator out = JsonOutput.generator(text)) {
      new JsonWriter(definitions, out).object(resource, definitions.typeOf(resource));
    } catch (JacksonIOException e) {
      throw e.getCause();
    }
  }

  private void object(Node node, TypeDef declared) {
    TypeDef type = node.resourceType() == null ? declared : definitions.typeOf(node);
    out.writeStartObject();
    if (node.resourceType() != null) {
      out.writeStringProperty(JsonReader.RESOURCE_TYPE, type.name());
    }
    for (ElementDef element : type.elementsOf(node)) {
      List<Node> items = node.all(element.name());
      boolean isPrimitive =
          element.primitive() != null || element.type().kind() == TypeDef.Kind.XHTML;
      if (isPrimitive && (element.repeats() || items.get(0).value() != null)) {
        out.writeName(element.jsonName());
        items(element, items, true);
      }
      if (!isPrimitive) {
        out.writeName(element.jsonName());
        items(element, items, false);
      } else if (hasExtras(items)) {
        out.writeName("_" + element.name());
        items(element, items, false);
      }
    }
    out.writeEndObject();
  }

  private void items(ElementDef element, List<Node> items, boolean values) {
    if (element.repeats()) {
      out.writeStartArray();
    }
    for (int i = 0; i < items.size(); i++) {
      Node item = items.get(i);
      if (values ? item.value() == null : item.size() == 0 && item.resourceType() == null) {
        out.writeNull();
      } else if (!values) {
        object(item, element.type());
      } else if (element.jsonKind() == JsonValue.Kind.STRING) {
        out.writeString(item.value());
      } else {
        out.writeRawValue(item.value());
      }
    }
    if (element.repeats()) {
      out.writeEndArray();
    }
  }

  private static boolean hasExtras(List<Node> primitives) {
    for (Node primitive : primitives) {
      if (primitive.size() > 0) {
        return true;
      }
    }
    return false;
  }
}
