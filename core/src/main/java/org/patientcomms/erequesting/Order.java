package org.patientcomms.erequesting;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.identity.Identities;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Match;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.Tag;

/**
 * What a reference to an order means: one ServiceRequest, a Task that groups some, or a whole
 * requisition.
 *
 * @param identity the ServiceRequest or the Task
 * @param requisition the requisition that it is or belongs to, as far as that is known
 */
record Order(Extent extent, Identity identity, Identity requisition) {

  static final String SINGLE = "ServiceRequest";
  static final String TASK = "Task";

  enum Extent {
    SINGLE,
    /** A ServiceRequest or a Task, with nothing to show which. */
    EITHER,
    TASK,
    REQUISITION
  }

  static final Order UNKNOWN = new Order(Extent.EITHER, Identity.NONE, Identity.NONE);

  /** Works out a reference that is not to a requisition. */
  static Order of(Mention mention, Scope scope, Identities identities, boolean mayBeTask) {
    boolean isSingle = identities.is(mention, scope, SINGLE);
    boolean isTask = !isSingle && identities.is(mention, scope, TASK);
    Identity identity = identities.identify(mention, scope, isTask ? TASK : SINGLE);
    List<Tag> numbers = identity.resources().map(Order::requisitionOf).distinct().limit(2).toList();
    return new Order(
        isTask ? Extent.TASK : isSingle || !mayBeTask ? Extent.SINGLE : Extent.EITHER,
        identity,
        numbers.size() == 1 && !identity.isConflict()
            ? Identity.of(numbers.get(0))
            : Identity.NONE);
  }

  static Order ofRequisition(@Nullable Tag number) {
    return new Order(Extent.REQUISITION, Identity.NONE, Identity.of(number));
  }

  static @Nullable Tag requisitionOf(Located order) {
    Tag number = Tag.of(order.resource().one(order.is(TASK) ? "groupIdentifier" : "requisition"));
    return number == null ? null : new Tag(number.system(), number.value(), true);
  }

  /** Whether a Bundle shows it to be revoked, entered in error or cancelled. */
  boolean isWithdrawn() {
    return identity.resources().anyMatch(Withdrawals::hasStopped);
  }

  /**
   * Says whether a request about this is about what is asked.
   *
   * @param own the requisition number on that request
   */
  Match covers(Order asked, Identity own) {
    if (extent == Extent.SINGLE && asked.extent == Extent.SINGLE) {
      return identity.compare(asked.identity);
    }
    if (identity.is(asked.identity)) {
      return Match.SAME;
    }
    // A group can be tied to one of its orders only by the requisition.
    Match grouped = own.compare(asked.requisition);
    boolean mayBeAnotherOrder = extent == Extent.EITHER && asked.extent == Extent.SINGLE;
    return grouped == Match.SAME && mayBeAnotherOrder ? Match.UNKNOWN : grouped;
  }
}
