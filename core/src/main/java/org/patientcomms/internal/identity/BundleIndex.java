package org.patientcomms.internal.identity;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Node;

/** Finds a bundle's entries by {@code fullUrl} as R4 says, and failing that by type and id. */
public final class BundleIndex {

  static final BundleIndex NONE = new BundleIndex(Node.EMPTY);

  private final List<Scope> entries = new ArrayList<>();
  private final Map<String, List<Scope>> byFullUrl = new HashMap<>();
  private final Map<String, Scope> byVersion = new HashMap<>();
  private final Map<String, List<Scope>> byTypeAndId = new HashMap<>();
  private final Map<String, List<Scope>> onNoServer = new HashMap<>();
  private final boolean isPage;
  private volatile @Nullable WhoIsWho identities;

  public BundleIndex(Node bundle) {
    isPage = "searchset".equals(bundle.text("type")) || "history".equals(bundle.text("type"));
    for (Node entry : bundle.all("entry")) {
      Scope scope = new Scope(entry.one("resource"), this, entry.text("fullUrl"), entries.size());
      entries.add(scope);
      if (scope.resource().resourceType() != null) {
        add(scope);
      }
    }
  }

  /** Returns the scope of each entry, whether it has a resource or not. */
  public List<Scope> entries() {
    return Collections.unmodifiableList(entries);
  }

  /** Returns the scope of a resource anywhere within one of the entries. */
  public Scope scopeWithin(int position, Node resource) {
    return new Scope(resource, this, entries.get(position).fullUrl(), position);
  }

  public WhoIsWho whoIsWho() {
    WhoIsWho built = identities;
    if (built == null) {
      built = WhoIsWho.of(entries);
      identities = built;
    }
    return built;
  }

  boolean isPage() {
    return isPage;
  }

  /** Returns the entries that a reference fits. */
  List<Scope> find(String reference, Scope from) {
    if (entries.isEmpty()) {
      return List.of();
    }
    Link link = Link.parse(reference);
    if (link == null) {
      return byFullUrl.getOrDefault(reference, List.of());
    }
    boolean isRelative = link.base().isEmpty();
    String absolute = (isRelative ? from.base() : link.base()) + link.relative();
    List<Scope> found = byFullUrl.get(absolute);
    if (found == null) {
      found = (isRelative ? byTypeAndId : onNoServer).getOrDefault(link.relative(), List.of());
    }
    if (link.version() == null || found.isEmpty()) {
      return found;
    }
    Scope first = found.get(0);
    if (found.size() == 1) {
      return first.version() == null || link.version().equals(first.version()) ? found : List.of();
    }
    Scope exact = byVersion.get(first.fullUrl() + Link.HISTORY + link.version());
    boolean areVersions = first.fullUrl() != null && found.equals(byFullUrl.get(first.fullUrl()));
    return !areVersions ? found : exact == null ? List.of() : List.of(exact);
  }

  private void add(Scope entry) {
    String fullUrl = entry.fullUrl();
    // Two versions of a resource may share a fullUrl; any other repeat is bdl-7's to report.
    if (fullUrl != null
        && byVersion.putIfAbsent(fullUrl + Link.HISTORY + entry.version(), entry) == null) {
      put(byFullUrl, fullUrl, entry);
    }
    String id = entry.resource().text("id");
    if (id != null) {
      String address = entry.resource().resourceType() + "/" + id;
      put(byTypeAndId, address, entry);
      if (entry.base().isEmpty()) {
        put(onNoServer, address, entry);
      }
    }
  }

  private static void put(Map<String, List<Scope>> index, String key, Scope entry) {
    index.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(entry);
  }
}
