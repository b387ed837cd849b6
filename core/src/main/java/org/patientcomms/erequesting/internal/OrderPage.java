package org.patientcomms.erequesting.internal;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.patientcomms.Problem;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.ContactAnswer;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.PatientRequests;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.internal.identity.LinkedBundle;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.records.Opaque;
import org.patientcomms.internal.tree.Node;

/**
 * What was found in one Bundle: the content of the public {@link PatientRequests}.
 *
 * @param found the patient requests, sound or not
 * @param problems the faults of the Bundle itself and of its patient requests
 * @param entries every entry
 * @param bundle the Bundle, or an empty node if it could not be read
 * @param hidesRequests whether it may hold requests that were not found, for a reason other than
 *     paging
 * @param rest what only an order's contacts need
 */
public record OrderPage(
    List<ParsedEntry<PatientCommunicationRequest>> found,
    List<Problem> problems,
    List<Located> entries,
    Node bundle,
    boolean hidesRequests,
    Rest rest) {

  public static final Opaque<PatientRequests, OrderPage> WRAPPER =
      new Opaque<>(PatientRequests.class, OrderPage.class);

  /**
   * The other requests and the Tasks, sound or not.
   *
   * @param problems their faults, with those of the Bundle and its patient requests
   * @param hidesReports whether it may hold report requests that were not found
   */
  public record Rest(
      List<ParsedEntry<ReportRequest>> reports,
      List<ParsedEntry<CommunicationTask>> tasks,
      List<Problem> problems,
      boolean hidesReports) {}

  public static OrderPage unreadable(List<Problem> problems) {
    return new OrderPage(
        List.of(),
        problems,
        List.of(),
        Node.EMPTY,
        true,
        new Rest(List.of(), List.of(), problems, true));
  }

  public static <T> List<T> all(List<OrderPage> pages, Function<OrderPage, List<T>> part) {
    return pages.stream().flatMap(page -> part.apply(page).stream()).toList();
  }

  /** Links the pages of each search as one, and any other Bundle by itself. */
  public static List<LinkedBundle> link(List<OrderPage> pages) {
    List<LinkedBundle> searches = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= pages.size(); i++) {
      if (i == pages.size()
          || !Paging.areOfOneSearch(pages.get(i - 1).bundle, pages.get(i).bundle)) {
        searches.add(new LinkedBundle(all(pages.subList(first, i), OrderPage::entries)));
        first = i;
      }
    }
    return searches;
  }

  /** Returns what may be missing from some pages, given which of them hide requests. */
  public static Set<ContactAnswer.Doubt> doubtsOf(
      List<OrderPage> pages, Predicate<OrderPage> hides) {
    Set<ContactAnswer.Doubt> doubts = EnumSet.noneOf(ContactAnswer.Doubt.class);
    if (pages.stream().anyMatch(hides)) {
      doubts.add(ContactAnswer.Doubt.FAULTY_REQUEST);
    }
    if (!Paging.isWhole(pages.stream().map(OrderPage::bundle).toList())) {
      doubts.add(ContactAnswer.Doubt.MISSING_PAGE);
    }
    return doubts;
  }
}
