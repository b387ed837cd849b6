package org.patientcomms.fhir.internal.text;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.fhir.internal.definitions.TypeDef;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.ElementCounter;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.text.Text;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/**
 * Turns one FHIR JSON document into a tree. A faulty item leaves an empty node, so indexes hold.
 */
public final class JsonReader {

  static final String RESOURCE_TYPE = "resourceType";

  // An element may stand in an array, which JSON counts as a level and FHIR does not.
  private static final int JSON_DEPTH = 2 * Limits.DEPTH;

  private final Definitions definitions;
  private final ElementCounter counter = new ElementCounter();
  private @Nullable LongValues lifted;

  public JsonReader(Definitions definitions) {
    this.definitions = definitions;
  }

  public Node read(Text text, Place at) {
    lifted = text.isLarge() ? new LongValues() : null;
    JsonValue value =
        JsonInput.parse(
            lifted == null ? text.reader() : lifted.takeOut(text.reader()),
            JSON_DEPTH,
            Limits.ELEMENTS);
    if (!(value instanceof JsonObject json) || !json.has(RESOURCE_TYPE)) {
      throw new Unreadable(
          Rule.RESOURCE_TYPE,
          "is not a FHIR resource: it must be a JSON object with a resourceType, in that letter case");
    }
    if (definitions.resource(json.string(RESOURCE_TYPE)) == null) {
      throw new Unreadable(
          Rule.RESOURCE_TYPE,
          "must have a resourceType that FHIR " + definitions.release() + " has");
    }
    counter.count(1);
    return resource(json, at, 1);
  }

  private Node resource(JsonObject json, Place at, int depth) {
    TypeDef type = definitions.resource(json.string(RESOURCE_TYPE));
    return type == null ? Node.EMPTY : members(json, type, Node.resource(type.name()), at, depth);
  }

  private Node members(JsonObject json, TypeDef type, Node.Builder node, Place at, int depth) {
    json.checkKeys(at);
    boolean hasExtras = json.hasUnderscoredKey();
    int position = 0;
    for (Map.Entry<String, JsonValue> member : json.members().entrySet()) {
      position++;
      String name = member.getKey();
      boolean isExtras = hasExtras && name.startsWith("_");
      ElementDef element = type.element(isExtras ? name.substring(1) : name);
      boolean takesExtras =
          element != null && element.primitive() != null && !element.isAttribute();
      if (element == null || (isExtras && !takesExtras)) {
        if (name.equals("fhir_comments") && definitions.release() == Release.DSTU2) {
          comments(member.getValue(), at.child(name));
        } else if (type.kind() != TypeDef.Kind.RESOURCE || !name.equals(RESOURCE_TYPE)) {
          type.refuse(name, position, at);
        }
      } else if (!isExtras) {
        element(
            element,
            member.getValue(),
            hasExtras && takesExtras ? json.get("_" + name) : null,
            node,
            at,
            depth + 1);
      } else if (!json.has(element.name())) {
        element(element, null, member.getValue(), node, at, depth + 1);
      }
    }
    return node.build();
  }

  /** They are DSTU2's JSON for XML comments, and like those are no part of the content. */
  private static void comments(JsonValue value, Place at) {
    if (value instanceof JsonValue.Items items
        && items.values().stream().allMatch(item -> item.string() != null)) {
      at.warn(Rule.DROPPED, "is left out, since later versions of FHIR have no comments in JSON");
    } else {
      at.error(Rule.TYPE, "must be an array of strings");
    }
  }

  /** Reads an element from its own member, from the {@code _} member beside it, or from both. */
  private void element(
      ElementDef element,
      @Nullable JsonValue value,
      @Nullable JsonValue extras,
      Node.Builder owner,
      Place at,
      int depth) {
    if (!element.repeats()) {
      owner.add(element.name(), item(element, value, extras, at.child(element.name()), depth));
      return;
    }
    List<JsonValue> values = array(element, value, at);
    List<JsonValue> allExtras = array(element, extras, at);
    if (!values.isEmpty() && !allExtras.isEmpty() && values.size() != allExtras.size()) {
      at.child(element.name())
          .error(
              Rule.TYPE, "must have as many items as the _" + element.name() + " array beside it");
    }
    for (int i = 0; i < Math.max(values.size(), allExtras.size()); i++) {
      owner.add(
          element.name(),
          item(
              element,
              itemOf(element, values, i),
              itemOf(element, allExtras, i),
              at.child(element.name(), i),
              depth));
    }
  }

  private static List<JsonValue> array(ElementDef element, @Nullable JsonValue value, Place owner) {
    if (value instanceof JsonValue.Items items) {
      if (items.values().isEmpty()) {
        owner
            .child(element.name())
            .error(Rule.EMPTY, "must not be an empty array; leave the element out");
      }
      return items.values();
    }
    if (value == null) {
      return List.of();
    }
    owner.child(element.name()).error(Rule.TYPE, JsonValue.Kind.ARRAY.insteadOf(value));
    // A lone item of the right type can still show its own faults.
    return value.kind()
            == (element.primitive() == null ? JsonValue.Kind.OBJECT : element.jsonKind())
        ? List.of(value)
        : List.of();
  }

  /** Null keeps a primitive's two arrays aligned, and is nothing there. */
  private static @Nullable JsonValue itemOf(ElementDef element, List<JsonValue> items, int index) {
    return index >= items.size()
            || (element.primitive() != null && items.get(index).kind() == JsonValue.Kind.NULL)
        ? null
        : items.get(index);
  }

  private Node item(
      ElementDef element,
      @Nullable JsonValue value,
      @Nullable JsonValue extras,
      Place at,
      int depth) {
    counter.count(depth);
    TypeDef type = element.type();
    if (type.kind() == TypeDef.Kind.PRIMITIVE || type.kind() == TypeDef.Kind.XHTML) {
      String text = value == null ? null : scalar(element, value, at);
      if (text != null && type.kind() == TypeDef.Kind.XHTML) {
        return Narratives.parse(text, definitions.release(), counter, depth, at);
      }
      JsonObject more = extras == null ? null : object(extras, at);
      if (more != null && more.members().isEmpty()) {
        at.error(Rule.EMPTY, "must not have an empty object as its _" + element.name());
      }
      return more == null
          ? Node.EMPTY.withValue(text)
          : members(more, type, Node.builder().value(text), at, depth);
    }
    JsonObject json = object(requireNonNull(value), at);
    if (json == null) {
      return Node.EMPTY;
    }
    return type.kind() == TypeDef.Kind.ANY_RESOURCE
        ? resource(json, at, depth)
        : members(json, type, Node.builder(), at, depth);
  }

  private @Nullable String scalar(ElementDef element, JsonValue value, Place at) {
    if (value.kind() == JsonValue.Kind.NUMBER && element.primitive() == Primitive.INTEGER64) {
      at.warn(Rule.TYPE, "should be a string in JSON, though HAPI's encoder writes a number");
    } else if (value.kind() != element.jsonKind()) {
      at.error(Rule.TYPE, element.jsonKind().insteadOf(value));
      return null;
    }
    String text = ((JsonValue.Scalar) value).text();
    return element.valueOf(lifted == null ? text : lifted.putBack(text));
  }

  private static @Nullable JsonObject object(JsonValue value, Place at) {
    if (value instanceof JsonObject object) {
      return object;
    }
    at.error(Rule.TYPE, JsonValue.Kind.OBJECT.insteadOf(value));
    return null;
  }
}
