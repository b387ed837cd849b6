package org.patientcomms.fhir.internal.checks;

import java.util.BitSet;
import java.util.List;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.records.BaseRules;
import org.patientcomms.internal.records.ContainedRules;
import org.patientcomms.internal.records.TargetCheck;
import org.patientcomms.internal.tree.Node;

/** One resource with those that it contains, and the references between them. */
final class Container {

  private final Located scope;
  private final boolean isClosed;

  /** The contained resources that are referred to or refer back, by their places. */
  private final BitSet used = new BitSet(0);

  /** The place of the contained resource that is being checked, or -1. */
  private int inside = -1;

  Container(Located scope, boolean isClosed) {
    this.scope = scope;
    this.isClosed = isClosed;
  }

  /** Returns the scopes of a Bundle's entries, unless that is a contained one. */
  List<Located> entries() {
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
    ContainedRules.check(scope, used, owner);
  }
}
