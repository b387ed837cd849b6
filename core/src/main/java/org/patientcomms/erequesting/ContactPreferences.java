package org.patientcomms.erequesting;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.ContactAnswer.Decision;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.erequesting.internal.Found;
import org.patientcomms.erequesting.internal.OrderPage;
import org.patientcomms.internal.problems.LoggedProblem;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.records.Constraints;

/**
 * Answers "may we contact this patient?" from a set of patient requests.
 *
 * <p>The rules are this library's, not the guide's. A prohibition wins over a request, whatever
 * their purposes and dates, and {@code occurrence[x]} bounds both. A patient or an order may be
 * named by any URL or identifier that the Bundles tie to it. What cannot be read or matched, or may
 * have been withdrawn, makes an answer uncertain, and never a confident yes. Immutable and
 * thread-safe.
 */
public final class ContactPreferences {

  private final StatementIndex statements;
  private final Set<Doubt> doubts;

  private ContactPreferences(StatementIndex statements, Set<Doubt> doubts) {
    this.statements = statements;
    this.doubts = doubts;
  }

  /** Takes requests that you know to be all there are. */
  public static ContactPreferences of(Collection<PatientCommunicationRequest> requests) {
    List<Found<PatientCommunicationRequest>> found =
        requests.stream().map(ContactPreferences::check).toList();
    return new ContactPreferences(
        new StatementIndex(found, found.stream().map(Found::scope).toList()), Set.of());
  }

  /** Takes the requests of one Bundle, whose entries also help to match references. */
  public static ContactPreferences from(PatientRequests bundle) {
    return from(List.of(bundle));
  }

  /** Takes the requests of several Bundles, such as every page of a search in its order. */
  public static ContactPreferences from(List<PatientRequests> bundles) {
    List<OrderPage> pages = bundles.stream().map(OrderPage.WRAPPER::unwrap).toList();
    Set<Doubt> doubts = OrderPage.doubtsOf(pages, OrderPage::hidesRequests);
    return new ContactPreferences(
        new StatementIndex(
            pages.stream().flatMap(page -> page.found().stream()).toList(),
            pages.stream().flatMap(page -> page.entries().stream()).toList()),
        doubts);
  }

  /**
   * Answers for an instant. A bound that is only a date has no zone, so the answer is uncertain
   * while it is that date in some zones and not in others.
   *
   * @param patient a reference to the patient, by URL, identifier or both
   * @param order a reference to the ServiceRequest, or only an identifier that is the requisition
   *     number: one of type {@code PGN}, or that a request or an order has as its requisition
   * @throws IllegalArgumentException if either reference is plainly to another type of resource
   */
  public ContactAnswer answer(Ref patient, Ref order, Medium medium, Instant when) {
    return answer(
        patient, order, medium, when, List.of(ZoneOffset.ofHours(14), ZoneOffset.ofHours(-12)));
  }

  /**
   * Answers for an instant, reading a bound that is only a date in that instant's zone.
   *
   * @param patient a reference to the patient, by URL, identifier or both
   * @param order a reference to the ServiceRequest, or only an identifier that is the requisition
   *     number: one of type {@code PGN}, or that a request or an order has as its requisition
   * @throws IllegalArgumentException if either reference is plainly to another type of resource
   */
  public ContactAnswer answer(Ref patient, Ref order, Medium medium, ZonedDateTime when) {
    return answer(patient, order, medium, when.toInstant(), List.of(when.getZone()));
  }

  private ContactAnswer answer(
      Ref patient, Ref order, Medium medium, Instant when, List<ZoneId> zones) {
    Question question = statements.question(patient, order, medium, when, zones);
    List<Statement> prohibitions = new ArrayList<>();
    List<Statement> requests = new ArrayList<>();
    Set<Doubt> mayProhibit = new HashSet<>(doubts);
    Set<Doubt> mayRequest = new HashSet<>();
    statements
        .bearingOn(question)
        .forEach(
            (statement, bearing) -> {
              if (bearing.doubts().isEmpty()) {
                (bearing.prohibits() ? prohibitions : requests).add(statement);
              } else {
                (bearing.prohibits() ? mayProhibit : mayRequest).addAll(bearing.doubts());
              }
            });
    if (!prohibitions.isEmpty()) {
      return new ContactAnswer(Decision.PROHIBITED, sound(prohibitions), Set.of());
    }
    if (!requests.isEmpty()) {
      return new ContactAnswer(Decision.REQUESTED, sound(requests), mayProhibit);
    }
    mayProhibit.addAll(mayRequest);
    return new ContactAnswer(Decision.NOT_STATED, List.of(), mayProhibit);
  }

  private static List<PatientCommunicationRequest> sound(List<Statement> statements) {
    return statements.stream().filter(Statement::isSound).map(Statement::request).toList();
  }

  private static Found<PatientCommunicationRequest> check(PatientCommunicationRequest request) {
    ProblemLog log = new ProblemLog();
    log.run(
        unused -> {
          Constraints.apply(request, log.root());
          return request;
        },
        logged -> "");
    return Found.of(
        request, request.scope(), log.all().stream().filter(LoggedProblem::isError).toList(), 0);
  }

  @Override
  public String toString() {
    return "ContactPreferences[requests=" + statements.size() + "]";
  }
}
