package org.patientcomms.erequesting;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.erequesting.internal.Found;
import org.patientcomms.erequesting.internal.OrderPage;
import org.patientcomms.internal.identity.WhoIsWho;

/**
 * Whom to tell about an order, where to reach them, and the Tasks to update when you have.
 *
 * <p>A list leaves out a request that is faulty, may have been withdrawn, or only may be about the
 * order. <b>So ask for its doubts too:</b> unless there are none, it may be short. Name a patient
 * or an order by any URL or identifier that the Bundles tie to it; an order may also be a whole
 * requisition, as for {@link ContactPreferences}. The methods throw {@link
 * IllegalArgumentException} for a reference that is plainly to another type of resource, such as a
 * Task.
 *
 * <p>Immutable and thread-safe.
 */
public final class OrderContacts {

  private final WhoIsWho who;
  private final AddressBook addresses;
  private final ReportIndex reports;
  private final TaskIndex tasks;
  private final List<ReportRequest> requests;
  private final Set<Doubt> doubts;
  private final List<Problem> problems;

  private OrderContacts(List<OrderPage> pages, Instant when) {
    List<Found<PatientCommunicationRequest>> toPatients = all(pages, OrderPage::found);
    List<Found<ReportRequest>> forReports = all(pages, page -> page.rest().reports());
    who = WhoIsWho.of(all(pages, OrderPage::entries));
    addresses = new AddressBook(who, when);
    tasks =
        new TaskIndex(
            who,
            Stream.concat(toPatients.stream(), forReports.stream()),
            all(pages, page -> page.rest().tasks()));
    reports = new ReportIndex(who, forReports, toPatients, tasks.ofMissingRequests());
    requests = forReports.stream().filter(Found::isSound).map(Found::value).toList();
    doubts = OrderPage.doubtsOf(pages, page -> page.rest().hidesReports());
    problems =
        Stream.concat(
                all(pages, page -> page.rest().problems()).stream(), tasks.problems().stream())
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
   * Returns the patient's number for an SMS, or their email address, as it was written.
   *
   * <p><b>This says where, never whether.</b> Ask {@link ContactAnswer#mayContact} first. An SMS
   * goes to an {@code sms} contact point or else a mobile phone, and never to a home or work phone.
   * It is empty if the reference may mean either of two patients.
   */
  public Optional<String> addressOf(Ref patient, Medium medium) {
    return addresses.addressOf(Question.patient(patient, who), requireNonNull(medium, "medium"));
  }

  /**
   * Returns each who is to get a copy of an order's report, once. See {@link #doubtsAboutCopies}.
   */
  public List<Addressee> copiesFor(Ref order) {
    return addressees(order, ReportRequest.Kind.COPY);
  }

  /**
   * Returns each who is to be told of an order's urgent results, once. See {@link
   * #doubtsAboutUrgent}.
   */
  public List<Addressee> urgentFor(Ref order) {
    return addressees(order, ReportRequest.Kind.URGENT);
  }

  /** Returns why {@link #copiesFor} may be short, or nothing if it is whole. */
  public Set<Doubt> doubtsAboutCopies(Ref order) {
    return doubts(order, ReportRequest.Kind.COPY);
  }

  /**
   * Returns why {@link #urgentFor} may be short, or nothing if it is whole. If it may, ask the
   * requester.
   */
  public Set<Doubt> doubtsAboutUrgent(Ref order) {
    return doubts(order, ReportRequest.Kind.URGENT);
  }

  /**
   * Returns every sound report request in the Bundles, whether it stands or not: to learn what
   * orders there are, or to look into a doubt. To know whom to tell, ask for a list.
   */
  public List<ReportRequest> requests() {
    return requests;
  }

  /**
   * Returns the sound Tasks of one of the Bundles' patient requests. A faulty one is in {@link
   * #problems}.
   */
  public List<CommunicationTask> tasksOf(PatientCommunicationRequest request) {
    return tasks.tasksOf(request);
  }

  /**
   * Returns the sound Tasks of one of the Bundles' report requests. A faulty one is in {@link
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

  private List<Addressee> addressees(Ref order, ReportRequest.Kind kind) {
    return reports.answer(order, kind).groups().stream()
        .map(group -> addresses.addressee(group.recipient(), List.copyOf(group.requests())))
        .toList();
  }

  private Set<Doubt> doubts(Ref order, ReportRequest.Kind kind) {
    Set<Doubt> all = EnumSet.noneOf(Doubt.class);
    all.addAll(doubts);
    all.addAll(reports.answer(order, kind).doubts());
    return Collections.unmodifiableSet(all);
  }

  private static <T> List<T> all(List<OrderPage> pages, Function<OrderPage, List<T>> part) {
    return pages.stream().flatMap(page -> part.apply(page).stream()).toList();
  }

  @Override
  public String toString() {
    return "OrderContacts[problems=" + problems + "]";
  }
}
