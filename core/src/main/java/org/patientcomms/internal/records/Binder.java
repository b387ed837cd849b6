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
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Words;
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
    return type.cast(take(RecordShape.of(type), node, offWire, at));
  }

  public static Node write(Object record) {
    return write(RecordShape.of(record.getClass()), record);
  }

  /** Returns a record as a resource that stands alone. */
  public static Located locate(Object record) {
    return Located.of(write(record));
  }

  private static Node write(RecordShape shape, Object record) {
    Node.Builder node = shape.extras(record).toBuilder();
    node.resourceType(shape.resourceType());
    put(shape, record, node);
    return node.build();
  }

  private static Object take(RecordShape shape, Node node, @Nullable Object offWire, Place at) {
    Node.Builder rest = Node.builder().value(node.value());
    @Nullable Object[] values = takeElements(shape, node, rest, at);
    Component inline = shape.with(Component.Role.INLINE);
    if (inline != null) {
      values[inline.index()] =
          inline.shape().construct(takeElements(inline.shape(), rest.build(), rest, at));
    }
    Component given = shape.with(Component.Role.OFF_WIRE);
    if (given != null) {
      values[given.index()] = offWire;
    }
    Component extras = shape.with(Component.Role.EXTRAS);
    if (extras != null) {
      values[extras.index()] = rest.isEmpty() ? Extras.none() : Wrappers.EXTRAS.wrap(rest.build());
    }
    return shape.construct(values);
  }

  /** Returns the values of a shape's elements, and adds all else to the rest. */
  private static @Nullable Object[] takeElements(
      RecordShape shape, Node node, Node.Builder rest, Place at) {
    Fixed fixed = shape.fixed();
    if (fixed != null && !node.has(fixed.element())) {
      at.child(fixed.element()).required();
    }
    @Nullable Object[] values = shape.absentValues();
    for (int slot = 0; slot < node.size(); slot++) {
      String name = node.name(slot);
      Component component = shape.element(name);
      if (component != null) {
        values[component.index()] =
            component.arity() == Component.Arity.LIST
                ? takeList(component, node, slot, rest, at)
                : takeOne(component, node, slot, rest, at);
      } else if (fixed != null && name.equals(fixed.element())) {
        BaseRules.fixed(node.child(slot, 0), fixed.code(), at.child(name));
        keepExtensions(name, node.child(slot, 0), rest);
      } else {
        rest.addNew(name, node.children(slot));
      }
    }
    return values;
  }

  private static @Nullable Object takeOne(
      Component component, Node owner, int slot, Node.Builder rest, Place at) {
    if (owner.count(slot) > 1) {
      BaseRules.repeated(at.child(component.name()));
    }
    Node node = owner.child(slot, 0);
    Object value = value(component, node, at, Place.WHOLE);
    if (value == null
        && node.value() != null
        && component.isRequired()
        && component.type().isEnum()) {
      // A profile may allow fewer codes than R4. The stand-in keeps it from showing as missing too.
      List<Enum<?>> codes = List.of((Enum<?>[]) component.type().getEnumConstants());
      at.child(component.name())
          .error(Rule.CODE, "must be " + Words.either(codes.stream().map(Words::codeOf).toList()));
      return codes.get(codes.size() - 1);
    }
    if (component.leaf() != null) {
      keepExtensions(component.name(), node, rest);
    }
    return component.arity() == Component.Arity.OPTIONAL ? Optional.ofNullable(value) : value;
  }

  private static List<Object> takeList(
      Component component, Node owner, int slot, Node.Builder rest, Place at) {
    // Extensions on repeated primitives stay with their values, which is how they find them again.
    if (component.leaf() != null
        && owner.children(slot).stream().anyMatch(node -> node.size() > 0)) {
      rest.addNew(component.name(), owner.children(slot));
    }
    int count = owner.count(slot);
    if (count == 1) {
      Object only = value(component, owner.child(slot, 0), at, 0);
      return only == null ? List.of() : List.of(only);
    }
    List<Object> values = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      Object value = value(component, owner.child(slot, i), at, i);
      if (value != null) {
        values.add(value);
      }
    }
    return values;
  }

  private static void keepExtensions(String name, Node primitive, Node.Builder rest) {
    if (primitive.size() > 0) {
      rest.add(name, primitive.withValue(null));
    }
  }

  private static @Nullable Object value(Component component, Node node, Place owner, int index) {
    PrimitiveCodec leaf = component.leaf();
    if (leaf != null) {
      String text = node.value();
      return text == null ? null : leaf.parse().apply(text);
    }
    if (component.type() == FhirResource.class) {
      return node.resourceType() == null ? null : Wrappers.RESOURCE.wrap(node);
    }
    return take(component.shape(), node, null, component.place(owner, index));
  }

  private static void put(RecordShape shape, Object record, Node.Builder node) {
    Fixed fixed = shape.fixed();
    if (fixed != null) {
      putPrimitive(fixed.element(), fixed.code(), node);
    }
    for (Component component : shape.components()) {
      Object held = component.held(record);
      if (held != null && component.role() == Component.Role.INLINE) {
        put(component.shape(), held, node);
      } else if (component.role() == Component.Role.ELEMENT
          && component.arity() == Component.Arity.LIST) {
        putList(component, held == null ? List.of() : (List<?>) held, node);
      } else if (held != null && component.role() == Component.Role.ELEMENT) {
        putOne(component, held, node);
      }
    }
  }

  private static void putList(Component component, List<?> values, Node.Builder node) {
    PrimitiveCodec leaf = component.leaf();
    if (leaf != null) {
      putPrimitives(component.name(), values.stream().map(leaf.print()).toList(), node);
    } else {
      values.forEach(value -> putOne(component, value, node));
    }
  }

  private static void putOne(Component component, Object value, Node.Builder node) {
    PrimitiveCodec leaf = component.leaf();
    if (leaf != null) {
      putPrimitive(component.name(), leaf.print().apply(value), node);
    } else {
      node.add(
          component.name(),
          value instanceof FhirResource resource
              ? Wrappers.RESOURCE.unwrap(resource)
              : write(component.shape(), value));
    }
  }

  private static void putPrimitive(String name, String text, Node.Builder node) {
    List<Node> kept = node.take(name);
    node.addNew(name, kept.isEmpty() ? Node.of(text) : kept.get(0).withValue(text));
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
