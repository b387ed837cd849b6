package org.patientcomms.erequesting;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.erequesting.internal.Found;
import org.patientcomms.erequesting.internal.RequestView;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.records.References;

/** The sound Tasks of a search, under the requests that are their focus. */
final class TaskIndex {

  private final Map<Object, Set<Identity>> requests = new HashMap<>();
  private final IdentityIndex<Map.Entry<Identity, CommunicationTask>> byFocus =
      new IdentityIndex<>();

  TaskIndex(WhoIsWho who, Stream<Found<?>> allRequests, List<Found<CommunicationTask>> tasks) {
    allRequests.forEach(
        found ->
            requests
                .computeIfAbsent(found.value(), unused -> new LinkedHashSet<>())
                .add(who.identify(found.scope().self())));
    Set<Located> newest =
        tasks.stream()
            .map(found -> who.identify(found.scope().self()))
            .distinct()
            .flatMap(task -> Versions.newestOfEach(task.resources()))
            .collect(Collectors.toSet());
    for (Found<CommunicationTask> task : tasks) {
      if (task.isSound() && newest.contains(task.scope().self())) {
        Identity focus =
            who.identify(References.mention(task.value().focus()), task.scope(), RequestView.TYPE);
        byFocus.add(focus, Map.entry(focus, task.value()));
      }
    }
  }

  List<CommunicationTask> tasksOf(Object request) {
    return requests.getOrDefault(request, Set.of()).stream()
        .flatMap(identity -> byFocus.meeting(identity).filter(task -> task.getKey().is(identity)))
        .map(Map.Entry::getValue)
        .distinct()
        .toList();
  }
}
