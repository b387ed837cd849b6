package org.patientcomms.fhir.internal.checks;

import java.util.BitSet;
import java.util.List;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.BaseRules;
import org.patientcomms.internal.records.TargetCheck;
import org.patientcomms.internal.tree.Node;

/** One resource with those that it contains, and the references between them. */
final class Container {

  private final Scope scope;
  private final boolean isClosed;

  /** The contained resources that are referred to or refer back, by their places. */
  private final BitSet used = new BitSet(0);

  /** The place of the contained resource that is being checked, or -1. */
  private int inside = -1;

  Container(Scope scope, boolean isClosed) {
    this.scope = scope;
    this.isClosed = isClosed;
  }

  /** Returns the scopes of a Bundle's entries, unless that is a contained one. */
  List<Scope> entries() {
    return inside < 0 ? scope.entries() : List.of();
  }

  /** Runs the checks of one contained resource. */
  void within(int index, Runnable checks) {
    int outer = inside;
    inside = outer < 0 ? index : outer;
    checks.run();
    inside = outer;
  }

  void noteMention(String localUrl) {
    Located target = scope.follow(localUrl);
    int index = target != null ? target.containedIndex() : localUrl.equals("#") ? inside : -1;
    if (index >= 0) {
      used.set(index);
    }
  }

  void checkReference(Node reference, List<String> allowed, Place at) {
    String url = reference.text("reference");
    Node target = "#".equals(url) && inside >= 0 ? scope.resource() : scope.resolve(url);
    if (target == null && url != null && url.startsWith("#") && isClosed) {
      BaseRules.notContained(at);
    }
    TargetCheck.check(url, reference.text("type"), target, allowed, at);
  }

  void checkContained(Place owner) {
    List<Node> all = scope.resource().all("contained");

    for (int i = 0; i < all.size(); i++) {
      Node contained = all.get(i);
      if (contained.resourceType() == null) {
        continue;
      }
      Place at = owner.child("contained", i);
      String id = contained.text("id");
      Node meta = contained.one("meta");
      if (contained.has("contained")) {
        at.error(Rule.DOM_2, "must not contain resources of its own");
      }
      Located named = id == null ? null : scope.containedWith(id);
      int first = named == null ? i : named.containedIndex();
      if (!used.get(i) && !used.get(first)) {
        at.error(Rule.DOM_3, "must be referred to as #id from its container, or refer to it as #");
      } else if (id == null) {
        at.child("id").required();
      }
      if (meta.has("versionId") || meta.has("lastUpdated")) {
        at.error(Rule.DOM_4, "must not have a meta.versionId or meta.lastUpdated");
      }
      if (meta.has("security")) {
        at.error(Rule.DOM_5, "must not have a security label");
      }
      if (first != i) {
        at.child("id")
            .error(Rule.CONTAINED_ID, "must differ from the ids of the other contained resources");
      }
    }
  }
}
