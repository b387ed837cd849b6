package org.patientcomms.erequesting.internal;

import java.util.List;
import java.util.stream.Stream;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;

/**
 * The positions of some requests, filed so that a question meets only those that may bear on it.
 */
final class RequestIndex {
  private final Orders orders;

  private final IdentityIndex<Integer> byOrder = new IdentityIndex<>();
  private final IdentityIndex<Integer> byRequisition = new IdentityIndex<>();

  /** Those about a Task, or what may be one, which may cover any order of their requisition. */
  private final IdentityIndex<Integer> groupsByRequisition = new IdentityIndex<>();

  RequestIndex(Orders orders) {
    this.orders = orders;
  }

  /** Returns the positions, with repeats and in no order, of those that may be about an order. */
  Stream<Integer> near(Order asked) {
    return asked.kind() == Order.Kind.SINGLE
        ? Stream.concat(
            byOrder.mayBe(asked.identity()), groupsByRequisition.mayBe(asked.requisition()))
        : Stream.concat(
            byRequisition.mayBe(asked.requisition()),
            Stream.concat(Stream.of(asked.identity()), orders.claimedFor(asked.requisition()))
                .flatMap(byOrder::meeting));
  }

  void add(FiledRequest<?> request, int position) {
    for (Order order : request.orders()) {
      byOrder.add(order.identity(), position);
      for (Identity requisition :
          order.requisition().hasName()
              ? List.of(request.requisition(), order.requisition())
              : List.of(request.requisition())) {
        byRequisition.add(requisition, position);
        if (order.kind() != Order.Kind.SINGLE) {
          groupsByRequisition.add(requisition, position);
        }
      }
    }
  }
}
