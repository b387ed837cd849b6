package org.patientcomms.erequesting;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.ContactAnswer.Decision;
import org.patientcomms.erequesting.ContactAnswer.Doubt;
import org.patientcomms.internal.OrderPage;
import org.patientcomms.internal.Paging;
import org.patientcomms.internal.binding.Binder;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.rules.Checks;

/**
 * Answers "may we contact this patient?" from a set of patient requests.
 *
 * <p>The rules are this library's, not the guide's. A prohibition wins over a request, whatever
 * their purposes and dates, and {@code occurrence[x]} bounds both. What cannot be read or matched
 * makes an answer uncertain, and never a confident yes. Immutable and thread-safe.
 */
public final class ContactPreferences {

  private final List<Statement> statements;
  private final List<Scope> bundles;
  private final Set<Doubt> doubts;

  private ContactPreferences(
      Stream<OrderPage.Found> found, List<Scope> bundles, Set<Doubt> doubts) {
    this.statements = found.map(each -> new Statement(each.request(), each.scope())).toList();
    this.bundles = bundles;
    this.doubts = doubts;
  }

  /** Takes requests that you know to be all there are. */
  public static ContactPreferences of(Collection<PatientCommunicationRequest> requests) {
    List<PatientCommunicationRequest> sound = requests.stream().filter(Checks::passes).toList();
    return new ContactPreferences(
        sound.stream().map(request -> new OrderPage.Found(request, request.scope())),
        List.of(),
        sound.size() == requests.size() ? Set.of() : Set.of(Doubt.FAULTY_REQUEST));
  }

  /** Takes the requests of one Bundle, whose entries also help to match references. */
  public static ContactPreferences from(PatientRequests bundle) {
    return from(List.of(bundle));
  }

  /** Takes the requests of several Bundles, such as every page of a search in its order. */
  public static ContactPreferences from(List<PatientRequests> bundles) {
    List<OrderPage> pages = bundles.stream().map(OrderPage.WRAPPER::unwrap).toList();
    Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    if (pages.stream().anyMatch(OrderPage::hidesRequests)) {
      doubts.add(Doubt.FAULTY_REQUEST);
    }
    if (!Paging.isWhole(pages.stream().map(OrderPage::bundle).toList())) {
      doubts.add(Doubt.MISSING_PAGE);
    }
    return new ContactPreferences(
        pages.stream().flatMap(page -> page.found().stream()),
        pages.stream().map(OrderPage::scope).toList(),
        doubts);
  }

  /**
   * Answers for an instant. A bound that is only a date has no zone, so the answer is uncertain
   * while it is that date in some zones and not in others.
   *
   * @param patient a reference to the patient, by URL, identifier or both
   * @param order a reference to the ServiceRequest, or one whose identifier is the requisition
   *     number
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
   * @param order a reference to the ServiceRequest, or one whose identifier is the requisition
   *     number
   * @throws IllegalArgumentException if either reference is plainly to another type of resource
   */
  public ContactAnswer answer(Ref patient, Ref order, Medium medium, ZonedDateTime when) {
    return answer(patient, order, medium, when.toInstant(), List.of(when.getZone()));
  }

  private ContactAnswer answer(
      Ref patient, Ref order, Medium medium, Instant when, List<ZoneId> zones) {
    Statement.Question question =
        new Statement.Question(
            Identity.ofOutside(Binder.write(patient), bundles),
            Identity.ofOutside(Binder.write(order), bundles),
            order.identifier(),
            medium,
            when,
            zones);
    if (!question.patient().mayBe("Patient")
        || !(question.order().mayBe("ServiceRequest") || question.order().mayBe("Task"))) {
      throw new IllegalArgumentException(
          "The patient must refer to a Patient, and the order to a ServiceRequest or Task");
    }
    List<PatientCommunicationRequest> prohibitions = new ArrayList<>();
    List<PatientCommunicationRequest> requests = new ArrayList<>();
    Set<Doubt> mayProhibit = new HashSet<>(doubts);
    Set<Doubt> mayRequest = new HashSet<>();
    for (Statement statement : statements) {
      statement
          .doubtsAbout(question)
          .ifPresent(
              open -> {
                PatientCommunicationRequest request = statement.request();
                if (open.isEmpty()) {
                  (request.isProhibition() ? prohibitions : requests).add(request);
                } else {
                  (request.isProhibition() || open.contains(Doubt.UNCLEAR_INTENT)
                          ? mayProhibit
                          : mayRequest)
                      .addAll(open);
                }
              });
    }
    if (!prohibitions.isEmpty()) {
      return new ContactAnswer(Decision.PROHIBITED, prohibitions, Set.of());
    }
    if (!requests.isEmpty()) {
      return new ContactAnswer(Decision.REQUESTED, requests, mayProhibit);
    }
    mayProhibit.addAll(mayRequest);
    return new ContactAnswer(Decision.NOT_STATED, List.of(), mayProhibit);
  }

  @Override
  public String toString() {
    return "ContactPreferences[requests=" + statements.size() + "]";
  }
}
