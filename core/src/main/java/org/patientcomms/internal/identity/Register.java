package org.patientcomms.internal.identity;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Who is who among the things of one resource type. Immutable once it is made.
 *
 * <p>Entries and links tie names for certain. Contained copies and references tie them only where
 * that joins nothing that plainly differs.
 */
final class Register {

  private record PatientLink(Located patient, Mention other) {}

  private static final String PATIENT = "Patient";
  private static final int ROUNDS = 8;

  private final String type;
  private final WhoIsWho document;

  /** What holds each name: one thing, unless resources share it. */
  private final Map<Name, Set<Thing>> holders = new HashMap<>();

  private final Map<Located, Thing> described = new HashMap<>();
  private final Set<Name> addresses = new HashSet<>();

  // What a URL falls back on when no entry has it: a relative one any entry with its id, and an
  // absolute one only an entry that names no server.
  private final Map<String, Set<Thing>> byId = new HashMap<>();
  private final Map<String, Set<Thing>> byIdOnNoServer = new HashMap<>();

  Register(String type, WhoIsWho document) {
    this.type = type;
    this.document = document;
    List<Located> resources = document.resources(type);
    Map<String, Thing> versions = new HashMap<>();
    resources.forEach(resource -> enter(resource, versions));
    refresh();
    tieEntriesWithOneAddress();
    tieCopies();
    if (type.equals(PATIENT)) {
      tieLinks(resources);
    }
    tieReferences();
  }

  Identity identify(Located resource) {
    return Identity.of(thingOf(resource));
  }

  Identity identify(Mention mention, Scope scope) {
    return Identity.of(parts(mention, scope, false), mention);
  }

  private void enter(Located resource, Map<String, Thing> versions) {
    Thing thing = Thing.of(resource);
    Scope scope = resource.scope();
    String id = resource.resource().text("id");
    described.put(resource, thing);
    if (resource.isContained()) {
      thing.add(Name.of(Name.Sort.CONTAINER, scope, "#" + id));
    } else {
      enterEntry(thing, scope, id);
    }
    thing.forEachName(
        name -> {
          if (!name.space().isOfEntries()) {
            Multimaps.put(holders, name, thing);
          }
        });
    String lineage = scope.fullUrl() != null || scope.version() == null ? scope.fullUrl() : id;
    if (lineage != null && !resource.isContained()) {
      versions.computeIfAbsent(lineage, unused -> thing).tie(thing);
    }
  }

  private void enterEntry(Thing thing, Scope scope, @Nullable String id) {
    String serial = Integer.toString(described.size());
    thing.add(
        scope.bundle().isPage()
            ? Name.of(Name.Sort.SEARCH, "", serial)
            : Name.of(Name.Sort.BUNDLE, scope.bundle(), serial));
    String fullUrl = scope.fullUrl();
    Link link = fullUrl == null ? null : Link.parse(fullUrl);
    String server = document.serverOf(scope);
    if (link != null) {
      address(thing, Name.of(Name.Sort.SERVER, server, link.id()));
    } else if (fullUrl != null) {
      thing.add(Name.ofUrl(fullUrl));
    }
    if (id != null) {
      address(thing, Name.of(Name.Sort.SERVER, server, id));
      Multimaps.put(byId, id, thing);
      if (scope.base().isEmpty()) {
        Multimaps.put(byIdOnNoServer, id, thing);
      }
    }
  }

  private void address(Thing thing, Name address) {
    thing.add(address);
    addresses.add(address);
  }

  /** One resource may stand under a new UUID in each Bundle, but keeps its identifiers. */
  private void tieEntriesWithOneAddress() {
    for (Name address : addresses) {
      Set<Thing> entries = requireNonNull(holders.get(address));
      if (entries.size() > 1
          && Ties.disputedAmong(entries).stream().allMatch(Name.Space::isOfEntries)) {
        entries.forEach(entries.iterator().next()::tie);
      }
    }
    refresh();
  }

  /** A contained resource is a copy of whatever has its identifier. Two entries never are. */
  private void tieCopies() {
    Ties ties = new Ties();
    for (Set<Thing> sharing :
        new HashSet<>(holders.values().stream().filter(things -> things.size() > 1).toList())) {
      if (sharing.stream().filter(Thing::isEntry).count() < 2 && agree(sharing)) {
        Thing hub =
            sharing.stream().filter(Thing::isEntry).findAny().orElse(sharing.iterator().next());
        sharing.forEach(thing -> ties.propose(hub, thing));
      }
    }
    ties.settle();
    refresh();
  }

  private static boolean agree(Set<Thing> things) {
    Iterator<Thing> each = things.iterator();
    return things.size() == 2
        ? !each.next().clashesWith(each.next())
        : Ties.disputedAmong(things).isEmpty();
  }

  private void tieLinks(List<Located> patients) {
    List<PatientLink> open = new ArrayList<>();
    for (Located patient : patients) {
      patient.resource().all("link").stream()
          .map(link -> Mention.of(link.one("other")))
          .filter(other -> document.mayBe(other, patient.scope(), type))
          .forEach(other -> open.add(new PatientLink(patient, other)));
    }
    if (open.isEmpty()) {
      return;
    }
    // A link is a reference too, and ties nothing if it conflicts with another.
    Ties ties = new Ties();
    open.forEach(link -> ties.proposeAll(targetsOf(link)));
    ties.settle();
    refresh();
    // A name that several records share may come to mean one, once those are linked.
    for (int round = 0; round < ROUNDS; round++) {
      Map<PatientLink, Set<Thing>> targets =
          open.stream().distinct().collect(Collectors.toMap(link -> link, this::targetsOf));
      if (!open.removeIf(link -> !requireNonNull(targets.get(link)).isEmpty())) {
        break;
      }
      targets.forEach((link, things) -> things.forEach(thingOf(link.patient)::tie));
      refresh();
    }
    tieCopies();
  }

  /** Returns what a link surely names, other than its own Patient. */
  private Set<Thing> targetsOf(PatientLink link) {
    Thing self = thingOf(link.patient);
    Scope scope = link.patient.scope();
    Token own = link.other.identifier();
    Set<Thing> byUrl =
        Identity.of(parts(new Mention(link.other.url(), null, null), scope, true), link.other)
            .surely();
    if (byUrl.contains(self)) {
      return Set.of();
    }
    if (own != null && !byUrl.isEmpty() && holding(own.name(), true).contains(self)) {
      // Both records may have the number, so the URL decides, unless its Patient has another.
      return byUrl.stream().anyMatch(Thing.named(own.name())::clashesWith) ? Set.of() : byUrl;
    }
    // A record that keeps the old number of another, and links to that number, means the other.
    return Identity.of(
            parts(link.other, scope, true).stream()
                .map(
                    holding ->
                        holding.size() == 2
                            ? holding.stream()
                                .filter(thing -> !thing.equals(self))
                                .collect(Collectors.toSet())
                            : holding)
                .toList(),
            link.other)
        .surely();
  }

  private Thing thingOf(Located resource) {
    return requireNonNull(described.get(resource)).root();
  }

  private void tieReferences() {
    Ties ties = new Ties();
    for (WhoIsWho.Use use : document.references()) {
      if (use.type() == null || use.type().equals(type)) {
        Set<Thing> things =
            Identity.of(parts(use.mention(), use.scope(), true), use.mention()).surely();
        things.forEach(thing -> thing.hasType |= use.type() != null);
        ties.proposeAll(things);
      }
    }
    ties.settle();
    refresh();
  }

  /** Returns, for each name in a reference, the things that hold it. */
  private List<Set<Thing>> parts(Mention mention, Scope scope, boolean enters) {
    List<Set<Thing>> parts = new ArrayList<>(3);
    String url = mention.url();
    Link link = url == null || url.indexOf('?') >= 0 ? null : Link.parse(url);
    if (link != null) {
      boolean isRelative = link.base().isEmpty();
      Name address =
          Name.of(Name.Sort.SERVER, isRelative ? document.serverOf(scope) : link.base(), link.id());
      parts.add(holding(address, enters));
      Set<Thing> fallback =
          addresses.contains(address) ? null : (isRelative ? byId : byIdOnNoServer).get(link.id());
      if (fallback != null) {
        parts.add(fallback);
      }
    } else if ("#".equals(url) && described.containsKey(scope.self())) {
      parts.add(Set.of(thingOf(scope.self())));
    } else if (url != null && url.startsWith("#")) {
      parts.add(holding(Name.of(Name.Sort.CONTAINER, scope, url), enters));
    } else if (url != null && mention.searched().isEmpty()) {
      parts.add(holding(Name.ofUrl(url), enters));
    }
    mention.identifiers().forEach(token -> parts.add(holding(token.name(), enters)));
    return parts;
  }

  private Set<Thing> holding(Name name, boolean enters) {
    Set<Thing> things = holders.get(name);
    if (things == null) {
      things = Set.of(Thing.named(name));
      if (enters) {
        holders.put(name, things);
      }
    }
    return things;
  }

  /** Puts in place of each thing what it has been tied into. */
  private void refresh() {
    holders.replaceAll((name, things) -> roots(things));
    byId.replaceAll((id, things) -> roots(things));
    byIdOnNoServer.replaceAll((id, things) -> roots(things));
  }

  private static Set<Thing> roots(Set<Thing> things) {
    return things.stream().allMatch(thing -> thing.root().equals(thing))
        ? things
        : things.stream().map(Thing::root).collect(Collectors.toUnmodifiableSet());
  }
}
