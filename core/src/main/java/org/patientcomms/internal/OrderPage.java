package org.patientcomms.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Problem;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.PatientRequests;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;
import org.patientcomms.internal.tree.Scope;

/**
 * What was found in one Bundle: the content of the public {@link PatientRequests}.
 *
 * @param found the sound patient requests, each with what its references can point at
 * @param problems the faults of the Bundle itself and of its patient requests
 * @param scope resolves references from outside to the Bundle's entries
 * @param bundle the Bundle, or an empty node if it could not be read
 * @param hidesRequests whether it may hold requests that were not read, for a reason other than
 *     paging
 */
public record OrderPage(
    List<Found> found, List<Problem> problems, Scope scope, Node bundle, boolean hidesRequests) {

  public static final Opaque<PatientRequests, OrderPage> WRAPPER =
      new Opaque<>(PatientRequests.class, OrderPage.class);

  /** One request. */
  public record Found(PatientCommunicationRequest request, Scope scope) {}

  /** Whether these pages, in this order, are the whole of a search. */
  public static boolean isWhole(List<Node> pages) {
    long matches = 0;
    long total = 0;
    for (int i = 0; i < pages.size(); i++) {
      Node page = pages.get(i);
      String next = link(page, "next");
      String following = i + 1 < pages.size() ? link(pages.get(i + 1), "self") : null;
      boolean hasPrevious = link(page, "previous") != null || link(page, "prev") != null;
      if (next != null
          && (i + 1 == pages.size()
              || (following != null && !following.equals(next) && !page.has("total")))) {
        return false;
      }
      boolean continues = i > 0 && link(pages.get(i - 1), "next") != null;
      if (hasPrevious && !continues) {
        return false;
      }
      String declared = page.text("total");
      if (!continues && declared != null && Primitive.UNSIGNED_INT.accepts(declared)) {
        total += Long.parseLong(declared);
      }
      matches +=
          "searchset".equals(page.text("type"))
              ? page.all("entry").stream().filter(OrderPage::isMatch).count()
              : 0;
    }
    return matches >= total;
  }

  private static boolean isMatch(Node entry) {
    return requireNonNullElse(entry.one("search").text("mode"), "match").equals("match");
  }

  private static @Nullable String link(Node bundle, String relation) {
    return bundle.all("link").stream()
        .filter(link -> relation.equalsIgnoreCase(link.text("relation")))
        .map(link -> requireNonNullElse(link.text("url"), ""))
        .findFirst()
        .orElse(null);
  }
}
