package org.patientcomms.fhir.internal.mappings;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.tree.Node;

/**
 * How one kind of value becomes a tree, and comes back from one.
 *
 * @param <T> the value
 */
public interface Mapping<T> {

  /** Returns the types of resource that can be read, or none for any. */
  List<String> resourceTypes();

  /** Reads and checks a tree that may have faults. It may give null once there is an error. */
  @Nullable T read(Scope tree, Place at);

  /** Writes a value that may be invalid. */
  Node write(T value);

  /** Reports what is wrong with a value, at the places in the tree that {@link #write} gave. */
  default void check(T value, Scope tree, Place at) {
    Constraints.apply(requireNonNull(value), tree, at);
  }

  /** Whether every {@code #id} must lead to something in the resource itself. */
  default boolean standsAlone() {
    return true;
  }
}
