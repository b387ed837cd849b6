package org.patientcomms.fhir.internal.checks;

import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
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
  private final Set<String> mentioned;
  private final Set<Node> referringBack;
  private @Nullable Node inside;

  Container(Scope scope, boolean isClosed) {
    this.scope = scope;
    this.isClosed = isClosed;
    boolean contains = scope.resource().has("contained");
    mentioned = contains ? new HashSet<>() : Set.of();
    referringBack = contains ? Collections.newSetFromMap(new IdentityHashMap<>(2)) : Set.of();
  }

  /** Runs the checks of one contained resource. */
  void within(Node contained, Runnable checks) {
    Node outer = inside;
    inside = outer == null ? contained : outer;
    checks.run();
    inside = outer;
  }

  void noteMention(String localUrl) {
    if (!scope.resource().has("contained")) {
      return;
    }
    mentioned.add(localUrl);
    if (inside != null && localUrl.equals("#")) {
      referringBack.add(inside);
    }
  }

  void checkReference(Node reference, List<String> allowed, Place at) {
    String url = reference.text("reference");
    Node target = "#".equals(url) && inside != null ? scope.resource() : scope.resolve(url);
    if (target == null && url != null && url.startsWith("#") && isClosed) {
      BaseRules.notContained(at);
    }
    TargetCheck.check(url, reference.text("type"), target, allowed, at);
  }

  void checkContained(Place owner) {
    List<Node> all = scope.resource().all("contained");
    if (all.isEmpty()) {
      return;
    }
    Set<String> ids = new HashSet<>();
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
      if (!referringBack.contains(contained) && (id == null || !mentioned.contains("#" + id))) {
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
      if (id != null && !ids.add(id)) {
        at.child("id")
            .error(Rule.CONTAINED_ID, "must differ from the ids of the other contained resources");
      }
    }
  }
}
