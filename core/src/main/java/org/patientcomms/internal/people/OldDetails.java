package org.patientcomms.internal.people;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The addresses or contact points that any of someone's records has ended, and that no other may
 * give. A record that also has one in use has not ended it.
 *
 * @param <D> the kind of detail
 */
final class OldDetails<D extends Detail<D>> {
  private final Map<String, Set<D>> byKey = new HashMap<>();

  OldDetails(Stream<PersonRecord> records, BiFunction<PersonRecord, Validity, Stream<D>> details) {
    records.forEach(
        record -> {
          Map<String, List<D>> inUse =
              details.apply(record, Validity.IN_USE).collect(Collectors.groupingBy(Detail::key));
          details
              .apply(record, Validity.ENDED)
              .filter(
                  old -> inUse.getOrDefault(old.key(), List.of()).stream().noneMatch(old::isSameAs))
              .forEach(old -> byKey.computeIfAbsent(old.key(), unused -> new HashSet<>()).add(old));
        });
  }

  boolean has(D detail) {
    return byKey.getOrDefault(detail.key(), Set.of()).stream().anyMatch(detail::isSameAs);
  }
}
