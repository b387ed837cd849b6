package org.patientcomms.erequesting.internal;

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
  public static @Nullable String gapIn(List<Node> bundles) {
    List<PageView> pages = bundles.stream().map(PageView::new).toList();
    int first = 0;
    for (int i = 0; i < pages.size(); i++) {
      if (pages.get(i).next() == null) {
        String gap = gapInSearch(pages.subList(first, i + 1));
        if (gap != null) {
          return gap;
        }
        first = i + 1;
      }
    }
    return first == pages.size() ? null : LINK;
  }

  private static @Nullable String gapInSearch(List<PageView> pages) {
    PageView start = pages.get(0);
    String total = start.total();
    boolean isCounted = total != null && Primitive.UNSIGNED_INT.accepts(total);
    String first = start.first();
    if (start.previous() != null
        || (!isCounted && first != null && !isSameSearch(first, start.self()))) {
      return LINK;
    }
    for (int i = 1; i < pages.size(); i++) {
      if (!follows(pages.get(i), pages.get(i - 1), total)) {
        return LINK;
      }
    }
    return isCounted && matches(pages) < Integer.parseInt(total) ? TOTAL : null;
  }

  private static long matches(List<PageView> pages) {
    return pages.stream().flatMap(PageView::matches).distinct().count();
  }

  /** Links show that one page follows another; without them, only the count can. */
  private static boolean follows(PageView page, PageView before, @Nullable String total) {
    String self = page.self();
    return isSameSearch(self, before.next())
        || isSameSearch(page.previous(), before.self())
        || (self == null && total != null && total.equals(page.total()));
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
}
