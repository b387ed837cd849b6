package org.patientcomms.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/** Tells whether some Bundles are the whole of each search that they belong to. */
public final class Paging {

  private Paging() {}

  /** Whether no page is missing, given that the pages of one search stand together and in order. */
  public static boolean isWhole(List<Node> pages) {
    int first = 0;
    for (int i = 0; i < pages.size(); i++) {
      if (link(pages.get(i), "next") == null) {
        if (!isWholeSearch(pages.subList(first, i + 1))) {
          return false;
        }
        first = i + 1;
      }
    }
    return first == pages.size();
  }

  private static boolean isWholeSearch(List<Node> pages) {
    if (previous(pages.get(0)) != null) {
      return false;
    }
    String total = pages.get(0).text("total");
    for (int i = 1; i < pages.size(); i++) {
      if (!follows(pages.get(i), pages.get(i - 1), total)) {
        return false;
      }
    }
    return total == null
        || !Primitive.UNSIGNED_INT.accepts(total)
        || pages.stream()
                .flatMap(page -> page.all("entry").stream())
                .filter(Paging::isMatch)
                .map(entry -> entry.one("resource"))
                .distinct()
                .count()
            >= Integer.parseInt(total);
  }

  /** Links show that one page follows another; without them, only the count can. */
  private static boolean follows(Node page, Node before, @Nullable String total) {
    String self = link(page, "self");
    String previous = previous(page);
    return (self != null && self.equals(link(before, "next")))
        || (previous != null && previous.equals(link(before, "self")))
        || (self == null && total != null && total.equals(page.text("total")));
  }

  private static boolean isMatch(Node entry) {
    String mode = entry.one("search").text("mode");
    return mode == null ? entry.one("resource").is("CommunicationRequest") : mode.equals("match");
  }

  private static @Nullable String previous(Node bundle) {
    String previous = link(bundle, "previous");
    return previous == null ? link(bundle, "prev") : previous;
  }

  private static @Nullable String link(Node bundle, String relation) {
    return bundle.all("link").stream()
        .filter(link -> relation.equalsIgnoreCase(link.text("relation")))
        .map(link -> requireNonNullElse(link.text("url"), ""))
        .findFirst()
        .orElse(null);
  }
}
