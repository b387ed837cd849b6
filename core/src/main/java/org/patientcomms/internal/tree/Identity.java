package org.patientcomms.internal.tree;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.rules.Targets;

/** All that is known of which thing a reference means, for telling whether two mean the same. */
public final class Identity {

  /** The outcome of a comparison. */
  public enum Match {
    SAME,
    UNKNOWN,
    DIFFERENT
  }

  // Both are keyed by namespace: only two names in one namespace can show a difference.
  private final Map<String, Set<String>> addresses = new HashMap<>();
  private final Map<String, Set<String>> identifiers = new HashMap<>();
  private @Nullable Node resource;
  private @Nullable String type;

  private Identity() {}

  /** Gathers what a Reference element and its target say. */
  public static Identity of(Node reference, Scope scope) {
    Identity identity = new Identity();
    identity.learn(reference, scope);
    return identity;
  }

  /** Gathers what a Reference from outside says, with what each of some bundles knows of it. */
  public static Identity ofOutside(Node reference, List<Scope> bundles) {
    Identity identity = of(reference, Scope.NONE);
    bundles.forEach(bundle -> identity.learn(reference, bundle));
    identity.addresses.remove("#");
    return identity;
  }

  /** Returns the target's type, if the reference shows it. */
  public @Nullable String type() {
    return type;
  }

  public boolean mayBe(String resourceType) {
    return type == null || type.equals(resourceType);
  }

  /** Returns the target, or an empty node if it is not at hand. */
  public Node resource() {
    return requireNonNullElse(resource, Node.EMPTY);
  }

  /** Compares two; evidence both ways, like none, leaves the matter open. */
  public Match compare(Identity other) {
    Set<Match> evidence = EnumSet.noneOf(Match.class);
    weigh(addresses, other.addresses, evidence);
    weigh(identifiers, other.identifiers, evidence);
    return evidence.size() == 1 ? evidence.iterator().next() : Match.UNKNOWN;
  }

  private static void weigh(
      Map<String, Set<String>> ours, Map<String, Set<String>> theirs, Set<Match> evidence) {
    boolean oursIsSmaller = ours.size() <= theirs.size();
    (oursIsSmaller ? ours : theirs)
        .forEach(
            (namespace, names) -> {
              Set<String> others = (oursIsSmaller ? theirs : ours).get(namespace);
              if (others != null) {
                evidence.add(Collections.disjoint(names, others) ? Match.DIFFERENT : Match.SAME);
              }
            });
  }

  private void learn(Node reference, Scope scope) {
    addIdentifier(reference.one("identifier"));
    type = type == null ? Targets.named(reference.text("type")) : type;
    String url = reference.text("reference");
    if (url == null) {
      return;
    }
    Link link = Link.parse(url);
    addAddress(url);
    if (link != null && link.base().isEmpty()) {
      addAddress(scope.base() + link.relative());
    }
    type = link == null ? type : link.type();
    Node target = scope.resolve(url);
    Node entry = scope.entry(url);
    String fullUrl = entry == null ? null : entry.text("fullUrl");
    // The same type and id on another server need not be the same thing.
    boolean elsewhere =
        link != null && !link.base().isEmpty() && !link.unversioned().equals(fullUrl);
    if (target == null || elsewhere) {
      return;
    }
    resource = target;
    type = target.resourceType();
    target.all("identifier").forEach(this::addIdentifier);
    if (fullUrl != null) {
      addAddress(fullUrl);
    }
    if (entry != null && target.has("id")) {
      addAddress(type + "/" + target.text("id"));
    }
  }

  private void addAddress(String url) {
    Link link = Link.parse(url);
    if (link != null) {
      add(addresses, link.base(), link.relative());
    } else if (url.startsWith("#")) {
      add(addresses, "#", url);
    } else {
      // Two UUIDs name two things, but two other URLs may name one.
      add(addresses, url.startsWith("urn:uuid:") ? "urn:uuid:" : url, url);
    }
  }

  private void addIdentifier(Node identifier) {
    String system = identifier.text("system");
    String value = identifier.text("value");
    if (system != null && value != null) {
      add(identifiers, system, value);
    }
  }

  private static void add(Map<String, Set<String>> names, String namespace, String name) {
    names.computeIfAbsent(namespace, unused -> new HashSet<>()).add(name);
  }
}
