package org.patientcomms.internal.records;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.internal.tree.NameIndex;
import org.patientcomms.internal.tree.Node;

/** The components of a record class, looked up once. */
public final class RecordShape {

  private static final ClassValue<RecordShape> SHAPES =
      new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
          try {
            return new RecordShape(type);
          } catch (ReflectiveOperationException e) {
            throw new LinkageError(type + " is no record", e);
          }
        }
      };

  private final List<Component> components;

  private final Constructor<?> constructor;
  private final @Nullable Fixed fixed;
  private final @Nullable String resourceType;
  private final NameIndex<Component> elements;
  private final @Nullable Object[] absentValues;
  private final int extrasIndex;
  private final int inlineIndex;
  private final int offWireIndex;

  private RecordShape(Class<?> type) throws ReflectiveOperationException {
    RecordComponent[] declared = type.getRecordComponents();
    Component[] all = new Component[declared.length];
    Class<?>[] parameters = new Class<?>[declared.length];
    absentValues = new Object[declared.length];
    for (int i = 0; i < declared.length; i++) {
      all[i] = new Component(type.getDeclaredField(declared[i].getName()), i);
      parameters[i] = declared[i].getType();
      absentValues[i] =
          switch (all[i].arity()) {
            case ONE -> null;
            case OPTIONAL -> Optional.empty();
            case LIST -> List.of();
          };
    }
    components = List.of(all);
    elements =
        new NameIndex<>(
            components.stream().filter(each -> each.role() == Component.Role.ELEMENT).toList(),
            Component::name);
    List<Component.Role> roles = components.stream().map(Component::role).toList();
    extrasIndex = roles.indexOf(Component.Role.EXTRAS);
    inlineIndex = roles.indexOf(Component.Role.INLINE);
    offWireIndex = roles.indexOf(Component.Role.OFF_WIRE);
    ResourceRules resource = type.getAnnotation(ResourceRules.class);
    resourceType = resource == null ? null : resource.value();
    constructor = type.getDeclaredConstructor(parameters);
    constructor.setAccessible(true);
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
    Object extras = extrasIndex < 0 ? null : components.get(extrasIndex).get(record);
    return extras == null || ((Extras) extras).isEmpty()
        ? Node.EMPTY
        : Wrappers.EXTRAS.unwrap((Extras) extras);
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

  int inlineIndex() {
    return inlineIndex;
  }

  int offWireIndex() {
    return offWireIndex;
  }

  int extrasIndex() {
    return extrasIndex;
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

  Object construct(@Nullable Object[] values) {
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot call " + constructor, e);
    }
  }
}
