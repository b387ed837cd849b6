package org.patientcomms.erequesting.internal;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.IdentifierValue;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.records.Binder;

/**
 * The elements of a ServiceRequest, a Task or a request of any kind, sound or not, that show whose
 * it is and what it belongs to.
 */
public record OrderView(Located located) {
  static final String SINGLE = "ServiceRequest";
  static final String TASK = "Task";

  boolean hasStopped() {
    String status = String.valueOf(located.resource().text("status"));
    return status.equals("entered-in-error")
        || (located.is(TASK)
            ? status.equals("cancelled") || status.equals("rejected")
            : status.equals("revoked"));
  }

  boolean isTaggedAsGroup() {
    return located.meta().countTags(AuCodes.TAGS, AuCodes.GROUP_TAG) > 0;
  }

  /** Whether it has no focus, no parent and no tag to show that it is not a whole requisition's. */
  boolean looksLikeGroup() {
    return located.meta().countTags(AuCodes.TAGS, AuCodes.TASK_TAG) == 0
        && !located.resource().has("focus")
        && partOf().isEmpty();
  }

  public @Nullable IdentifierValue requisition() {
    return IdentifierValue.timeless(
        located.resource().one(located.is(SINGLE) ? "requisition" : "groupIdentifier"));
  }

  public ReferenceView patient() {
    return located.reference(located.is(TASK) ? "for" : "subject");
  }

  ReferenceView focus() {
    return located.reference("focus");
  }

  List<ReferenceView> partOf() {
    return located.references("partOf");
  }

  List<ReferenceView> about() {
    return located.references("about");
  }

  List<ReferenceView> replaces() {
    return located.references("replaces");
  }

  public Optional<Ref> requester() {
    return ref("requester");
  }

  public Optional<Ref> owner() {
    return ref("owner");
  }

  private Optional<Ref> ref(String element) {
    return located.resource().all(element).stream()
        .findFirst()
        .map(ref -> Binder.read(Ref.class, ref));
  }
}
