package org.patientcomms.internal.records;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.internal.problems.Place;

/** One component of a record: its name, what it holds and how many, and its annotations. */
public final class Component {

  /** How many values a component holds. */
  public enum Arity {
    ONE,
    OPTIONAL,
    LIST
  }

  /** What a component is to the wire. */
  public enum Role {
    ELEMENT,
    INLINE,
    EXTRAS,
    OFF_WIRE
  }

  private final Field field;
  private final String name;
  private final int index;
  private @Nullable RecordShape shape;
  private final Arity arity;
  private final Role role;
  private final Class<?> type;
  private final List<Annotation> onWhole;
  private final List<Annotation> onItems;
  private final @Nullable PrimitiveCodec leaf;
  private final List<String> targets;

  Component(Field field, int index) {
    this.field = field;
    this.name =
        field.isAnnotationPresent(WireName.class)
            ? field.getAnnotation(WireName.class).value().intern()
            : field.getName();
    this.index = index;
    field.setAccessible(true);
    arity =
        field.getType() == List.class
            ? Arity.LIST
            : field.getType() == Optional.class ? Arity.OPTIONAL : Arity.ONE;
    onWhole = List.of(field.getAnnotations());
    if (arity == Arity.ONE) {
      type = field.getType();
      onItems = List.of();
    } else {
      AnnotatedType item =
          ((AnnotatedParameterizedType) field.getAnnotatedType())
              .getAnnotatedActualTypeArguments()[0];
      type = (Class<?>) item.getType();
      onItems = List.of(item.getAnnotations());
    }
    role =
        field.isAnnotationPresent(OffWire.class)
            ? Role.OFF_WIRE
            : field.isAnnotationPresent(Inline.class)
                ? Role.INLINE
                : type == Extras.class ? Role.EXTRAS : Role.ELEMENT;
    leaf = PrimitiveCodec.of(type);
    targets = annotation(RefersTo.class).map(RefersTo.Validator::typesOf).orElse(List.of());
  }

  /** Returns the types that a reference here may point at, or none for any. */
  public List<String> targets() {
    return targets;
  }

  public String name() {
    return name;
  }

  int index() {
    return index;
  }

  /** Returns the shape of each value, which is looked up late since shapes hold one another. */
  RecordShape shape() {
    RecordShape known = shape;
    if (known == null) {
      known = RecordShape.of(type);
      shape = known;
    }
    return known;
  }

  public Arity arity() {
    return arity;
  }

  public Role role() {
    return role;
  }

  /** Returns the type of each value. */
  public Class<?> type() {
    return type;
  }

  /** Returns the annotations on the component itself. */
  public List<Annotation> onWhole() {
    return onWhole;
  }

  /** Returns the annotations on the type argument of its list or optional. */
  public List<Annotation> onItems() {
    return onItems;
  }

  public <A extends Annotation> Optional<A> annotation(Class<A> kind) {
    return Stream.concat(onWhole.stream(), onItems.stream())
        .filter(kind::isInstance)
        .map(kind::cast)
        .findFirst();
  }

  /** Whether each value is a record of elements, and not a primitive. */
  public boolean isComplex() {
    return leaf == null && type.isRecord();
  }

  @Nullable PrimitiveCodec leaf() {
    return leaf;
  }

  public @Nullable Object get(Object record) {
    try {
      return field.get(record);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot read " + field, e);
    }
  }

  /** Returns a record's one value here or its list of them, or null if it has none. */
  @Nullable Object held(Object record) {
    Object held = get(record);
    if (held == null || arity == Arity.ONE) {
      return held;
    }
    return arity == Arity.OPTIONAL
        ? ((Optional<?>) held).orElse(null)
        : ((List<?>) held).isEmpty() ? null : held;
  }

  /** Returns the values that a record holds here, however many. */
  public List<?> values(Object record) {
    Object held = held(record);
    return held == null ? List.of() : arity == Arity.LIST ? (List<?>) held : List.of(held);
  }

  /** Returns what a record would hold here to have some values. */
  @Nullable Object holding(List<?> values) {
    return switch (arity) {
      case LIST -> values;
      case OPTIONAL -> values.stream().findFirst();
      case ONE -> values.isEmpty() ? null : values.get(0);
    };
  }

  boolean isRequired() {
    return annotation(Required.class).isPresent() || annotation(AtLeastOne.class).isPresent();
  }

  /** Returns the place of one of the values, or of them all for {@link Place#WHOLE}. */
  public Place place(Place owner, int index) {
    return role == Role.INLINE
        ? owner.inline(name())
        : owner.child(name(), arity == Arity.LIST ? index : Place.WHOLE);
  }
}
