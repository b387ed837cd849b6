package org.patientcomms.internal.records;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;

/**
 * Lets the library see inside a public type that users meet as opaque, without a public method that
 * names an internal type. The wrapper has one field of the inner type and a constructor from it.
 *
 * @param <W> the public wrapper
 * @param <I> what it holds
 */
public final class Opaque<W, I> {

  private final Class<I> inner;
  private final Constructor<W> constructor;
  private final Field field;

  public Opaque(Class<W> wrapper, Class<I> inner) {
    this.inner = inner;
    try {
      constructor = wrapper.getDeclaredConstructor(inner);
    } catch (NoSuchMethodException e) {
      throw new LinkageError(wrapper + " cannot wrap " + inner, e);
    }
    field =
        Stream.of(wrapper.getDeclaredFields())
            .filter(
                candidate ->
                    candidate.getType() == inner && !Modifier.isStatic(candidate.getModifiers()))
            .findFirst()
            .orElseThrow();
    constructor.setAccessible(true);
    field.setAccessible(true);
  }

  public W wrap(I content) {
    try {
      return constructor.newInstance(content);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot call " + constructor, e);
    }
  }

  public I unwrap(W wrapper) {
    try {
      return inner.cast(field.get(wrapper));
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot read " + field, e);
    }
  }
}
