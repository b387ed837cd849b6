package org.patientcomms.internal.records;

import org.patientcomms.internal.identity.Located;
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

  /** Does the same for a resource whose tree is at hand, with what any bundle around it shows. */
  default void check(T value, Located tree, Place at) {
    check(value, at);
  }
}
