package org.patientcomms.erequesting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.erequesting.internal.Found;
import org.patientcomms.erequesting.internal.RequestView;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.References;

/** The sound Tasks of a search, under the requests that are their focus. */
final class TaskIndex {

  private final Map<Object, Set<Identity>> requests = new HashMap<>();
  private final IdentityIndex<Map.Entry<Identity, CommunicationTask>> byFocus =
      new IdentityIndex<>();

  private final List<CommunicationTask> withoutRequests = new ArrayList<>();

  private final List<Problem> problems = new ArrayList<>();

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
        Identity patient =
            who.identify(References.mention(task.value().patient()), task.scope(), "Patient");
        // Only here, with every page, is it known which records are linked.
        if (focus.isSure()
            && focus
                .resources()
                .anyMatch(request -> new OrderView(request).isForAnotherThan(patient, who))) {
          problems.add(
              new Problem(
                  Problem.Severity.ERROR,
                  "Bundle.entry[" + task.scope().position() + "].resource.ofType(Task).for",
                  Rule.WRONG_PATIENT.code(),
                  "must be the subject of the request that is the focus"));
          continue;
        }
        byFocus.add(focus, Map.entry(focus, task.value()));
        if (focus.resources().findAny().isEmpty()
            && task.value().status() != CommunicationTask.Status.CANCELLED
            && who.is(References.mention(task.value().focus()), task.scope(), RequestView.TYPE)) {
          withoutRequests.add(task.value());
        }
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

  /** Returns the requisition of each Task that shows a request to be missing. */
  Stream<BusinessId> ofMissingRequests() {
    return withoutRequests.stream().map(CommunicationTask::groupIdentifier);
  }

  List<Problem> problems() {
    return problems;
  }
}
