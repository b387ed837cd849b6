package org.patientcomms.internal.records;

import java.util.function.UnaryOperator;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;

/** The public types that hold a node. */
public final class Wrappers {

  public static final Opaque<Extras, Node> EXTRAS = new Opaque<>(Extras.class, Node.class);
  public static final Opaque<FhirResource, Node> RESOURCE =
      new Opaque<>(FhirResource.class, Node.class);

  private Wrappers() {}

  /** Returns extras whose {@code meta} has been changed. */
  public static Extras withMeta(Extras extras, UnaryOperator<MetaView> change) {
    Node node = EXTRAS.unwrap(extras);
    return EXTRAS.wrap(change.apply(MetaView.of(node)).on(node));
  }
}
