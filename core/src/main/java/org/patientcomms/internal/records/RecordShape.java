package org.patientcomms.internal.records;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.internal.tree.NameIndex;
import org.patientcomms.internal.tree.Node;

/** The components of a record class, looked up once. */
public final class RecordShape {

  private static final PerClass<RecordShape> SHAPES = new PerClass<>(RecordShape::new);

  private final List<Component> components;

  private final Constructor<?> constructor;
  private final @Nullable Fixed fixed;
  private final @Nullable String resourceType;
  private final NameIndex<Component> elements;
  private final @Nullable Object[] absentValues;
  private final Map<Component.Role, Component> byRole = new EnumMap<>(Component.Role.class);

  private RecordShape(Class<?> type) {
    RecordComponent[] declared = type.getRecordComponents();
    Component[] all = new Component[declared.length];
    try {
      for (int i = 0; i < all.length; i++) {
        all[i] = Component.of(type.getDeclaredField(declared[i].getName()), i);
        byRole.put(all[i].role(), all[i]);
      }
      constructor =
          type.getDeclaredConstructor(
              Stream.of(declared).map(RecordComponent::getType).toArray(Class<?>[]::new));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type + " is no record", e);
    }
    constructor.setAccessible(true);
    components = List.of(all);
    absentValues = components.stream().map(component -> component.holding(List.of())).toArray();
    elements =
        new NameIndex<>(
            components.stream().filter(each -> each.role() == Component.Role.ELEMENT).toList(),
            Component::name);
    ResourceRules resource = type.getAnnotation(ResourceRules.class);
    resourceType = resource == null ? null : resource.value();
    fixed = type.getAnnotation(Fixed.class);
  }

  public static RecordShape of(Class<?> type) {
    return SHAPES.get(type);
  }

  public List<Component> components() {
    return components;
  }

  /** Returns what a record of this shape holds beside its components. */
  public Node extras(Object record) {
    Component extras = with(Component.Role.EXTRAS);
    return extras != null && extras.get(record) instanceof Extras held && !held.isEmpty()
        ? Wrappers.EXTRAS.unwrap(held)
        : Node.EMPTY;
  }

  @Nullable String resourceType() {
    return resourceType;
  }

  @Nullable Component element(String name) {
    return elements.get(name);
  }

  /** Returns fresh arguments for a record that has no elements. */
  @Nullable Object[] absentValues() {
    return absentValues.clone();
  }

  /** Returns its one component with a role other than that of an element, if it has one. */
  @Nullable Component with(Component.Role role) {
    return byRole.get(role);
  }

  @Nullable Fixed fixed() {
    return fixed;
  }

  /** Returns a new record whose every component is made from the old one's, which may be null. */
  Object map(Object record, BiFunction<Component, @Nullable Object, @Nullable Object> change) {
    @Nullable Object[] values = absentValues();
    components.forEach(
        component -> values[component.index()] = change.apply(component, component.get(record)));
    return construct(values);
  }

  public Object construct(@Nullable Object[] values) {
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot call " + constructor, e);
    }
  }
}
