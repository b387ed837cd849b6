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
import java.util.stream.Stream;

/**
 * Who is who among the things of one resource type. Immutable once it is made.
 *
 * <p>Entries and links tie names for certain. Contained copies and references tie them only where
 * that joins nothing that plainly differs.
 */
final class NameRegister {

  private record PatientLink(Located patient, ReferenceView other) {}

  private static final String PATIENT = "Patient";
  private static final int ROUNDS = 8;

  private final String type;
  private final WhoIsWho document;

  /** What holds each name: one thing, unless resources share it. */
  private final Map<Name, Set<TiedNames>> holders = new HashMap<>();

  private final Map<Located, TiedNames> described = new HashMap<>();
  private final CallersLinks callers;

  NameRegister(String type, WhoIsWho document) {
    this.type = type;
    this.document = document;
    List<Located> resources = document.resources(type);
    Map<Object, TiedNames> versions = new HashMap<>();
    resources.forEach(resource -> enter(resource, versions));
    refresh();
    tieEntriesWithOneAddress();
    nameEntriesOnNoServer();
    tieEntriesOfTwoBundles(resources);
    tieCopies();
    if (type.equals(PATIENT)) {
      tieLinks(resources.stream().filter(patient -> !document.isSuperseded(patient)).toList());
    }
    tieReferences();
    callers = new CallersLinks(document, holders);
  }

  Identity identify(Located resource) {
    return Identity.of(thingOf(resource));
  }

  Identity identify(ReferenceView mention) {
    return Identity.of(parts(mention, false), mention);
  }

  /** Returns the other records that share an identifier with something, and may be it. */
  Stream<Located> twinsOf(Identity identity) {
    Set<TiedNames> twins = new HashSet<>();
    for (TiedNames thing : identity.things()) {
      thing.forEachName(
          name -> {
            Set<TiedNames> sharing =
                name.is(Name.Sort.SYSTEM) ? holders.getOrDefault(name, Set.of()) : Set.of();
            if (sharing.size() <= Identity.MOST_ALTERNATIVES) {
              sharing.stream()
                  .filter(other -> other.compare(thing) == Match.UNKNOWN)
                  .forEach(twins::add);
            }
          });
    }
    return twins.stream().flatMap(twin -> twin.resources().stream());
  }

  private void enter(Located resource, Map<Object, TiedNames> versions) {
    TiedNames thing = TiedNames.of(resource, document.identifiersOf(resource), document.now());
    described.put(resource, thing);
    for (Name name : document.namesOf(resource)) {
      Multimaps.put(holders, name, thing);
      if (!name.is(Name.Sort.URL) && !name.is(Name.Sort.ANY_SERVER)) {
        thing.add(name);
      }
    }
    if (resource.isContained()) {
      return;
    }
    LinkedBundle bundle = document.bundleOf(resource);
    thing.add(Name.of(Name.Sort.ENTRY, bundle, Integer.toString(described.size())));
    String address = resource.restfulAddress();
    if (address != null && bundle.isOn(resource.base())) {
      thing.add(bundle.local(address));
    }
    // The versions of a resource are one thing, whatever has become of its identifiers.
    String url =
        resource.fullUrl() != null || resource.meta().versionId() == null
            ? resource.fullUrl()
            : resource.id();
    if (url != null) {
      versions
          .computeIfAbsent(address != null ? url : List.of(bundle, url), unused -> thing)
          .tie(thing);
    }
  }

  /** One resource may stand under a new UUID on each page, but keeps its identifiers. */
  private void tieEntriesWithOneAddress() {
    holders.forEach(
        (name, entries) -> {
          if (entries.size() > 1
              && (name.is(Name.Sort.LOCAL) || name.is(Name.Sort.URL))
              && Ties.disputedAmong(roots(entries)).stream()
                  .allMatch(space -> space.sort() == Name.Sort.ENTRY)) {
            entries.forEach(entries.iterator().next()::tie);
          }
        });
    refresh();
  }

  /**
   * A link that falls back on an entry gives it the link's own address, unless another has that.
   */
  private void nameEntriesOnNoServer() {
    Map<Name, Set<TiedNames>> unheld = new HashMap<>();
    for (WhoIsWho.Use use : document.references()) {
      List<Name> addresses =
          type.equals(use.type()) ? document.addressesIn(use.mention()) : List.of();
      Set<TiedNames> entries = addresses.size() == 2 ? holders.get(addresses.get(0)) : null;
      if (entries != null && entries.size() == 1) {
        entries.iterator().next().add(addresses.get(1));
        Multimaps.put(unheld, addresses.get(1), entries.iterator().next());
      }
    }
    unheld.forEach(holders::putIfAbsent);
  }

  /** An id on no named server means the same in another Bundle only if an identifier does too. */
  private void tieEntriesOfTwoBundles(List<Located> resources) {
    if (!document.hasSeveralBundles()) {
      return;
    }
    Map<List<Object>, List<Located>> alike = new HashMap<>();
    for (Located entry : resources) {
      String id = entry.isContained() ? null : entry.id();
      for (IdentifierValue token : document.identifiersOf(entry)) {
        if (id != null && !token.isCard()) {
          alike.computeIfAbsent(List.of(id, token.name()), unused -> new ArrayList<>()).add(entry);
        }
      }
    }
    Ties ties = new Ties();
    for (List<Located> entries : alike.values()) {
      Set<TiedNames> things = entries.stream().map(this::thingOf).collect(Collectors.toSet());
      long servers =
          entries.stream()
              .map(entry -> entry.base())
              .filter(base -> !base.isEmpty())
              .distinct()
              .count();
      if (things.size() > 1 && servers < 2 && agree(things)) {
        things.forEach(thing -> ties.propose(thingOf(entries.get(0)), thing));
      }
    }
    ties.settle();
    refresh();
  }

  /** A contained resource is a copy of whatever has its identifier. Two entries never are. */
  private void tieCopies() {
    Ties ties = new Ties();
    for (Set<TiedNames> sharing :
        new HashSet<>(holders.values().stream().filter(things -> things.size() > 1).toList())) {
      if (sharing.stream().filter(TiedNames::isEntry).count() < 2 && agree(sharing)) {
        TiedNames hub =
            sharing.stream().filter(TiedNames::isEntry).findAny().orElse(sharing.iterator().next());
        sharing.forEach(thing -> ties.propose(hub, thing));
      }
    }
    ties.settle();
    refresh();
  }

  private static boolean agree(Set<TiedNames> things) {
    Iterator<TiedNames> each = things.iterator();
    return things.size() == 2
        ? !each.next().clashesWith(each.next())
        : Ties.disputedAmong(things).isEmpty();
  }

  private void tieLinks(List<Located> patients) {
    List<PatientLink> open = new ArrayList<>();
    for (Located patient : patients) {
      patient.resource().all("link").stream()
          .map(link -> ReferenceView.of(link.one("other"), patient))
          .filter(other -> document.mayBe(other, type))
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
      Map<PatientLink, Set<TiedNames>> targets =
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
  private Set<TiedNames> targetsOf(PatientLink link) {
    TiedNames self = thingOf(link.patient);

    IdentifierValue own = link.other.identifier();
    Set<TiedNames> byUrl =
        Identity.of(parts(ReferenceView.ofUrl(link.other.url(), link.patient), true), link.other)
            .surely();
    if (byUrl.contains(self)) {
      return Set.of();
    }
    if (own != null && !byUrl.isEmpty() && holding(own, true).contains(self)) {
      // Both records may have the number, so the URL decides, unless its Patient has another.
      return byUrl.stream().anyMatch(TiedNames.named(own.names())::clashesWith) ? Set.of() : byUrl;
    }
    // A record that keeps the old number of another, and links to that number, means the other.
    return Identity.of(
            parts(link.other, true).stream()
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

  private TiedNames thingOf(Located resource) {
    return requireNonNull(described.get(resource)).root();
  }

  private void tieReferences() {
    Ties ties = new Ties();
    for (WhoIsWho.Use use : document.references()) {
      if (use.type() == null || use.type().equals(type)) {
        Set<TiedNames> things = Identity.of(parts(use.mention(), true), use.mention()).surely();
        things.forEach(thing -> thing.hasType |= use.type() != null);
        ties.proposeAll(things);
      }
    }
    ties.settle();
    refresh();
  }

  /** Returns, for each name in a reference, the things that hold it. */
  private List<Set<TiedNames>> parts(ReferenceView mention, boolean enters) {
    List<Set<TiedNames>> parts = new ArrayList<>(3);
    String url = mention.url();
    Located scope = mention.from();
    Link link =
        url == null || url.indexOf('?') >= 0 || !scope.equals(Located.NONE)
            ? null
            : Link.parse(url);
    if (link != null) {
      parts.add(callers.resolve(link));
    } else if ("#".equals(url) && described.containsKey(scope)) {
      parts.add(Set.of(thingOf(scope)));
    } else {
      document
          .addressesIn(mention)
          .forEach(address -> parts.add(holding(List.of(address), enters)));
    }
    for (IdentifierValue token : mention.identifiers()) {
      if (!enters || !token.isCard()) {
        parts.add(holding(token, enters));
      }
    }
    return parts;
  }

  private Set<TiedNames> holding(IdentifierValue identifier, boolean enters) {
    return holding(identifier.names(), enters);
  }

  /**
   * Returns what holds the first of some names, which is a new thing with them all if none does.
   */
  private Set<TiedNames> holding(List<Name> names, boolean enters) {
    Name name = names.get(0);
    Set<TiedNames> things = holders.get(name);
    if (things == null) {
      things = Set.of(TiedNames.named(names));
      if (enters && !name.is(Name.Sort.CARD)) {
        holders.put(name, things);
      }
    }
    return things;
  }

  /** Puts in place of each thing what it has been tied into. */
  private void refresh() {
    holders.replaceAll((name, things) -> roots(things));
  }

  private static Set<TiedNames> roots(Set<TiedNames> things) {
    return things.stream().allMatch(thing -> thing.root().equals(thing))
        ? things
        : things.stream().map(TiedNames::root).collect(Collectors.toUnmodifiableSet());
  }
}
