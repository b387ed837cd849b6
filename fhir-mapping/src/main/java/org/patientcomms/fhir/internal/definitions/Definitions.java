package org.patientcomms.fhir.internal.definitions;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Node;

/** One FHIR version's types. Thread-safe. */
public interface Definitions {

  Release release();

  /** Returns the resource type of a name, or null if this version has none. */
  @Nullable TypeDef resource(@Nullable String name);

  /** Returns these without whatever only JSON may have. */
  default Definitions inXml() {
    return this;
  }

  TypeDef datatype(String name);

  /** Returns the definition of a node that is known to be a resource. */
  default TypeDef typeOf(Node resource) {
    return requireNonNull(resource(resource.resourceType()));
  }
}
