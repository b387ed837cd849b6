package org.patientcomms.erequesting.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.ContactAnswer;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.LinkedBundle;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.people.People;
import org.patientcomms.internal.people.Person;
import org.patientcomms.internal.records.References;

/**
 * Some Bundles with their people and orders worked out, and what their patients have asked for.
 * Contact answers and an order's lists both read it. Thread-safe once its requests are filed.
 */
public final class OrderBook {
  private final WhoIsWho who;
  private final People people;
  private final Orders orders;
  private final Set<Doubt> gaps;
  private final List<PatientWish> wishes = new ArrayList<>();
  private final RequestIndex index;
  private final IdentityIndex<Integer> faultyByPatient = new IdentityIndex<>();

  /** Takes the doubts that hang over all the patient requests, since some may not be there. */
  public OrderBook(
      List<LinkedBundle> bundles,
      List<ParsedEntry<PatientCommunicationRequest>> requests,
      List<ParsedEntry<ReportRequest>> reports,
      Set<Doubt> gaps) {
    this.gaps = gaps;
    who = WhoIsWho.of(bundles);
    people = new People(who);
    orders = new Orders(who, Stream.concat(requests.stream(), reports.stream()));
    index = new RequestIndex(orders);
    for (ParsedEntry<PatientCommunicationRequest> found : requests) {
      FiledRequest<PatientCommunicationRequest> filed =
          orders.file(found, found.value().edition() != Edition.V1_0_0);
      PatientWish wish = new PatientWish(filed, who);
      index.add(filed, wishes.size());
      if (!found.isSound()) {
        wish.patients().forEach(patient -> faultyByPatient.add(patient, wishes.size()));
      }
      wishes.add(wish);
    }
  }

  public static OrderBook of(List<OrderPage> pages) {
    return new OrderBook(
        OrderPage.link(pages),
        OrderPage.all(pages, OrderPage::found),
        OrderPage.all(pages, page -> page.rest().reports()),
        OrderPage.doubtsOf(pages, OrderPage::hidesRequests));
  }

  public WhoIsWho who() {
    return who;
  }

  public Orders orders() {
    return orders;
  }

  public Person person(Identity identity) {
    return people.of(identity);
  }

  public int size() {
    return wishes.size();
  }

  /**
   * Works out whom a caller means.
   *
   * @throws IllegalArgumentException if that is plainly another type of resource
   */
  public Identity patient(Ref patient) {
    ReferenceView mention = References.in(Located.NONE, patient);
    if (!who.mayBe(mention, "Patient")) {
      throw new IllegalArgumentException("The patient must refer to a Patient");
    }
    return who.patient(mention);
  }

  public ContactAnswer answer(ContactQuestion question) {
    List<PatientWish.Bearing> bearings = bearingsOn(question);
    List<PatientWish.Bearing> prohibitions = sure(bearings, true);
    if (!prohibitions.isEmpty()) {
      return new ContactAnswer(ContactAnswer.Decision.PROHIBITED, sound(prohibitions), Set.of());
    }
    List<PatientWish.Bearing> requests = sure(bearings, false);
    Set<Doubt> doubts = gapsIn(question);
    bearings.stream()
        .filter(bearing -> bearing.prohibits() || requests.isEmpty())
        .forEach(bearing -> doubts.addAll(bearing.doubts()));
    if (person(question.patient()).isDeceased()) {
      doubts.add(Doubt.UNCLEAR_INTENT);
    }
    return new ContactAnswer(
        requests.isEmpty() ? ContactAnswer.Decision.NOT_STATED : ContactAnswer.Decision.REQUESTED,
        sound(requests),
        doubts);
  }

  /** Whether a request that is there, or one that is missing, prohibits a contact or may do. */
  boolean mayProhibit(ContactQuestion question) {
    return !gapsIn(question).isEmpty()
        || bearingsOn(question).stream().anyMatch(PatientWish.Bearing::prohibits);
  }

  private Set<Doubt> gapsIn(ContactQuestion question) {
    Set<Doubt> doubts = new HashSet<>(gaps);
    if (orders.missRequestOf(question.order(), List.of(question.patient()))) {
      doubts.add(Doubt.MISSING_PAGE);
    }
    return doubts;
  }

  private List<PatientWish.Bearing> bearingsOn(ContactQuestion question) {
    return Stream.concat(index.near(question.order()), faultyByPatient.mayBe(question.patient()))
        .distinct()
        .sorted()
        .flatMap(position -> wishes.get(position).bearingOn(question).stream())
        .toList();
  }

  private static List<PatientWish.Bearing> sure(
      List<PatientWish.Bearing> bearings, boolean prohibits) {
    return bearings.stream()
        .filter(bearing -> bearing.prohibits() == prohibits && bearing.doubts().isEmpty())
        .toList();
  }

  private static List<PatientCommunicationRequest> sound(List<PatientWish.Bearing> bearings) {
    return bearings.stream()
        .map(PatientWish.Bearing::request)
        .filter(ParsedEntry::isSound)
        .map(ParsedEntry::value)
        .toList();
  }
}
