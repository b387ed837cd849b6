package org.patientcomms.erequesting.internal;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Match;

/**
 * A request of any kind, with its references worked out.
 *
 * @param requisition the number that it gives
 * @param isSuperseded whether a newer version of it is there too
 * @param mayBeWithdrawn whether another request, another version or its Tasks put it in doubt
 * @param <T> its record
 */
record FiledRequest<T>(
    ParsedEntry<T> found,
    Identity subject,
    Identity requisition,
    List<Order> orders,
    boolean isSuperseded,
    boolean mayBeWithdrawn) {

  /** Returns the closest match of any of its orders to what is asked. */
  Match covers(Order asked, boolean prohibits) {
    return orders.stream()
        .map(order -> order.covers(asked, requisition, prohibits))
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** Returns why what it asks for may not be done, though it may be about what is asked. */
  Set<Doubt> doubtsFor(Order asked) {
    if (!found.isSound()) {
      return EnumSet.of(Doubt.FAULTY_REQUEST);
    }
    List<Order> matching =
        orders.stream()
            .filter(order -> order.covers(asked, requisition, false) == Match.SAME)
            .toList();
    Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    // A request that names the wrong order would send one patient's news to another.
    if (matching.isEmpty()
        || subject.isConflict()
        || !asked.mayBeFor(subject)
        || !matching.stream().allMatch(order -> order.mayBeFor(subject))) {
      doubts.add(Doubt.UNMATCHED_REFERENCE);
    }
    if (mayBeWithdrawn
        || asked.hasStopped()
        || (!matching.isEmpty() && matching.stream().allMatch(Order::hasStopped))) {
      doubts.add(Doubt.UNCLEAR_INTENT);
    }
    return doubts;
  }

  boolean isFaulty(String element) {
    return found.faultyElements().contains(element);
  }
}
