package org.patientcomms.fhir.internal.forms;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.TreeSet;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.fhir.internal.definitions.TypeDef;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Words;

/**
 * Describes R4's JSON as a JSON Schema, a few levels deep. A profile asks for more than it shows.
 */
final class FhirSchemas {

  private static final int LEVELS = 3;
  private static final int MOST_CODES = 20;

  private FhirSchemas() {}

  /** Takes no names for any resource. */
  static JsonObject ofResource(List<String> names, Definitions definitions) {
    if (names.size() > 1) {
      return new JsonObject()
          .put("type", "object")
          .put(
              "oneOf",
              new JsonValue.Items(
                  names.stream()
                      .<JsonValue>map(name -> ofResource(List.of(name), definitions))
                      .toList()));
    }
    JsonObject resourceType = new JsonObject().put("type", "string");
    JsonObject members = new JsonObject().put("resourceType", resourceType);
    for (String name : names) {
      resourceType.put("enum", JsonValue.of(names));
      addMembers(requireNonNull(definitions.resource(name)), LEVELS, members);
    }
    return new JsonObject()
        .put("type", "object")
        .put("required", JsonValue.of(List.of("resourceType")))
        .put("properties", members);
  }

  static JsonObject of(TypeDef type, int levels) {
    JsonObject schema = new JsonObject().put("type", "object");
    return levels == 0 || type.kind() == TypeDef.Kind.RESOURCE || type.name().equals("Extension")
        ? schema
        : schema.put("properties", addMembers(type, levels, new JsonObject()));
  }

  private static JsonObject addMembers(TypeDef type, int levels, JsonObject members) {
    for (ElementDef element : type.elements()) {
      JsonObject one;
      if (element.type().kind() == TypeDef.Kind.PRIMITIVE
          || element.type().kind() == TypeDef.Kind.XHTML) {
        one = new JsonObject().put("type", Words.codeOf(element.jsonKind()));
        if (!element.codes().isEmpty() && element.codes().size() <= MOST_CODES) {
          one.put("enum", JsonValue.of(new TreeSet<>(element.codes())));
        }
      } else {
        one = of(element.type(), levels - 1);
      }
      members.put(
          element.name(),
          element.repeats() ? new JsonObject().put("type", "array").put("items", one) : one);
    }
    return members;
  }
}
