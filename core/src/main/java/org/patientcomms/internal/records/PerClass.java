package org.patientcomms.internal.records;

import java.util.function.Function;

/**
 * What is worked out once for each class.
 *
 * @param <T> what that is
 */
final class PerClass<T> extends ClassValue<T> {
  private final Function<Class<?>, T> work;

  PerClass(Function<Class<?>, T> work) {
    this.work = work;
  }

  @Override
  protected T computeValue(Class<?> type) {
    return work.apply(type);
  }
}
