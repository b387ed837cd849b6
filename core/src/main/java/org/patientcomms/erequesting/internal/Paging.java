package org.patientcomms.erequesting.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.identity.Query;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/** Tells whether some Bundles are the whole of each search that they belong to. */
public final class Paging {

  private static final String LINK = "link";
  private static final String TOTAL = "total";
  private static final Pattern OFFSET = Pattern.compile("(?i).*offset|_?skip");
  private static final Pattern ABSOLUTE = Pattern.compile("^[A-Za-z][A-Za-z0-9+.-]*://");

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

  /** Whether one page is from the same search as the page before it, which has another to come. */
  static boolean areOfOneSearch(Node earlier, Node later) {
    PageView before = new PageView(earlier);
    PageView page = new PageView(later);
    return before.next() != null && (follows(page, before) || repeatsTotal(page, before));
  }

  private static @Nullable String gapInSearch(List<PageView> pages) {
    PageView start = pages.get(0);
    String total = start.total();
    boolean isCounted = total != null && Primitive.UNSIGNED_INT.accepts(total);
    boolean areLinked = true;
    for (int i = 1; i < pages.size(); i++) {
      boolean follows = follows(pages.get(i), pages.get(i - 1));
      if (!follows && !repeatsTotal(pages.get(i), start)) {
        return LINK;
      }
      areLinked &= follows;
    }
    if (isCounted && matches(pages) >= Integer.parseInt(requireNonNull(total))) {
      return null;
    }
    String first = start.first();
    if (!areLinked
        || start.previous() != null
        || hasOffset(start.self())
        || (!isCounted && first != null && !isSameSearch(first, start.self()))) {
      return LINK;
    }
    return isCounted ? TOTAL : null;
  }

  /** Without {@code search.mode} or a link to say so, the matches are the requests or the Tasks. */
  private static long matches(List<PageView> pages) {
    String searched = pages.get(0).searchedType();
    return (searched != null ? Stream.of(searched) : Stream.of(RequestView.TYPE, "Task"))
        .mapToLong(type -> pages.stream().flatMap(page -> page.matches(type)).distinct().count())
        .max()
        .orElseThrow();
  }

  private static boolean follows(PageView page, PageView before) {
    return isSameSearch(page.self(), before.next()) || isSameSearch(page.previous(), before.self());
  }

  /** Where links do not show that a page follows another, only the count can. */
  private static boolean repeatsTotal(PageView page, PageView before) {
    String self = page.self();
    String theirs = before.self();
    String total = before.total();
    // A page that has every match by itself is another search.
    return total != null
        && Primitive.UNSIGNED_INT.accepts(total)
        && matches(List.of(page)) < Integer.parseInt(total)
        && (total.equals(page.total()) || (page.total() == null && isSameSearch(self, theirs)))
        && (self == null || theirs == null || hostOf(self).equals(hostOf(theirs)))
        && (page.searchedType() == null
            || before.searchedType() == null
            || page.searchedType().equals(before.searchedType()));
  }

  private static String hostOf(String url) {
    return ABSOLUTE.matcher(url).find() ? url.split("[/?]", -1)[2] : "";
  }

  private static boolean hasOffset(@Nullable String url) {
    return url != null
        && normal(url).parameters().stream()
            .anyMatch(
                parameter ->
                    OFFSET.matcher(parameter.getKey()).matches()
                        && parameter.getValue().matches("0*[1-9][0-9]*"));
  }

  /** A relative link is compared by its path and its query. */
  private static boolean isSameSearch(@Nullable String one, @Nullable String other) {
    if (one == null || other == null) {
      return false;
    }
    Query ours = normal(one);
    Query theirs = normal(other);
    return ours.parameters().equals(theirs.parameters())
        && (ours.path().equals(theirs.path())
            || isEndOf(ours.path(), theirs.path())
            || isEndOf(theirs.path(), ours.path()));
  }

  private static boolean isEndOf(String relative, String path) {
    return !ABSOLUTE.matcher(relative).find()
        && (relative.isEmpty()
            || path.endsWith(relative.startsWith("/") ? relative : "/" + relative));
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
