package org.patientcomms.internal.identity;

import java.util.ArrayList;
import java.util.Collections;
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
  private final BundleIndex bundle;
  private final @Nullable String fullUrl;
  private final String base;
  private final int position;
  private final List<Located> resources;
  private final Map<String, Located> contained;

  Scope(Node resource, BundleIndex bundle, @Nullable String fullUrl, int position) {
    this.bundle = bundle;
    this.fullUrl = fullUrl;
    Link link = fullUrl == null ? null : Link.parse(fullUrl);
    this.base = link == null ? "" : link.base();
    this.position = position;
    this.self = new Located(resource, this, -1);
    List<Node> inner = resource.all("contained");
    this.resources = new ArrayList<>(1 + inner.size());
    this.contained = inner.isEmpty() ? Map.of() : new HashMap<>();
    resources.add(self);
    for (int i = 0; i < inner.size(); i++) {
      resources.add(new Located(inner.get(i), this, i));
      contained.putIfAbsent("#" + inner.get(i).text("id"), resources.get(i + 1));
    }
  }

  /** Returns the scope of a resource that is in no bundle. */
  public static Scope of(Node resource) {
    return new Scope(resource, BundleIndex.NONE, null, -1);
  }

  public Located self() {
    return self;
  }

  public Node resource() {
    return self.resource();
  }

  /** Returns the resource, and then those that it contains. */
  public List<Located> resources() {
    return Collections.unmodifiableList(resources);
  }

  /** Returns the index of its entry, or -1 if it is in no bundle. */
  public int position() {
    return position;
  }

  /** Returns who is who in its bundle, or in the resource alone if it is in none. */
  public WhoIsWho whoIsWho() {
    return position < 0 ? WhoIsWho.of(List.of(this)) : bundle.whoIsWho();
  }

  /** Returns what a reference points at, if that is at hand. */
  public @Nullable Located follow(@Nullable String reference) {
    if (reference == null || reference.startsWith("#")) {
      return reference == null ? null : contained.get(reference);
    }
    List<Scope> entries = bundle.find(reference, this);
    return entries.size() == 1 ? entries.get(0).self : null;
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

  BundleIndex bundle() {
    return bundle;
  }

  @Nullable String fullUrl() {
    return fullUrl;
  }

  /** Returns the server that its {@code fullUrl} names, or an empty string if it names none. */
  String base() {
    return base;
  }
}
