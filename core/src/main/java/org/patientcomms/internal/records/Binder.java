package org.patientcomms.internal.records;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.tree.Node;

/**
 * Maps a record to and from the tree. Reading takes what the components model and leaves the rest
 * in the record's {@link Extras}; writing puts the two together again.
 *
 * <p>Reading never gives up: what is missing or unreadable is left absent, for the checks to find.
 */
public final class Binder {

  private Binder() {}

  /** Reads a node that has been checked already. */
  public static <T> T read(Class<T> type, Node node) {
    return read(type, node, null, new ProblemLog().root());
  }

  /** Reads a node, with the value for the record's {@link OffWire} component if it has one. */
  public static <T> T read(Class<T> type, Node node, @Nullable Object offWire, Place at) {
    return type.cast(take(Shape.of(type), node.toBuilder().resourceType(null), offWire, at));
  }

  public static Node write(Object record) {
    Shape shape = Shape.of(record.getClass());
    Node.Builder node = shape.extras(record).toBuilder();
    ResourceRules resource = record.getClass().getAnnotation(ResourceRules.class);
    if (resource != null) {
      node.resourceType(resource.value());
    }
    put(shape, record, node);
    return node.build();
  }

  private static Object take(Shape shape, Node.Builder rest, @Nullable Object offWire, Place at) {
    Fixed fixed = shape.fixed();
    if (fixed != null) {
      takeFixed(fixed, rest, at);
    }
    List<Component> components = shape.components();
    @Nullable Object[] values = new Object[components.size()];
    for (int i = 0; i < values.length; i++) {
      Component component = components.get(i);
      values[i] =
          switch (component.role()) {
            case ELEMENT -> takeElement(component, rest, at);
            case INLINE -> take(Shape.of(component.type()), rest, null, at);
            case OFF_WIRE -> offWire;
            case EXTRAS -> null;
          };
    }
    if (shape.extrasIndex() >= 0) {
      values[shape.extrasIndex()] =
          rest.isEmpty() ? Extras.none() : Wrappers.EXTRAS.wrap(rest.build());
    }
    return shape.construct(values);
  }

  private static void takeFixed(Fixed fixed, Node.Builder rest, Place at) {
    List<Node> nodes = rest.take(fixed.element());
    if (nodes.isEmpty()) {
      at.child(fixed.element()).required();
    } else {
      BaseRules.fixed(nodes.get(0), fixed.code(), at.child(fixed.element()));
      keepExtensions(fixed.element(), nodes.get(0), rest);
    }
  }

  private static @Nullable Object takeElement(Component component, Node.Builder rest, Place at) {
    List<Node> nodes = rest.take(component.name());
    if (component.arity() == Component.Arity.LIST) {
      return nodes.isEmpty() ? nodes : takeList(component, nodes, rest, at);
    }
    Object value = null;
    if (!nodes.isEmpty()) {
      if (nodes.size() > 1) {
        BaseRules.repeated(at.child(component.name()));
      }
      value = value(component, nodes.get(0), at, Place.WHOLE);
      if (component.leaf() != null) {
        keepExtensions(component.name(), nodes.get(0), rest);
      }
    }
    return component.arity() == Component.Arity.OPTIONAL ? Optional.ofNullable(value) : value;
  }

  private static List<Object> takeList(
      Component component, List<Node> nodes, Node.Builder rest, Place at) {
    List<Object> values = new ArrayList<>(nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      Object value = value(component, nodes.get(i), at, i);
      if (value != null) {
        values.add(value);
      }
    }
    // Extensions on repeated primitives stay with their values, which is how they find them again.
    if (component.leaf() != null && nodes.stream().anyMatch(node -> node.size() > 0)) {
      rest.set(component.name(), nodes);
    }
    return values;
  }

  private static void keepExtensions(String name, Node primitive, Node.Builder rest) {
    if (primitive.size() > 0) {
      rest.add(name, primitive.withValue(null));
    }
  }

  private static @Nullable Object value(Component component, Node node, Place owner, int index) {
    Leaf leaf = component.leaf();
    if (leaf != null) {
      String text = node.value();
      return text == null ? null : leaf.parse().apply(text);
    }
    if (component.type() == FhirResource.class) {
      return node.resourceType() == null ? null : Wrappers.RESOURCE.wrap(node);
    }
    return take(Shape.of(component.type()), node.toBuilder(), null, component.place(owner, index));
  }

  private static void put(Shape shape, Object record, Node.Builder node) {
    Fixed fixed = shape.fixed();
    if (fixed != null) {
      putPrimitive(fixed.element(), fixed.code(), node);
    }
    for (Component component : shape.components()) {
      List<?> values = component.values(record);
      if (component.role() == Component.Role.INLINE) {
        values.forEach(inner -> put(Shape.of(component.type()), inner, node));
      } else if (component.role() == Component.Role.ELEMENT) {
        putElement(component, values, node);
      }
    }
  }

  private static void putElement(Component component, List<?> values, Node.Builder node) {
    Leaf leaf = component.leaf();
    if (leaf != null && component.arity() == Component.Arity.LIST) {
      putPrimitives(component.name(), values.stream().map(leaf.print()).toList(), node);
      return;
    }
    for (Object value : values) {
      if (leaf != null) {
        putPrimitive(component.name(), leaf.print().apply(value), node);
      } else {
        node.add(
            component.name(),
            value instanceof FhirResource resource
                ? Wrappers.RESOURCE.unwrap(resource)
                : write(value));
      }
    }
  }

  private static void putPrimitive(String name, String text, Node.Builder node) {
    List<Node> kept = node.take(name);
    node.add(name, kept.isEmpty() ? Node.of(text) : kept.get(0).withValue(text));
  }

  private static void putPrimitives(String name, List<String> texts, Node.Builder node) {
    Map<@Nullable String, Deque<Node>> kept = new HashMap<>();
    for (Node item : node.take(name)) {
      kept.computeIfAbsent(item.value(), unused -> new ArrayDeque<>()).add(item);
    }
    for (String text : texts) {
      Deque<Node> same = kept.get(text);
      node.add(name, same == null || same.isEmpty() ? Node.of(text) : same.remove());
    }
    node.addAll(name, List.copyOf(kept.getOrDefault(null, new ArrayDeque<>())));
  }
}
