package org.patientcomms.erequesting;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.internal.identity.Located;

/** Tells which of several versions of one resource stands. */
final class Versions {

  private Versions() {}

  /** Returns the newest, or several if nothing shows which that is. */
  static List<Located> newest(List<Located> versions) {
    // A version id need not be a number, nor run in order, so the times come first.
    return newest(newest(versions, version -> version.meta().lastUpdated()), Versions::number);
  }

  /**
   * Leaves out each of one thing's records that has a newer version under the same id on the same
   * server.
   */
  static Stream<Located> newestOfEach(Stream<Located> records) {
    return records
        .collect(
            Collectors.<Located, Object>groupingBy(
                record -> Objects.<Object>requireNonNullElse(record.address(), record)))
        .values()
        .stream()
        .flatMap(versions -> newest(versions).stream());
  }

  /** Keeps those with the greatest key, or all unless each has one. */
  private static <K extends Comparable<K>> List<Located> newest(
      List<Located> versions, Function<Located, Optional<K>> key) {
    if (versions.stream().map(key).anyMatch(Optional::isEmpty)) {
      return versions;
    }
    Optional<K> greatest =
        versions.stream().map(key).flatMap(Optional::stream).max(Comparator.naturalOrder());
    return versions.stream().filter(version -> key.apply(version).equals(greatest)).toList();
  }

  private static Optional<Long> number(Located version) {
    return Optional.ofNullable(version.scope().version())
        .filter(id -> id.matches("[0-9]{1,18}"))
        .map(Long::valueOf);
  }
}
