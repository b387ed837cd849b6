package org.patientcomms.internal.identity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Node;

/** Finds a bundle's entries by {@code fullUrl} as R4 says, and failing that by type and id. */
final class BundleIndex {

  static final BundleIndex NONE = new BundleIndex(Node.EMPTY);

  /** The entries by type and id: all of them, and those that name no server. */
  private record Fallback(Map<String, List<Scope>> all, Map<String, List<Scope>> onNoServer) {}

  private final List<Scope> entries;
  private final Map<String, List<Scope>> byFullUrl;

  /** Only for a {@code fullUrl} that several entries have. */
  private final Map<String, Scope> byVersion = new HashMap<>();

  private final boolean isPage;
  private String lastBase = "";

  // Each is made when it is first needed. Two threads may both make one, and either will do.
  private volatile @Nullable Fallback fallback;
  private volatile @Nullable WhoIsWho whoIsWho;

  BundleIndex(Node bundle) {
    isPage = "searchset".equals(bundle.text("type")) || "history".equals(bundle.text("type"));
    List<Node> all = bundle.all("entry");
    Scope[] scopes = new Scope[all.size()];
    byFullUrl = new HashMap<>(2 * all.size());
    for (int i = 0; i < scopes.length; i++) {
      scopes[i] = new Scope(all.get(i).one("resource"), this, all.get(i).text("fullUrl"), i);
      add(scopes[i]);
    }
    entries = List.of(scopes);
  }

  List<Scope> entries() {
    return entries;
  }

  WhoIsWho whoIsWho() {
    WhoIsWho built = whoIsWho;
    if (built == null) {
      built = WhoIsWho.of(entries);
      whoIsWho = built;
    }
    return built;
  }

  boolean isPage() {
    return isPage;
  }

  /** Returns the server that an entry's URL names, as one string for all the entries on it. */
  String baseOf(String fullUrl) {
    Link link = Link.parse(fullUrl);
    String base = link == null ? "" : link.base();
    lastBase = base.equals(lastBase) ? lastBase : base;
    return lastBase;
  }

  /** Returns the entries that a reference fits. */
  List<Scope> find(String reference, Scope from) {
    Link link = entries.isEmpty() ? null : Link.parse(reference);
    if (link == null) {
      return byFullUrl.getOrDefault(reference, List.of());
    }
    boolean isRelative = link.base().isEmpty();
    String unversioned = link.version() == null ? reference : link.base() + link.relative();
    List<Scope> found = byFullUrl.get(isRelative ? from.base() + unversioned : unversioned);
    if (found == null) {
      found =
          (isRelative ? fallback().all : fallback().onNoServer)
              .getOrDefault(link.relative(), List.of());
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
    if (fullUrl == null || entry.resource().resourceType() == null) {
      return;
    }
    List<Scope> others = byFullUrl.putIfAbsent(fullUrl, List.of(entry));
    // Two versions of a resource may share a fullUrl; any other repeat is bdl-7's to report.
    if (others != null) {
      byVersion.putIfAbsent(fullUrl + Link.HISTORY + others.get(0).version(), others.get(0));
      if (byVersion.putIfAbsent(fullUrl + Link.HISTORY + entry.version(), entry) == null) {
        List<Scope> versions = others.size() == 1 ? new ArrayList<>(others) : others;
        versions.add(entry);
        byFullUrl.put(fullUrl, versions);
      }
    }
  }

  private Fallback fallback() {
    Fallback built = fallback;
    if (built == null) {
      built =
          new Fallback(
              byTypeAndId(entries.stream()),
              byTypeAndId(entries.stream().filter(entry -> entry.base().isEmpty())));
      fallback = built;
    }
    return built;
  }

  private static Map<String, List<Scope>> byTypeAndId(Stream<Scope> entries) {
    return entries
        .filter(entry -> entry.resource().resourceType() != null && entry.resource().id() != null)
        .collect(
            Collectors.groupingBy(
                entry -> entry.resource().resourceType() + "/" + entry.resource().id(),
                Collectors.toUnmodifiableList()));
  }
}
