package org.patientcomms.erequesting;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.erequesting.internal.OrderBook;
import org.patientcomms.erequesting.internal.OrderList;
import org.patientcomms.erequesting.internal.OrderPage;
import org.patientcomms.erequesting.internal.ParsedEntry;
import org.patientcomms.erequesting.internal.ReportLists;
import org.patientcomms.erequesting.internal.TaskIndex;
import org.patientcomms.internal.people.Person;

/**
 * Whom to tell about an order, where to reach them, and the Tasks to update when you have.
 *
 * <p>A list leaves out a request that is faulty, may have been withdrawn, or is not known to be
 * about the order. <b>So ask for its doubts too:</b> unless there are none, it may be short, or may
 * hold someone who has died or has left their role. Name a patient or an order by any URL or
 * identifier that the Bundles link to it; an order may also be a whole requisition, as for {@link
 * ContactPreferences}. The methods throw {@link IllegalArgumentException} for a reference that is
 * clearly to another type of resource, such as a Task.
 *
 * <p>Immutable and thread-safe.
 */
public final class OrderContacts {

  /** The zone in which a period's bound is read if it is only a date. */
  private static final ZoneOffset EASTERN_STANDARD = ZoneOffset.ofHours(10);

  private final OrderBook book;
  private final ZonedDateTime when;
  private final ReportLists reports;
  private final TaskIndex tasks;
  private final List<ReportRequest> requests;
  private final List<Problem> problems;

  private OrderContacts(List<OrderPage> pages, Instant instant) {
    List<ParsedEntry<ReportRequest>> forReports =
        OrderPage.all(pages, page -> page.rest().reports());
    book = OrderBook.of(pages);
    when = instant.atZone(EASTERN_STANDARD);
    reports =
        new ReportLists(
            book, forReports, OrderPage.doubtsOf(pages, page -> page.rest().hidesReports()), when);
    tasks =
        new TaskIndex(
            book.who(),
            Stream.concat(OrderPage.all(pages, OrderPage::found).stream(), forReports.stream()),
            OrderPage.all(pages, page -> page.rest().tasks()));
    requests = forReports.stream().filter(ParsedEntry::isSound).map(ParsedEntry::value).toList();
    problems =
        Stream.concat(
                OrderPage.all(pages, page -> page.rest().problems()).stream(),
                tasks.problems().stream())
            .toList();
  }

  /**
   * Takes one Bundle.
   *
   * @param when the instant at which a name or a contact point must be in use
   */
  public static OrderContacts from(PatientRequests bundle, Instant when) {
    return from(List.of(bundle), when);
  }

  /**
   * Takes several Bundles, such as every page of a search in its order.
   *
   * @param when the instant at which a name or a contact point must be in use
   */
  public static OrderContacts from(List<PatientRequests> bundles, Instant when) {
    return new OrderContacts(bundles.stream().map(OrderPage.WRAPPER::unwrap).toList(), when);
  }

  /**
   * Returns each ServiceRequest that the Bundles hold, and then each that only a request names,
   * once, with its patient. An order that has been cancelled is listed too: the answers about it
   * say so.
   */
  public List<ListedOrder> orders() {
    return OrderList.of(book);
  }

  /**
   * Returns an addressee's fax number. A clinician's is the role's own, or else that of the place
   * that {@link #postalAddressOf} prefers, and is never one at home.
   *
   * @throws IllegalArgumentException if they are not from one of this object's lists
   */
  public Optional<String> faxOf(Addressee addressee) {
    return reports.faxOf(addressee);
  }

  /**
   * Returns an addressee's postal address as the lines for an envelope, or none. A clinician's is
   * that of the role's Location, then its Practitioner's if that is not a home, then its
   * Organization's.
   *
   * @throws IllegalArgumentException if they are not from one of this object's lists
   */
  public List<String> postalAddressOf(Addressee addressee) {
    return reports.postalAddressOf(addressee);
  }

  /**
   * Returns a clinician's Medicare provider number, if their PractitionerRole has just one in use.
   * If the role is not in the Bundles, it is the one in the requests' references.
   *
   * @throws IllegalArgumentException if they are not from one of this object's lists
   */
  public Optional<String> providerNumberOf(Addressee addressee) {
    return reports.providerNumberOf(addressee);
  }

  /**
   * Returns the patient's number for an SMS, or their email address, as it was written.
   *
   * <p><b>This does not say that you may use it.</b> Ask {@link ContactAnswer#mayContact} first. An
   * SMS goes to an {@code sms} contact point or else a mobile phone, and never to a home or work
   * phone. It is empty if the reference may mean either of two patients.
   */
  public Optional<String> addressOf(Ref patient, Medium medium) {
    Person person = book.person(book.patient(patient));
    return switch (medium) {
      case SMS -> person.sms(when);
      case EMAIL -> person.telecom("email", "", when);
    };
  }

  /**
   * Returns everyone who is to get a copy of an order's report, once. See {@link
   * #doubtsAboutCopies}.
   */
  public List<Addressee> copiesFor(Ref order) {
    return reports.answer(order, ReportRequest.Kind.COPY).addressees();
  }

  /**
   * Returns everyone who is to be told of an order's urgent results, once. See {@link
   * #doubtsAboutUrgent}.
   */
  public List<Addressee> urgentFor(Ref order) {
    return reports.answer(order, ReportRequest.Kind.URGENT).addressees();
  }

  /** Returns why {@link #copiesFor} may be short or out of date, or nothing if it is whole. */
  public Set<Doubt> doubtsAboutCopies(Ref order) {
    return reports.answer(order, ReportRequest.Kind.COPY).doubts();
  }

  /**
   * Returns why {@link #urgentFor} may be short or out of date, or nothing if it is whole. If it
   * may, ask the requester.
   */
  public Set<Doubt> doubtsAboutUrgent(Ref order) {
    return reports.answer(order, ReportRequest.Kind.URGENT).doubts();
  }

  /**
   * Returns every valid report request in the Bundles, withdrawn ones too: to look into a doubt. To
   * know whom to tell, ask for a list.
   */
  public List<ReportRequest> requests() {
    return requests;
  }

  /**
   * Returns the valid Tasks of one of the Bundles' patient requests. A faulty one is in {@link
   * #problems}.
   */
  public List<CommunicationTask> tasksOf(PatientCommunicationRequest request) {
    return tasks.tasksOf(request);
  }

  /**
   * Returns the valid Tasks of one of the Bundles' report requests. A faulty one is in {@link
   * #problems}.
   */
  public List<CommunicationTask> tasksOf(ReportRequest request) {
    return tasks.tasksOf(request);
  }

  /**
   * Returns the problems of each Bundle, of all three kinds of request, and of their Tasks. A path
   * is within its own page.
   */
  public List<Problem> problems() {
    return problems;
  }

  @Override
  public String toString() {
    return "OrderContacts[problems=" + problems + "]";
  }
}
