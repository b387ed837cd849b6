package org.patientcomms.internal.records;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.internal.tree.Node;

/** The components of a record class, looked up once. */
public final class Shape {

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          try {
            return new Shape(type);
          } catch (ReflectiveOperationException e) {
            throw new LinkageError(type + " is no record", e);
          }
        }
      };

  private final List<Component> components;
  private final Constructor<?> constructor;
  private final @Nullable Fixed fixed;
  private int extrasIndex = -1;

  private Shape(Class<?> type) throws ReflectiveOperationException {
    RecordComponent[] declared = type.getRecordComponents();
    Component[] all = new Component[declared.length];
    Class<?>[] parameters = new Class<?>[declared.length];
    for (int i = 0; i < declared.length; i++) {
      all[i] = new Component(type.getDeclaredField(declared[i].getName()));
      parameters[i] = declared[i].getType();
      extrasIndex = all[i].role() == Component.Role.EXTRAS ? i : extrasIndex;
    }
    components = List.of(all);
    constructor = type.getDeclaredConstructor(parameters);
    constructor.setAccessible(true);
    fixed = type.getAnnotation(Fixed.class);
  }

  public static Shape of(Class<?> type) {
    return SHAPES.get(type);
  }

  public List<Component> components() {
    return components;
  }

  /** Returns what a record of this shape holds beside its components. */
  public Node extras(Object record) {
    Object extras = extrasIndex < 0 ? null : components.get(extrasIndex).get(record);
    return extras == null ? Node.EMPTY : Wrappers.EXTRAS.unwrap((Extras) extras);
  }

  int extrasIndex() {
    return extrasIndex;
  }

  @Nullable Fixed fixed() {
    return fixed;
  }

  Object construct(@Nullable Object[] values) {
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot call " + constructor, e);
    }
  }
}
