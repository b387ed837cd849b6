package org.patientcomms.internal.identity;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Node;

/** What the references in one resource can point at: its contained resources, and its bundle. */
public final class Scope {

  public static final Scope NONE = of(Node.EMPTY);

  private final Node resource;
  private final BundleIndex bundle;
  private final String base;
  private final Map<String, Node> contained;
  private final Map<Node, Aliases> identifiers;

  Scope(Node resource, BundleIndex bundle, String base, Map<Node, Aliases> identifiers) {
    this.identifiers = identifiers;
    this.resource = resource;
    this.bundle = bundle;
    this.base = base;
    this.contained = resource.has("contained") ? new HashMap<>() : Map.of();
    for (Node inner : resource.all("contained")) {
      contained.putIfAbsent("#" + inner.text("id"), inner);
    }
  }

  /** Returns the scope of a resource that is in no bundle. */
  public static Scope of(Node resource) {
    return new Scope(
        resource, BundleIndex.NONE, "", resource.has("contained") ? Aliases.newCache() : Map.of());
  }

  public Node resource() {
    return resource;
  }

  /** Returns what a reference points at, if that is at hand. */
  public @Nullable Node resolve(@Nullable String reference) {
    if (reference != null && reference.startsWith("#")) {
      return contained.get(reference);
    }
    Node entry = entry(reference);
    return entry == null ? null : entry.one("resource");
  }

  /** Returns the bundle entry that a reference points at, if there is one. */
  public @Nullable Node entry(@Nullable String reference) {
    return reference == null ? null : bundle.find(reference, base);
  }

  /** Whether a reference fits several entries, and so resolves to none. */
  public boolean isAmbiguous(@Nullable String reference) {
    return reference != null && entry(reference) == null && bundle.hasSeveral(reference);
  }

  BundleIndex bundle() {
    return bundle;
  }

  /** Returns a target's identifiers, which are gathered once however many references lead to it. */
  Aliases identifiersOf(Node target) {
    return identifiers.computeIfAbsent(target, Aliases::ofIdentifiers);
  }

  /** Returns the base that relative references have here, or an empty string if none is known. */
  String base() {
    return base;
  }
}
