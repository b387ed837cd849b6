package org.patientcomms.fhir.internal.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.fhir.internal.definitions.TypeDef;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonTokens;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.json.JsonValue.Kind;
import org.patientcomms.internal.problems.ElementCounter;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.text.Text;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/**
 * Turns the tokens of one FHIR JSON document into a tree. A faulty item leaves an empty node, so
 * indexes hold.
 */
public final class JsonReader {

  static final String RESOURCE_TYPE = "resourceType";

  // An element may stand in an array, which JSON counts as a level and FHIR does not.
  private static final int JSON_DEPTH = 2 * Limits.DEPTH;

  private final Definitions definitions;
  private final Text text;
  private final JsonTokens in;
  private final LongValues lifted;
  private final ElementCounter counter = new ElementCounter();
  private @Nullable Map<Integer, String> lateTypes;
  private boolean rootNamesType;

  private JsonReader(Definitions definitions, Text text, JsonTokens in, LongValues lifted) {
    this.definitions = definitions;
    this.text = text;
    this.in = in;
    this.lifted = lifted;
  }

  public static Node read(Text whole, Definitions definitions, Place at) {
    return LongValues.read(
        whole,
        at,
        (text, lifted) -> {
          // The text is read to its end before its type is refused, since a fault in its syntax
          // says more.
          Supplier<Node> root =
              JsonInput.read(
                  text,
                  JSON_DEPTH,
                  Limits.ELEMENTS,
                  in -> new JsonReader(definitions, text, in, lifted).root(at));
          return root.get();
        });
  }

  private Supplier<Node> root(Place at) {
    Kind kind = in.first();
    counter.count(1);
    Node root = kind == Kind.OBJECT ? resource(at, 1) : skip(kind);
    return () -> {
      if (root.isEmpty()) {
        throw new Unreadable(
            Rule.RESOURCE_TYPE,
            rootNamesType
                ? "must have a resourceType that FHIR " + definitions.release() + " has"
                : "is not a FHIR resource: it must be a JSON object with a resourceType, in that letter case");
      }
      return root;
    };
  }

  private Node resource(Place at, int depth) {
    int object = in.ordinal();
    String name = in.nextName();
    boolean isFirst = RESOURCE_TYPE.equals(name);
    String typeName = name == null || isFirst ? null : lateType(object);
    if (isFirst) {
      Kind kind = in.value();
      typeName = kind == Kind.STRING ? in.text() : "";
      in.skip(kind);
      name = in.nextName();
    }
    rootNamesType |= depth == 1 && typeName != null;
    TypeDef type = definitions.resource(typeName);
    if (type != null) {
      return members(type, Node.resource(type.name()), name, isFirst, at, depth);
    }
    return name == null ? Node.EMPTY : skipFrom(in.value());
  }

  private @Nullable String lateType(int object) {
    if (lateTypes == null) {
      lateTypes = JsonInput.read(text, JSON_DEPTH, Limits.ELEMENTS, LateTypes::in);
    }
    return lateTypes.get(object);
  }

  /** Reads an object's members, from one that has been named already. */
  private Node members(
      TypeDef type,
      Node.Builder node,
      @Nullable String first,
      boolean hasType,
      Place at,
      int depth) {
    // A bit for each element's order rules out most repeats without a search.
    long orders = 0;
    Unusual unusual = null;
    int position = hasType ? 1 : 0;
    for (String name = first; name != null; name = in.nextName()) {
      position++;
      ElementDef element = type.element(name);
      Kind kind = in.value();
      if (element == null) {
        unusual = unusual == null ? new Unusual(hasType) : unusual;
        position -= unusual.read(type, name, kind, position, at, depth + 1) ? 0 : 1;
      } else if ((orders & (1L << element.order())) != 0
          && (node.count(name) > 0 || (unusual != null && unusual.names.contains(name)))) {
        position--;
        repeated(name, kind, at);
      } else {
        orders |= 1L << element.order();
        if (!element.repeats()) {
          node.addNew(element.name(), item(element, kind, at, Place.WHOLE, depth + 1));
        } else if (!items(element, kind, node, at, depth + 1)) {
          unusual = unusual == null ? new Unusual(hasType) : unusual;
          unusual.names.add(name);
        }
      }
    }
    if (unusual != null) {
      unusual.joinExtras(node, at, depth + 1);
    }
    return node.build();
  }

  /** Returns whether there were any. */
  private boolean items(ElementDef element, Kind kind, Node.Builder owner, Place at, int depth) {
    if (kind != Kind.ARRAY) {
      at.child(element.name()).error(Rule.TYPE, Kind.ARRAY.insteadOf(kind));
      // A lone item of the right type can still show its own faults.
      boolean isItem = kind == (element.primitive() == null ? Kind.OBJECT : element.jsonKind());
      if (isItem) {
        owner.addNew(element.name(), item(element, kind, at, 0, depth));
      } else {
        in.skip(kind);
      }
      return isItem;
    }
    Kind next = in.nextItem();
    if (next == null) {
      refuseEmptyArray(element, at);
      return false;
    }
    Node first = item(element, next, at, 0, depth);
    next = in.nextItem();
    if (next == null) {
      owner.addNew(element.name(), first);
      return true;
    }
    List<Node> items = new ArrayList<>(List.of(first));
    for (; next != null; next = in.nextItem()) {
      items.add(item(element, next, at, items.size(), depth));
    }
    owner.addNew(element.name(), items);
    return true;
  }

  private Node item(ElementDef element, Kind kind, Place owner, int index, int depth) {
    counter.count(depth);
    if (element.primitive() != null && kind == element.jsonKind()) {
      return Node.of(lifted.valueOf(element, in.text()));
    }
    Place at = owner.child(element.name(), index);
    TypeDef type = element.type();
    if (element.primitive() != null || type.kind() == TypeDef.Kind.XHTML) {
      return oddScalar(element, kind, at, depth);
    }
    if (kind != Kind.OBJECT) {
      return mistyped(Kind.OBJECT, kind, at);
    }
    return type.kind() == TypeDef.Kind.ANY_RESOURCE
        ? resource(at, depth)
        : members(type, Node.builder(), in.nextName(), false, at, depth);
  }

  private Node oddScalar(ElementDef element, Kind kind, Place at, int depth) {
    if (element.primitive() == null && kind == Kind.STRING) {
      return Narratives.parse(
          lifted.valueOf(element, in.text()), definitions.release(), counter, depth, at);
    }
    if (kind == Kind.NUMBER && element.primitive() == Primitive.INTEGER64) {
      at.warn(Rule.TYPE, "should be a string in JSON, though HAPI's encoder writes a number");
      return Node.of(in.text());
    }
    // Null keeps a primitive's two arrays aligned, and is nothing there.
    return kind == Kind.NULL && element.repeats()
        ? Node.EMPTY
        : mistyped(element.jsonKind(), kind, at);
  }

  private Node mistyped(Kind wanted, Kind found, Place at) {
    at.error(Rule.TYPE, wanted.insteadOf(found));
    return skip(found);
  }

  private void repeated(String name, Kind kind, Place at) {
    JsonObject.refuseRepeat(name, at);
    in.skip(kind);
  }

  private Node skip(Kind kind) {
    in.skip(kind);
    return Node.EMPTY;
  }

  /** Passes over the value that it is on, and the rest of the object around that. */
  private Node skipFrom(Kind value) {
    in.skip(value);
    return skip(Kind.OBJECT);
  }

  private static void refuseEmptyArray(ElementDef element, Place owner) {
    owner
        .child(element.name())
        .error(Rule.EMPTY, "must not be an empty array; leave the element out");
  }

  /** The members of one object that are not simply its elements. Most objects have none. */
  private final class Unusual {
    private final Set<String> names = new HashSet<>();

    /**
     * What the {@code _} members hold, which may come before or after the values that it is for.
     */
    private final Map<ElementDef, List<Node>> extras = new LinkedHashMap<>();

    Unusual(boolean hasType) {
      if (hasType) {
        names.add(RESOURCE_TYPE);
      }
    }

    /** Returns false for a repeat. */
    boolean read(TypeDef type, String name, Kind kind, int position, Place at, int depth) {
      if (!names.add(name)) {
        repeated(name, kind, at);
        return false;
      }
      ElementDef element = name.startsWith("_") ? type.element(name.substring(1)) : null;
      if (element != null && element.primitive() != null && !element.isAttribute()) {
        extras.put(
            element,
            element.repeats()
                ? extrasOfEach(element, kind, at, depth)
                : List.of(extrasOf(element, kind, at.child(element.name()), depth)));
      } else if (name.equals("fhir_comments") && definitions.release() == Release.DSTU2) {
        comments(in.tree(kind), at.child(name));
      } else {
        if (type.kind() != TypeDef.Kind.RESOURCE || !name.equals(RESOURCE_TYPE)) {
          type.refuse(name, position, at);
        }
        in.skip(kind);
      }
      return true;
    }

    void joinExtras(Node.Builder owner, Place at, int depth) {
      extras.forEach(
          (element, more) -> {
            List<Node> values = owner.take(element.name());
            if (!values.isEmpty() && !more.isEmpty() && values.size() != more.size()) {
              at.child(element.name())
                  .error(
                      Rule.TYPE,
                      "must have as many items as the _" + element.name() + " array beside it");
            }
            List<Node> joined = new ArrayList<>(values);
            for (int i = 0; i < more.size(); i++) {
              if (i < values.size()) {
                joined.set(i, more.get(i).withValue(values.get(i).value()));
              } else {
                counter.count(depth);
                joined.add(more.get(i));
              }
            }
            owner.addNew(element.name(), joined);
          });
    }

    private List<Node> extrasOfEach(ElementDef element, Kind kind, Place owner, int depth) {
      List<Node> items = new ArrayList<>();
      if (kind != Kind.ARRAY) {
        mistyped(Kind.ARRAY, kind, owner.child(element.name()));
        return items;
      }
      for (Kind item = in.nextItem(); item != null; item = in.nextItem()) {
        items.add(
            item == Kind.NULL
                ? Node.EMPTY
                : extrasOf(element, item, owner.child(element.name(), items.size()), depth));
      }
      if (items.isEmpty()) {
        refuseEmptyArray(element, owner);
      }
      return items;
    }

    private Node extrasOf(ElementDef element, Kind kind, Place at, int depth) {
      if (kind != Kind.OBJECT) {
        return mistyped(Kind.OBJECT, kind, at);
      }
      String first = in.nextName();
      if (first == null) {
        at.error(Rule.EMPTY, "must not have an empty object as its _" + element.name());
      }
      return members(element.type(), Node.builder(), first, false, at, depth);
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
  }
}
