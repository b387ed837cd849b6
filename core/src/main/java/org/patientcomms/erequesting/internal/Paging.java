package org.patientcomms.erequesting.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.identity.Query;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/** Tells whether some Bundles are the whole of each search that they belong to. */
public final class Paging {

  private static final String LINK = "link";
  private static final String TOTAL = "total";
  private static final Pattern OFFSET = Pattern.compile("(?i).*offset|_?skip");

  private Paging() {}

  /** Whether no page is missing, given that the pages of one search stand together and in order. */
  public static boolean isWhole(List<Node> pages) {
    return gapIn(pages) == null;
  }

  /**
   * Returns the element that shows a page to be missing, {@code link} or {@code total}, if one
   * does.
   */
  public static @Nullable String gapIn(List<Node> pages) {
    int first = 0;
    for (int i = 0; i < pages.size(); i++) {
      if (link(pages.get(i), "next") == null) {
        String gap = gapInSearch(pages.subList(first, i + 1));
        if (gap != null) {
          return gap;
        }
        first = i + 1;
      }
    }
    return first == pages.size() ? null : LINK;
  }

  private static @Nullable String gapInSearch(List<Node> pages) {
    Node start = pages.get(0);
    String total = start.text(TOTAL);
    boolean isCounted = total != null && Primitive.UNSIGNED_INT.accepts(total);
    String first = link(start, "first");
    if (previous(start) != null
        || (!isCounted && first != null && !isSameSearch(first, link(start, "self")))) {
      return LINK;
    }
    for (int i = 1; i < pages.size(); i++) {
      if (!follows(pages.get(i), pages.get(i - 1), total)) {
        return LINK;
      }
    }
    return isCounted && matches(pages) < Integer.parseInt(total) ? TOTAL : null;
  }

  private static long matches(List<Node> pages) {
    return pages.stream()
        .flatMap(page -> page.all("entry").stream())
        .filter(Paging::isMatch)
        .map(entry -> entry.one("resource"))
        .distinct()
        .count();
  }

  /** Links show that one page follows another; without them, only the count can. */
  private static boolean follows(Node page, Node before, @Nullable String total) {
    String self = link(page, "self");
    return isSameSearch(self, link(before, "next"))
        || isSameSearch(previous(page), link(before, "self"))
        || (self == null && total != null && total.equals(page.text(TOTAL)));
  }

  private static boolean isSameSearch(@Nullable String one, @Nullable String other) {
    return one != null && other != null && (one.equals(other) || normal(one).equals(normal(other)));
  }

  /** The order of the parameters makes no difference, and nor does an offset of zero. */
  private static Query normal(String url) {
    Query query = Query.parse(url);
    return new Query(
        query.path(),
        query.parameters().stream()
            .filter(
                parameter ->
                    !(OFFSET.matcher(parameter.getKey()).matches()
                        && parameter.getValue().equals("0")))
            .sorted(
                Map.Entry.<String, String>comparingByKey()
                    .thenComparing(Map.Entry.comparingByValue()))
            .toList());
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
    return bundle.all(LINK).stream()
        .filter(link -> relation.equalsIgnoreCase(link.text("relation")))
        .map(link -> requireNonNullElse(link.text("url"), ""))
        .findFirst()
        .orElse(null);
  }
}
