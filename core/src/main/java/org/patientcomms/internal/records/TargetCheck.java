package org.patientcomms.internal.records;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.identity.Link;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.internal.tree.Node;

/** Checks what a reference points at, wherever its type can be known. */
public final class TargetCheck {

  private TargetCheck() {}

  /**
   * Checks the types that the URL, {@code Reference.type} and the target itself give.
   *
   * @param allowed the types that may be meant, or none for any resource
   */
  public static void check(
      @Nullable String url,
      @Nullable String declared,
      @Nullable Node target,
      List<String> allowed,
      Place at) {
    if (allowed.isEmpty() && declared == null && target == null) {
      return;
    }
    String byUrl = url == null ? null : Link.typeOf(url);
    String byType = ReferenceView.typeNamed(declared);
    if (byUrl != null
        && byType != null
        && !byUrl.equals(byType)
        && (allowed.isEmpty() || allowed.contains(byUrl))) {
      at.child("type")
          .error(
              Rule.REFERENCE_TARGET,
              "must be the resource type that the URL beside it names, in the same letter case");
      return;
    }
    String byTarget = target == null ? null : target.resourceType();
    String shown = byUrl != null ? byUrl : byType != null ? byType : byTarget;
    if (shown != null
        && !allowed.isEmpty()
        && (!allowed.contains(shown) || (byTarget != null && !allowed.contains(byTarget)))) {
      refuse(allowed, at);
    } else if (byTarget != null && !byTarget.equals(shown)) {
      at.error(
          Rule.REFERENCE_TARGET,
          "must agree on one resource type in its URL, its type and its target");
    }
  }

  private static void refuse(List<String> allowed, Place at) {
    at.error(Rule.REFERENCE_TARGET, "must refer to a resource of type " + Words.either(allowed));
  }

  /** Refuses a reference that shows another type than these, by itself or through its target. */
  public static void check(ReferenceView reference, List<String> allowed, Place at) {
    if (!reference.mayBeTo(allowed)) {
      refuse(allowed, at);
    }
  }
}
