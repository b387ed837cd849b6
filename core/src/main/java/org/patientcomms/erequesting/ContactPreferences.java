package org.patientcomms.erequesting;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.internal.ContactQuestion;
import org.patientcomms.erequesting.internal.OrderBook;
import org.patientcomms.erequesting.internal.OrderPage;
import org.patientcomms.erequesting.internal.ParsedEntry;
import org.patientcomms.internal.identity.LinkedBundle;
import org.patientcomms.internal.problems.LoggedProblem;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.records.Constraints;

/**
 * Answers "may we contact this patient?" from a set of patient requests.
 *
 * <p>The rules are this library's, not the guide's. A prohibition wins over a request, whatever
 * their purposes and dates, and {@code occurrence[x]} bounds both. A patient or an order may be
 * named by any URL or identifier that the Bundles link to it. What cannot be read or matched, or
 * may have been withdrawn, makes an answer uncertain, and then it gives no permission. Immutable
 * and thread-safe.
 */
public final class ContactPreferences {

  private final OrderBook book;

  private ContactPreferences(OrderBook book) {
    this.book = book;
  }

  /** Takes requests from one server that you know to be all there are. */
  public static ContactPreferences of(Collection<PatientCommunicationRequest> requests) {
    List<ParsedEntry<PatientCommunicationRequest>> found =
        requests.stream().map(ContactPreferences::check).toList();
    return new ContactPreferences(
        new OrderBook(
            List.of(new LinkedBundle(found.stream().map(ParsedEntry::located).toList())),
            found,
            List.of(),
            Set.of()));
  }

  /** Takes the requests of one Bundle, whose entries also help to match references. */
  public static ContactPreferences from(PatientRequests bundle) {
    return from(List.of(bundle));
  }

  /** Takes the requests of several Bundles, such as every page of a search in its order. */
  public static ContactPreferences from(List<PatientRequests> bundles) {
    return new ContactPreferences(
        OrderBook.of(bundles.stream().map(OrderPage.WRAPPER::unwrap).toList()));
  }

  /**
   * Answers for an instant. A bound that is only a date has no zone, so the answer is uncertain
   * while it is that date in some zones and not in others.
   *
   * @param patient a reference to the patient, by URL, identifier or both
   * @param order a reference to the ServiceRequest, or only an identifier that is the requisition
   *     number: one of type {@code PGN}, or that a request or an order has as its requisition
   * @throws IllegalArgumentException if either reference is clearly to another type of resource
   */
  public ContactAnswer answer(Ref patient, Ref order, Medium medium, Instant when) {
    return answer(patient, order, medium, when, ContactQuestion.ANY_ZONE);
  }

  /**
   * Answers for an instant, reading a bound that is only a date in that instant's zone.
   *
   * @param patient a reference to the patient, by URL, identifier or both
   * @param order a reference to the ServiceRequest, or only an identifier that is the requisition
   *     number: one of type {@code PGN}, or that a request or an order has as its requisition
   * @throws IllegalArgumentException if either reference is clearly to another type of resource
   */
  public ContactAnswer answer(Ref patient, Ref order, Medium medium, ZonedDateTime when) {
    return answer(patient, order, medium, when.toInstant(), List.of(when.getZone()));
  }

  private ContactAnswer answer(
      Ref patient, Ref order, Medium medium, Instant when, List<ZoneId> zones) {
    return book.answer(
        new ContactQuestion(
            book.patient(patient), book.orders().askedOrItsFocus(order), medium, when, zones));
  }

  private static ParsedEntry<PatientCommunicationRequest> check(
      PatientCommunicationRequest request) {
    ProblemLog log = new ProblemLog();
    log.run(
        unused -> {
          Constraints.apply(request, log.root());
          return request;
        },
        logged -> "");
    return ParsedEntry.of(
        request, request.scope(), log.all().stream().filter(LoggedProblem::isError).toList(), 0);
  }

  @Override
  public String toString() {
    return "ContactPreferences[requests=" + book.size() + "]";
  }
}
