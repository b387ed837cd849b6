package org.patientcomms.erequesting;

import java.util.List;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.erequesting.internal.OrderPage;
import org.patientcomms.erequesting.internal.Paging;
import org.patientcomms.erequesting.internal.ParsedEntry;
import org.patientcomms.internal.json.NeedsModule;

/**
 * The patient requests in one order Bundle or one page of a search, as {@code OrderBundles} reads
 * them. Unlike a {@link Result}, it holds valid requests and errors side by side.
 *
 * <p>Immutable and thread-safe.
 */
@NeedsModule
public final class PatientRequests {

  private final OrderPage page;

  @SuppressWarnings("UnusedMethod") // Opaque calls it.
  private PatientRequests(OrderPage page) {
    this.page = page;
  }

  /** Returns the valid patient requests, in the order of their entries. */
  public List<PatientCommunicationRequest> requests() {
    return page.found().stream().filter(ParsedEntry::isSound).map(ParsedEntry::value).toList();
  }

  /** Returns the problems of the Bundle itself, and those of each patient request at its entry. */
  public List<Problem> problems() {
    return page.problems();
  }

  /** Whether {@link #requests} is all there is: nothing was faulty, and no page is missing. */
  public boolean isComplete() {
    return !page.hidesRequests()
        && page.found().stream().allMatch(ParsedEntry::isSound)
        && Paging.isWhole(List.of(page.bundle()));
  }

  @Override
  public String toString() {
    return "PatientRequests[requests="
        + requests().size()
        + ", complete="
        + isComplete()
        + ", problems="
        + problems()
        + "]";
  }
}
