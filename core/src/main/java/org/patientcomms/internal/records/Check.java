package org.patientcomms.internal.records;

import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.problems.Place;

/**
 * The code of a rule, which reports to a {@link Place} and knows nothing of who runs it.
 *
 * <p>A record under check may hold null in a required component: that is how it is found missing.
 *
 * @param <T> what is checked
 */
public interface Check<T> {

  void check(T value, Place at);

  /** Checks a resource with what its bundle shows, in place of checking it alone. */
  default void check(T value, Scope entry, Place at) {
    check(value, at);
  }
}
