package org.patientcomms.internal.people;

import java.time.Instant;
import java.util.Optional;

/**
 * An address or a contact point, which several records may each spell in their own way.
 *
 * @param <D> its own class
 */
interface Detail<D extends Detail<D>> {
  /** Returns what it has in common with any that is the same. */
  String key();

  /** Whether another with its key reaches the same place. */
  default boolean isSameAs(D other) {
    return true;
  }

  /** Returns when it came into use, if it says. */
  default Optional<Instant> start() {
    return Optional.empty();
  }
}
