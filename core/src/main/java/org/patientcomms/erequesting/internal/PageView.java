package org.patientcomms.erequesting.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Node;

/** The elements of a Bundle that show which page of a search it is. */
record PageView(Node bundle) {

  @Nullable String total() {
    return bundle.text("total");
  }

  @Nullable String self() {
    return link("self");
  }

  @Nullable String first() {
    return link("first");
  }

  @Nullable String next() {
    return link("next");
  }

  @Nullable String previous() {
    String previous = link("previous");
    return previous == null ? link("prev") : previous;
  }

  /** Returns the resources that count towards the total. */
  Stream<Node> matches() {
    return bundle.all("entry").stream()
        .filter(
            entry -> {
              String mode = entry.one("search").text("mode");
              return mode == null
                  ? entry.one("resource").is(RequestView.TYPE)
                  : mode.equals("match");
            })
        .map(entry -> entry.one("resource"));
  }

  private @Nullable String link(String relation) {
    for (Node link : bundle.all("link")) {
      if (relation.equalsIgnoreCase(link.text("relation"))) {
        return requireNonNullElse(link.text("url"), "");
      }
    }
    return null;
  }
}
