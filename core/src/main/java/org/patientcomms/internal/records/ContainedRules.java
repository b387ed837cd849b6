package org.patientcomms.internal.records;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.Node;

/**
 * R4's rules for contained resources, which hold for a tree that is read and a record that is
 * built.
 */
public final class ContainedRules {
  private static final String CONTAINED = "contained";

  private ContainedRules() {}

  /**
   * Checks what a resource contains.
   *
   * @param used the places of those that are referred to, or that refer back
   */
  public static void check(Located scope, BitSet used, Place owner) {
    List<Node> all = scope.resource().all(CONTAINED);
    for (int i = 0; i < all.size(); i++) {
      Node contained = all.get(i);
      if (contained.resourceType() == null) {
        continue;
      }
      Place at = owner.child(CONTAINED, i);
      String id = contained.text("id");
      Node meta = contained.one("meta");
      if (contained.has(CONTAINED)) {
        at.error(Rule.DOM_2, "must not contain resources of its own");
      }
      Located named = id == null ? null : scope.follow("#" + id);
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

  /** Does the same without R4's definitions, and so takes any {@code #id} for a link. */
  static void check(Located scope, Place owner) {
    BitSet used = new BitSet();
    scope.resource().forEachValue(value -> target(value, scope).ifPresent(used::set));
    referringBack(scope).forEach(used::set);
    check(scope, used, owner);
    scope.resources().stream()
        .skip(1)
        .forEach(
            contained -> checkLinks(contained, owner.child(CONTAINED, contained.containedIndex())));
  }

  /** Checks that each {@code #id} in a resource that has no record leads somewhere. */
  public static void checkLinks(Located resource, Place at) {
    for (Located.Site site : resource.references()) {
      String url = requireNonNullElse(site.reference().url(), "");
      if (url.startsWith("#")
          && resource.follow(url) == null
          && !(url.equals("#") && resource.isContained())) {
        BaseRules.notContained(site.within(at));
      }
    }
  }

  /**
   * Returns the places of the contained resources that a resource leads to, by however many links.
   *
   * @param backLinksCount whether one that refers to its container is among them
   */
  public static BitSet reachable(Node resource, boolean backLinksCount) {
    Located scope = Located.of(resource);
    List<Node> contained = resource.all(CONTAINED);
    BitSet reached = new BitSet();
    Deque<Node> toVisit = new ArrayDeque<>(List.of(resource.without(CONTAINED)));
    IntConsumer reach =
        index -> {
          if (!reached.get(index)) {
            reached.set(index);
            toVisit.add(contained.get(index));
          }
        };
    referringBack(scope).filter(unused -> backLinksCount).forEach(reach);
    while (!toVisit.isEmpty()) {
      toVisit.remove().forEachValue(value -> target(value, scope).ifPresent(reach::accept));
    }
    return reached;
  }

  private static Optional<Integer> target(String value, Located scope) {
    return Optional.ofNullable(value.startsWith("#") ? scope.follow(value) : null)
        .map(Located::containedIndex);
  }

  private static IntStream referringBack(Located scope) {
    return scope.resources().stream()
        .filter(
            each ->
                each.isContained() && each.resource().anyMatch(node -> "#".equals(node.value())))
        .mapToInt(Located::containedIndex);
  }
}
