package org.patientcomms.internal.rules;

import org.patientcomms.internal.Place;
import org.patientcomms.internal.identity.Scope;

/**
 * Rules that can say more of a record when the bundle around it is known.
 *
 * @param <T> what is checked
 */
public interface InBundle<T> {

  void check(T value, Scope scope, Place at);
}
