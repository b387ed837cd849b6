package org.patientcomms.internal.records;

import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.internal.tree.Node;

/** The public types that hold a node. */
public final class Wrappers {

  public static final Opaque<Extras, Node> EXTRAS = new Opaque<>(Extras.class, Node.class);
  public static final Opaque<FhirResource, Node> RESOURCE =
      new Opaque<>(FhirResource.class, Node.class);

  private Wrappers() {}
}
