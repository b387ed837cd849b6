package org.patientcomms.internal.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable FHIR element or resource: a value, children by their names on the wire, or both.
 *
 * <p>A node knows no definitions. The order of names has no meaning, and that of repeats has.
 */
public final class Node {

  private static final Object[] NO_SLOTS = {};

  public static final Node EMPTY = new Node(null, null, null, NO_SLOTS, 0);

  private final @Nullable String resourceType;
  private final @Nullable String value;
  private final @Nullable String canonical;
  // Names and their children in turn: a node, or a list of several. An element has few names, so a
  // scan beats a map.
  private final Object[] slots;
  private final int size;

  private Node(
      @Nullable String resourceType,
      @Nullable String value,
      @Nullable String canonical,
      Object[] slots,
      int size) {
    this.resourceType = resourceType;
    this.value = value;
    this.canonical = canonical;
    this.slots = slots;
    this.size = size;
  }

  public static Node of(String value) {
    return of(value, value);
  }

  /** Makes a value that is kept as it was spelled, and compared in its canonical form. */
  public static Node of(String value, String canonical) {
    return new Node(null, value, canonical, NO_SLOTS, 0);
  }

  public static Builder builder() {
    return new Builder(EMPTY);
  }

  public static Builder resource(String type) {
    return builder().resourceType(type);
  }

  public Builder toBuilder() {
    return new Builder(this);
  }

  public @Nullable String resourceType() {
    return resourceType;
  }

  public boolean is(String type) {
    return type.equals(resourceType);
  }

  /** Returns the id of a resource or an element. */
  public @Nullable String id() {
    return text("id");
  }

  /** Returns a resource's type and id, as a relative link has them. */
  public String address() {
    return resourceType + "/" + id();
  }

  public Node withId(String id) {
    return with("id", of(id));
  }

  public @Nullable String value() {
    return value;
  }

  public @Nullable String canonical() {
    return canonical;
  }

  public boolean isEmpty() {
    return size == 0 && value == null && resourceType == null;
  }

  /** How many names have children. */
  public int size() {
    return size;
  }

  public String name(int slot) {
    return (String) slots[2 * slot];
  }

  public List<Node> children(int slot) {
    return list(slots, slot);
  }

  /** Returns how many children a slot has, which is at least one. */
  public int count(int slot) {
    return slots[2 * slot + 1] instanceof Node ? 1 : list(slots, slot).size();
  }

  public Node child(int slot, int index) {
    return slots[2 * slot + 1] instanceof Node only ? only : list(slots, slot).get(index);
  }

  public boolean has(String name) {
    return find(slots, size, name) >= 0;
  }

  public List<Node> all(String name) {
    int slot = find(slots, size, name);
    return slot < 0 ? List.of() : children(slot);
  }

  /** Returns the first child of a name, or an empty node, so that calls can be chained. */
  public Node one(String name) {
    int slot = find(slots, size, name);
    return slot < 0 ? EMPTY : child(slot, 0);
  }

  /** Returns the value of the first child of a name. */
  public @Nullable String text(String name) {
    return one(name).value;
  }

  /** Whether this node or one below it passes a test. */
  public boolean anyMatch(Predicate<Node> test) {
    for (int slot = 0; slot < size; slot++) {
      for (int i = 0; i < count(slot); i++) {
        if (child(slot, i).anyMatch(test)) {
          return true;
        }
      }
    }
    return test.test(this);
  }

  public void forEachValue(Consumer<String> action) {
    if (value != null) {
      action.accept(value);
    }
    for (int slot = 0; slot < size; slot++) {
      children(slot).forEach(child -> child.forEachValue(action));
    }
  }

  /** Returns a copy with one child in place of those of its name, or with none if it is empty. */
  public Node with(String name, Node child) {
    return with(name, child.isEmpty() ? List.of() : List.of(child));
  }

  public Node with(String name, List<Node> children) {
    return toBuilder().set(name, children).build();
  }

  public Node without(String name) {
    return has(name) ? with(name, List.of()) : this;
  }

  public Node withValue(@Nullable String text) {
    return text == null && size == 0 ? EMPTY : new Node(null, text, text, slots, size);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Node that)
        || size != that.size
        || !Objects.equals(canonical, that.canonical)
        || !Objects.equals(resourceType, that.resourceType)) {
      return false;
    }
    for (int slot = 0; slot < size; slot++) {
      int theirs = find(that.slots, size, name(slot));
      if (theirs < 0 || !slots[2 * slot + 1].equals(that.slots[2 * theirs + 1])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = Objects.hash(resourceType, canonical);
    for (int slot = 0; slot < size; slot++) {
      hash += name(slot).hashCode() ^ slots[2 * slot + 1].hashCode();
    }
    return hash;
  }

  @Override
  public String toString() {
    return "Node[hidden]";
  }

  private static int find(Object[] slots, int size, String name) {
    for (int slot = 0; slot < size; slot++) {
      if (name.equals(slots[2 * slot])) {
        return slot;
      }
    }
    return -1;
  }

  @SuppressWarnings("unchecked") // Only Builder fills the array, with children at each odd index.
  private static List<Node> list(Object[] slots, int slot) {
    return slots[2 * slot + 1] instanceof Node only
        ? List.of(only)
        : (List<Node>) slots[2 * slot + 1];
  }

  /** Assembles one node, and is spent once it has. */
  public static final class Builder {

    private @Nullable String resourceType;
    private @Nullable String value;
    private Object[] slots;
    private int size;
    private boolean isGrowing;

    private Builder(Node from) {
      resourceType = from.resourceType;
      value = from.value;
      size = from.size;
      slots = size == 0 ? NO_SLOTS : Arrays.copyOf(from.slots, 2 * size);
    }

    public Builder resourceType(@Nullable String type) {
      resourceType = type;
      return this;
    }

    public Builder value(@Nullable String text) {
      value = text;
      return this;
    }

    /** Appends a value, if there is one. */
    public Builder add(String name, @Nullable String text) {
      return text == null ? this : add(name, of(text));
    }

    public Builder add(String name, Builder child) {
      return add(name, child.build());
    }

    public Builder add(String name, Node child) {
      int slot = find(slots, size, name);
      if (slot < 0) {
        return addNew(name, child);
      }
      if (!(list(slots, slot) instanceof ArrayList)) {
        slots[2 * slot + 1] = new ArrayList<>(list(slots, slot));
      }
      isGrowing = true;
      list(slots, slot).add(child);
      return this;
    }

    /** Adds the one child of a name that it is known not to have. */
    public Builder addNew(String name, Node child) {
      return append(name, child);
    }

    /** Adds the children, if any, of a name that it is known not to have. */
    public Builder addNew(String name, List<Node> children) {
      return children.isEmpty()
          ? this
          : append(name, children.size() == 1 ? children.get(0) : List.copyOf(children));
    }

    public Builder addAll(String name, List<Node> children) {
      children.forEach(child -> add(name, child));
      return this;
    }

    public boolean isEmpty() {
      return size == 0 && value == null && resourceType == null;
    }

    public int count(String name) {
      int slot = find(slots, size, name);
      return slot < 0 ? 0 : list(slots, slot).size();
    }

    /** Replaces the children of a name. */
    public Builder set(String name, List<Node> children) {
      take(name);
      return addNew(name, children);
    }

    /** Removes the children of a name, and returns them. */
    public List<Node> take(String name) {
      int slot = find(slots, size, name);
      if (slot < 0) {
        return List.of();
      }
      List<Node> taken = list(slots, slot);
      size--;
      System.arraycopy(slots, 2 * slot + 2, slots, 2 * slot, 2 * (size - slot));
      slots[2 * size] = null;
      slots[2 * size + 1] = null;
      return taken;
    }

    private Builder append(String name, Object children) {
      if (2 * size == slots.length) {
        int length = size > 0 ? 4 * size + 4 : resourceType == null ? 6 : 14;
        Object[] larger = new Object[length];
        System.arraycopy(slots, 0, larger, 0, 2 * size);
        slots = larger;
      }
      slots[2 * size] = name;
      slots[2 * size++ + 1] = children;
      return this;
    }

    public Node build() {
      for (int slot = 0; isGrowing && slot < size; slot++) {
        if (slots[2 * slot + 1] instanceof ArrayList<?> growing) {
          slots[2 * slot + 1] = List.copyOf(growing);
        }
      }
      Node node = new Node(resourceType, value, value, slots, size);
      slots = NO_SLOTS;
      size = 0;
      return node;
    }
  }
}
