package org.patientcomms.datatypes;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.internal.tree.Node;

/**
 * Any R4 resource, carried whole and unread: your own Patient or Appointment, for example. {@code
 * FhirMappers.resource} converts it to and from text and HAPI's classes.
 *
 * <p>Immutable and thread-safe.
 */
@NeedsModule
public final class FhirResource {

  private final Node node;

  @SuppressWarnings("UnusedMethod") // Opaque calls it.
  private FhirResource(Node node) {
    this.node = node;
  }

  /** Returns the resource type, such as {@code Patient}. */
  public String type() {
    return requireNonNull(node.resourceType());
  }

  /** Returns the logical id. */
  public Optional<String> id() {
    return Optional.ofNullable(node.text("id"));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FhirResource that && node.equals(that.node);
  }

  @Override
  public int hashCode() {
    return node.hashCode();
  }

  @Override
  public String toString() {
    return "FhirResource[" + type() + "]";
  }
}
