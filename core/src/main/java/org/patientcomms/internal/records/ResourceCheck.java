package org.patientcomms.internal.records;

import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;

/**
 * A rule of a resource that needs its tree, which is written from the record if none is at hand.
 *
 * @param <T> the record
 */
public interface ResourceCheck<T extends Record> extends Check<T> {

  @Override
  default void check(T value, Place at) {
    check(value, Binder.locate(value), at);
  }

  @Override
  void check(T value, Located tree, Place at);
}
