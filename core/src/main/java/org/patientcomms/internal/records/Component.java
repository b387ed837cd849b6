package org.patientcomms.internal.records;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.internal.problems.Place;

/**
 * One component of a record.
 *
 * @param name its element's name
 * @param type the type of each value
 * @param onWhole the annotations on the component itself
 * @param onItems the annotations on the type argument of its list or optional
 * @param leaf converts each value, if that is a primitive
 * @param targets the types that a reference here may point at, or none for any
 */
public record Component(
    Field field,
    String name,
    int index,
    Arity arity,
    Role role,
    Class<?> type,
    List<Annotation> onWhole,
    List<Annotation> onItems,
    @Nullable PrimitiveCodec leaf,
    List<String> targets) {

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

  static Component of(Field field, int index) {
    field.setAccessible(true);
    AnnotatedType value =
        field.getAnnotatedType() instanceof AnnotatedParameterizedType holder
            ? holder.getAnnotatedActualTypeArguments()[0]
            : field.getAnnotatedType();
    Class<?> type =
        (Class<?>)
            (value.getType() instanceof ParameterizedType list
                ? list.getRawType()
                : value.getType());
    Arity arity =
        field.getType() == List.class
            ? Arity.LIST
            : field.getType() == Optional.class ? Arity.OPTIONAL : Arity.ONE;
    WireName renamed = field.getAnnotation(WireName.class);
    RefersTo refersTo = (arity == Arity.ONE ? field : value).getAnnotation(RefersTo.class);
    return new Component(
        field,
        renamed == null ? field.getName() : renamed.value().intern(),
        index,
        arity,
        field.isAnnotationPresent(OffWire.class)
            ? Role.OFF_WIRE
            : field.isAnnotationPresent(Inline.class)
                ? Role.INLINE
                : type == Extras.class ? Role.EXTRAS : Role.ELEMENT,
        type,
        List.of(field.getAnnotations()),
        arity == Arity.ONE ? List.of() : List.of(value.getAnnotations()),
        PrimitiveCodec.of(type),
        refersTo == null ? List.of() : RefersTo.Validator.typesOf(refersTo));
  }

  /** Returns the shape of each value, which is looked up late since shapes hold one another. */
  RecordShape shape() {
    return RecordShape.of(type);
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

  public @Nullable Object get(Object record) {
    try {
      return field.get(record);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot read " + field, e);
    }
  }

  /** Returns a record's one value here or its list of them, or null if it has none. */
  public @Nullable Object held(Object record) {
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
