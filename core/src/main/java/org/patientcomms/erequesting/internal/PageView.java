package org.patientcomms.erequesting.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.identity.Query;
import org.patientcomms.internal.identity.ResourceTypes;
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

  /** Returns the type of resource that its own link searches for, if that shows. */
  @Nullable String searchedType() {
    String path =
        Query.parse(requireNonNullElse(self(), "")).path().replaceFirst("/(_search)?$", "");
    String type = path.substring(path.lastIndexOf('/') + 1);
    return ResourceTypes.ALL.contains(type) ? type : null;
  }

  /**
   * Returns what tells apart the resources that count towards the total.
   *
   * @param type that of the matches, for entries that do not say whether they are
   */
  Stream<Object> matches(String type) {
    return bundle.all("entry").stream()
        .filter(
            entry -> {
              String mode = entry.one("search").text("mode");
              return mode == null ? entry.one("resource").is(type) : mode.equals("match");
            })
        .map(entry -> entry.one("resource"))
        .map(
            resource ->
                resource.id() == null || "history".equals(bundle.text("type"))
                    ? resource
                    : resource.address());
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
