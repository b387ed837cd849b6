package org.patientcomms.erequesting.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.ListedOrder;
import org.patientcomms.internal.identity.IdentifierValue;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.identity.WhoIsWho;

/**
 * Names each order and its patient, by a reference that has been tried as a caller would use it.
 */
public final class OrderList {

  private final OrderBook book;
  private final List<ListedOrder> listed = new ArrayList<>();
  private final IdentityIndex<Identity> seen = new IdentityIndex<>();

  private OrderList(OrderBook book) {
    this.book = book;
  }

  /** Returns the ServiceRequests, and then those that are only named by a request. */
  public static List<ListedOrder> of(OrderBook book) {
    OrderList list = new OrderList(book);
    WhoIsWho who = book.who();
    for (Located order : who.newestOfEach(who.resources(OrderView.SINGLE).stream())) {
      list.add(
          who.identify(order), namesOf(order, OrderView.SINGLE), new OrderView(order).patient());
    }
    for (Located resource : who.newestOfEach(who.resources("CommunicationRequest").stream())) {
      OrderView request = new OrderView(resource);
      for (ReferenceView about : request.about()) {
        Identity order = who.identify(about, OrderView.SINGLE);
        if (who.is(about, OrderView.SINGLE) && order.hasName() && !order.isDescribed()) {
          list.add(order, namesOf(about), request.patient());
        }
      }
    }
    return List.copyOf(list.listed);
  }

  private void add(Identity order, Stream<Ref> names, ReferenceView subject) {
    if (seen.meeting(order).anyMatch(order::is)) {
      return;
    }
    seen.add(order, order);
    List<Ref> all = names.toList();
    Optional<Ref> exact =
        all.stream()
            .filter(name -> tried(() -> book.orders().asked(name).identity().is(order)))
            .findFirst();
    Identity patient = book.who().patient(subject);
    listed.add(
        new ListedOrder(
            exact
                .or(() -> all.stream().findFirst())
                .orElseGet(() -> Ref.ofDisplay("An order with no id")),
            exact
                .filter(name -> isShownToBeFor(book.orders().asked(name), patient))
                .flatMap(
                    unused ->
                        Stream.concat(
                                namesOf(subject),
                                patient.resources().flatMap(own -> namesOf(own, "Patient")))
                            .filter(name -> tried(() -> book.patient(name).is(patient)))
                            .findFirst())));
  }

  /** Only a valid request is believed about whose order it is. */
  private static boolean isShownToBeFor(Order order, Identity patient) {
    return order.mayBeFor(patient)
        && (order.identity().isDescribed()
            || order.claims().patients().stream().anyMatch(patient::is));
  }

  /** A name that turns out to be another type's is of no use either. */
  private static boolean tried(BooleanSupplier test) {
    try {
      return test.getAsBoolean();
    } catch (IllegalArgumentException anotherType) {
      return false;
    }
  }

  private static Stream<Ref> namesOf(Located resource, String type) {
    return refs(
        resource.isContained()
            ? Stream.empty()
            : Stream.concat(
                Stream.ofNullable(resource.id()).map(id -> type + "/" + id),
                Stream.ofNullable(resource.fullUrl())),
        resource.identifiers());
  }

  private static Stream<Ref> namesOf(ReferenceView link) {
    return refs(
        Stream.ofNullable(link.url()).filter(url -> !url.startsWith("#")), link.identifiers());
  }

  private static Stream<Ref> refs(Stream<String> urls, List<IdentifierValue> identifiers) {
    return Stream.concat(
        urls.map(Ref::of),
        identifiers.stream().map(own -> Ref.of(BusinessId.of(own.system(), own.value()))));
  }
}
