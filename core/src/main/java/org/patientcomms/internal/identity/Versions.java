package org.patientcomms.internal.identity;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.internal.tree.Node;

/** Tells which of several versions of one resource stands. */
public final class Versions {
  private Versions() {}

  /**
   * Leaves out each of one thing's records that has a newer version, or that only repeats another.
   * Several versions stay if nothing shows which is the newest.
   */
  static List<Located> newestOfEach(List<Located> all) {
    // A record on no server is a version of the one with its id, unless two servers have that.
    boolean isOneServer =
        all.stream()
                .map(record -> record.base())
                .filter(base -> !base.isEmpty())
                .distinct()
                .limit(2)
                .count()
            < 2;
    return all.stream()
        .collect(
            Collectors.groupingBy(
                record ->
                    isOneServer && !record.isContained() && record.id() != null
                        ? record.id()
                        : record.lineage(),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .flatMap(versions -> distinct(newest(versions)))
        .toList();
  }

  /** Returns the newest, or several if nothing shows which that is. */
  public static List<Located> newest(List<Located> versions) {
    // A version id need not be a number, nor run in order, so the times come first.
    return greatest(greatest(versions, version -> version.meta().lastUpdated()), Versions::number);
  }

  /** Keeps those with the greatest key, or all unless each has one. */
  public static <T, K extends Comparable<K>> List<T> greatest(
      List<T> items, Function<T, Optional<K>> key) {
    if (items.size() < 2 || items.stream().map(key).anyMatch(Optional::isEmpty)) {
      return items;
    }
    Optional<K> greatest =
        items.stream().map(key).flatMap(Optional::stream).max(Comparator.naturalOrder());
    return items.stream().filter(item -> key.apply(item).equals(greatest)).toList();
  }

  private static Stream<Located> distinct(List<Located> versions) {
    Set<Node> seen = new HashSet<>();
    return versions.stream()
        .filter(version -> versions.size() == 1 || seen.add(version.resource()));
  }

  private static Optional<Long> number(Located version) {
    return Optional.ofNullable(version.meta().versionId())
        .filter(id -> id.matches("[0-9]{1,18}"))
        .map(Long::valueOf);
  }
}
