package org.patientcomms.erequesting.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Link;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Match;
import org.patientcomms.internal.identity.Versions;
import org.patientcomms.internal.identity.WhoIsWho;

/**
 * Finds what may be the same order, request or Task in another Bundle, where nothing ties the two:
 * it has the same id, patient and requisition. It lends nothing, but what has stopped it may have
 * stopped this one.
 */
final class Namesakes {
  private record Key(String address, Identity patient, Identity requisition) {}

  private final WhoIsWho who;
  private final Requisitions requisitions;
  private final Map<Key, Set<Identity>> byKey = new HashMap<>();

  Namesakes(WhoIsWho who, Requisitions requisitions) {
    this.who = who;
    this.requisitions = requisitions;
    Stream.of(OrderView.SINGLE, OrderView.TASK, RequestView.TYPE)
        .filter(unused -> who.hasSeveralBundles())
        .flatMap(type -> who.resources(type).stream())
        .forEach(this::file);
  }

  /** Returns what some records describe, and then its namesakes. */
  Stream<Identity> and(Identity own, List<Located> records) {
    return Stream.concat(
        Stream.of(own),
        records.stream()
            .filter(unused -> !byKey.isEmpty())
            .flatMap(
                record ->
                    byKey.getOrDefault(keyOf(record.address(), record), Set.of()).stream()
                        .limit(Identity.MOST_ALTERNATIVES))
            .filter(other -> other.compare(own) == Match.UNKNOWN)
            .distinct());
  }

  /** Whether any version that may be the newest, of something or of a namesake, has stopped. */
  boolean hasStopped(Identity own) {
    List<Located> records = who.newestOfEach(own.resources());
    List<Located> all =
        and(own, records)
            .skip(1)
            .flatMap(Identity::resources)
            .collect(Collectors.toCollection(ArrayList::new));
    all.addAll(records);
    return Stream.concat(records.stream(), Versions.newest(all).stream())
        .anyMatch(version -> new OrderView(version).hasStopped());
  }

  private void file(Located record) {
    if (record.id() != null && !record.isContained()) {
      add(keyOf(record.address(), record), who.identify(record));
    }
    Stream.concat(
            Stream.of(new OrderView(record).focus()), new OrderView(record).replaces().stream())
        .forEach(
            mention -> {
              Link link = Link.parse(requireNonNullElse(mention.url(), ""));
              if (link != null) {
                add(keyOf(link.relative(), record), who.identify(mention, link.type()));
              }
            });
  }

  private void add(Key key, Identity identity) {
    if (key.patient.hasName()) {
      byKey.computeIfAbsent(key, unused -> new HashSet<>()).add(identity);
    }
  }

  private Key keyOf(String address, Located record) {
    return new Key(address, who.patient(new OrderView(record).patient()), requisitions.of(record));
  }
}
