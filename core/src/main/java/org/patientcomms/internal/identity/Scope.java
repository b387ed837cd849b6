package org.patientcomms.internal.identity;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Node;

/** What the references in one resource can point at: its contained resources, and its bundle. */
public final class Scope {

  /** The scope of a caller's own references. */
  public static final Scope NONE = of(Node.EMPTY);

  private final Located self;
  private final LinkedBundle bundle;
  private final @Nullable String fullUrl;
  private final String base;
  private final @Nullable String restfulAddress;
  private final int position;
  private final List<Located> resources;
  private final Map<@Nullable String, Located> contained;
  private final @Nullable LinkedBundle entries;

  Scope(Node resource, LinkedBundle bundle, @Nullable String fullUrl, int position) {
    this.bundle = bundle;
    this.fullUrl = fullUrl;
    Link link = fullUrl == null ? null : Link.parse(fullUrl);
    this.base = link == null ? "" : bundle.baseOf(link);
    this.restfulAddress = link == null || base.isEmpty() ? null : link.relative();
    this.position = position;
    this.self = new Located(resource, this, -1);
    List<Node> inner = resource.all("contained");
    this.entries = resource.is("Bundle") ? new LinkedBundle(resource) : null;
    if (inner.isEmpty()) {
      this.resources = List.of(self);
      this.contained = Map.of();
      return;
    }
    Located[] all = new Located[1 + inner.size()];
    all[0] = self;
    this.contained = new HashMap<>(2 * inner.size());
    for (int i = 0; i < inner.size(); i++) {
      all[i + 1] = new Located(inner.get(i), this, i);
      contained.putIfAbsent(inner.get(i).id(), all[i + 1]);
    }
    this.resources = List.of(all);
  }

  /** Returns the scope of a resource that is in no bundle. */
  public static Scope of(Node resource) {
    return new Scope(resource, LinkedBundle.NONE, null, -1);
  }

  public Located self() {
    return self;
  }

  public Node resource() {
    return self.resource();
  }

  /** Returns the resource, and then those that it contains. */
  public List<Located> resources() {
    return resources;
  }

  /**
   * Returns the scope of each of its entries if it is a Bundle, whether that has a resource or not.
   */
  public List<Scope> entries() {
    return entries == null ? List.of() : entries.entries();
  }

  /** Returns the scope of any resource in its entry: this, or one for a response's outcome. */
  @SuppressWarnings("ReferenceEquality") // An equal resource elsewhere is another.
  public Scope scopeOf(Node resource) {
    return resource == resource() ? this : new Scope(resource, bundle, fullUrl, position);
  }

  /** Returns the index of its entry, or -1 if it is in no bundle. */
  public int position() {
    return position;
  }

  /** Returns who is who in its bundle, or in the resource alone if it is in none. */
  public WhoIsWho whoIsWho(Instant now) {
    return (position < 0 ? new LinkedBundle(List.of(this)) : bundle).whoIsWho(now);
  }

  /** Returns what a reference points at, if that is at hand. */
  public @Nullable Located follow(@Nullable String reference) {
    if (reference == null || reference.startsWith("#")) {
      return reference == null ? null : containedWith(reference.substring(1));
    }
    List<Scope> entries = bundle.find(reference, this);
    return entries.size() == 1 ? entries.get(0).self : null;
  }

  /** Returns the first contained resource with an id. */
  public @Nullable Located containedWith(String id) {
    return contained.get(id);
  }

  public @Nullable Node resolve(@Nullable String reference) {
    Located target = follow(reference);
    return target == null ? null : target.resource();
  }

  /** Whether a reference fits several entries, and so resolves to none. */
  public boolean isAmbiguous(@Nullable String reference) {
    return reference != null && bundle.find(reference, this).size() > 1;
  }

  /** Returns its {@code meta.versionId}. */
  public @Nullable String version() {
    return self.meta().versionId();
  }

  /** Returns the type and id in its {@code fullUrl}, if that names a server. */
  @Nullable String restfulAddress() {
    return restfulAddress;
  }

  @Nullable String fullUrl() {
    return fullUrl;
  }

  /** Returns the server that its {@code fullUrl} names, or an empty string if it names none. */
  String base() {
    return base;
  }
}
