package org.patientcomms.internal.identity;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Node;

/** Finds a bundle's entries by {@code fullUrl} as R4 says, and failing that by type and id. */
public final class BundleIndex {

  static final BundleIndex NONE = new BundleIndex(Node.EMPTY);

  // An empty node stands for a key that several entries share, which resolves to none of them.
  private final Map<String, Node> byFullUrl = new HashMap<>();
  private final Map<String, Node> byTypeAndId = new HashMap<>();

  private final Map<Node, Aliases> identifiers = Aliases.newCache();

  public BundleIndex(Node bundle) {
    for (Node entry : bundle.all("entry")) {
      Node resource = entry.one("resource");
      if (resource.resourceType() == null) {
        continue;
      }
      String fullUrl = entry.text("fullUrl");
      if (fullUrl != null) {
        // Two versions of a resource may share a fullUrl; any other repeat is bdl-7's to report.
        byFullUrl.putIfAbsent(fullUrl, entry);
        byFullUrl.putIfAbsent(fullUrl + Link.HISTORY + version(entry), entry);
      }
      if (resource.text("id") != null) {
        byTypeAndId.merge(
            resource.resourceType() + "/" + resource.text("id"), entry, (a, b) -> Node.EMPTY);
      }
    }
  }

  /** Returns the scope of the resource in one of the entries. */
  public Scope scopeOf(Node entry) {
    return scopeOf(entry, entry.one("resource"));
  }

  /** Returns the scope of a resource anywhere within one of the entries. */
  public Scope scopeOf(Node entry, Node resource) {
    String fullUrl = entry.text("fullUrl");
    Link link = fullUrl == null ? null : Link.parse(fullUrl);
    return new Scope(resource, this, link == null ? "" : link.base(), identifiers);
  }

  @Nullable Node find(String reference, String base) {
    if (byFullUrl.isEmpty() && byTypeAndId.isEmpty()) {
      return null;
    }
    Link link = Link.parse(reference);
    if (link == null) {
      return byFullUrl.get(reference);
    }
    String absolute = (link.base().isEmpty() ? base : link.base()) + link.relative();
    Node entry = byFullUrl.get(absolute + Link.HISTORY + link.version());
    if (entry == null) {
      entry = byFullUrl.getOrDefault(absolute, byTypeAndId.get(link.relative()));
    }
    if (entry == null || entry.isEmpty()) {
      return null;
    }
    String version = version(entry);
    return link.version() == null || version == null || version.equals(link.version())
        ? entry
        : null;
  }

  boolean hasSeveral(String reference) {
    Link link = Link.parse(reference);
    return link != null && Node.EMPTY.equals(byTypeAndId.get(link.relative()));
  }

  public static @Nullable String version(Node entry) {
    return entry.one("resource").one("meta").text("versionId");
  }
}
