package org.patientcomms.internal.identity;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.rules.Targets;
import org.patientcomms.internal.tree.Node;

/** All that is known of which thing a reference means, for telling whether two mean the same. */
public final class Identity {

  /** The outcome of a comparison. */
  public enum Match {
    SAME,
    UNKNOWN,
    DIFFERENT
  }

  private static final String LOCAL = "#";
  private static final String UUID_URN = "urn:uuid:";

  private final Aliases addresses = new Aliases();
  private final List<Aliases> identifiers = new ArrayList<>();

  /** The entry that it is in each bundle: a bundle holds one thing once. */
  private final IdentityHashMap<BundleIndex, Node> entries = new IdentityHashMap<>(2);

  private final @Nullable String url;
  private Node resource = Node.EMPTY;
  private @Nullable String type;

  private Identity(Node reference) {
    url = reference.text("reference");
    type = Targets.named(reference.text("type"));
    identifiers.add(Aliases.ofIdentifiers(reference));
  }

  /** Gathers what a Reference element and its target say. */
  public static Identity of(Node reference, Scope scope) {
    Identity identity = new Identity(reference);
    identity.learn(scope);
    return identity;
  }

  /** Gathers what a Reference from outside says, with what each of some bundles knows of it. */
  public static Identity ofOutside(Node reference, List<Scope> bundles) {
    Identity identity = of(reference, Scope.NONE);
    bundles.forEach(identity::learn);
    identity.addresses.forget(LOCAL);
    return identity;
  }

  /** Whether two sets share a member, in time that follows the smaller. */
  public static boolean overlap(Set<String> one, Set<String> other) {
    return one.size() <= other.size()
        ? one.stream().anyMatch(other::contains)
        : overlap(other, one);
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
    return resource;
  }

  /** Compares two; evidence both ways, like none, leaves the matter open. */
  public Match compare(Identity other) {
    Set<Match> evidence = evidence(other);
    // Linked Patients may be one person under two records.
    if (resource.has("link") || other.resource.has("link")) {
      evidence.remove(Match.DIFFERENT);
    }
    return evidence.size() == 1 ? evidence.iterator().next() : Match.UNKNOWN;
  }

  /**
   * Whether two references in one document differ, where one author would not give a thing two
   * UUIDs.
   */
  public boolean plainlyDiffersFrom(Identity other) {
    Set<Match> evidence = evidence(other);
    boolean twoUuids =
        url != null
            && other.url != null
            && url.startsWith(UUID_URN)
            && other.url.startsWith(UUID_URN);
    return !evidence.contains(Match.SAME) && (twoUuids || evidence.contains(Match.DIFFERENT));
  }

  @SuppressWarnings("ReferenceEquality") // Two entries may be equal and yet be two.
  private Set<Match> evidence(Identity other) {
    Set<Match> evidence = EnumSet.noneOf(Match.class);
    addresses.weigh(other.addresses, evidence);
    entries.forEach(
        (bundle, entry) -> {
          if (other.entries.containsKey(bundle)) {
            evidence.add(other.entries.get(bundle) == entry ? Match.SAME : Match.DIFFERENT);
          }
        });
    identifiers.forEach(ours -> other.identifiers.forEach(theirs -> ours.weigh(theirs, evidence)));
    return evidence;
  }

  private void learn(Scope scope) {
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
    identifiers.add(scope.identifiersOf(target));
    if (entry != null) {
      entries.put(scope.bundle(), entry);
      Stream.ofNullable(fullUrl).forEach(this::addAddress);
      Stream.ofNullable(target.text("id")).forEach(id -> addAddress(type + "/" + id));
    }
  }

  private void addAddress(String address) {
    Link link = Link.parse(address);
    if (link != null) {
      addresses.add(link.base(), link.relative());
    } else {
      // Any other URL, a UUID too, may be just one more name for the same thing.
      addresses.add(address.startsWith(LOCAL) ? LOCAL : address, address);
    }
  }
}
