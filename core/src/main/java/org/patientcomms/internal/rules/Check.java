package org.patientcomms.internal.rules;

import org.patientcomms.internal.Place;

/**
 * The code of a rule, which reports to a {@link Place} and knows nothing of who runs it.
 *
 * <p>A record under check may hold null in a required component: that is how it is found missing.
 *
 * @param <T> what is checked
 */
public interface Check<T> {

  void check(T value, Place at);
}
