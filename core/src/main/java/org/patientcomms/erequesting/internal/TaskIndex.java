package org.patientcomms.erequesting.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.Problem;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.problems.Rule;

/** The sound Tasks of a search, under the requests that are their focus. */
public final class TaskIndex {

  private final Map<Object, Set<Identity>> requests = new HashMap<>();
  private final IdentityIndex<Map.Entry<Identity, CommunicationTask>> byFocus =
      new IdentityIndex<>();
  private final List<Problem> problems = new ArrayList<>();

  public TaskIndex(
      WhoIsWho who,
      Stream<ParsedEntry<?>> allRequests,
      List<ParsedEntry<CommunicationTask>> tasks) {
    allRequests.forEach(
        found ->
            requests
                .computeIfAbsent(found.value(), unused -> new LinkedHashSet<>())
                .add(who.identify(found.located())));
    Set<Located> newest =
        tasks.stream()
            .map(found -> who.identify(found.located()))
            .distinct()
            .flatMap(task -> who.newestOfEach(task.resources()).stream())
            .collect(Collectors.toSet());
    Map<Identity, List<Identity>> subjects = new HashMap<>();
    for (ParsedEntry<CommunicationTask> task : tasks) {
      if (!task.isSound() || !newest.contains(task.located())) {
        continue;
      }
      OrderView view = new OrderView(task.located());
      Identity focus = who.identify(view.focus(), RequestView.TYPE);
      // Only here, with every page, is it known which records are linked.
      if (focus.isSure()
          && subjects.computeIfAbsent(focus, request -> subjectsOf(request, who)).stream()
              .anyMatch(who.patient(view.patient())::differsFrom)) {
        problems.add(
            new Problem(
                Problem.Severity.ERROR,
                "Bundle.entry[" + task.located().position() + "].resource.ofType(Task).for",
                Rule.WRONG_PATIENT.code(),
                "must be the subject of the request that is the focus"));
      } else {
        byFocus.add(focus, Map.entry(focus, task.value()));
      }
    }
  }

  public List<CommunicationTask> tasksOf(Object request) {
    return requests.getOrDefault(request, Set.of()).stream()
        .flatMap(identity -> byFocus.meeting(identity).filter(task -> task.getKey().is(identity)))
        .map(Map.Entry::getValue)
        .distinct()
        .toList();
  }

  public List<Problem> problems() {
    return problems;
  }

  private static List<Identity> subjectsOf(Identity request, WhoIsWho who) {
    return who.newestOfEach(request.resources()).stream()
        .map(version -> who.patient(new OrderView(version).patient()))
        .toList();
  }
}
