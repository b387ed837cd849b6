package org.patientcomms.erequesting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.patientcomms.erequesting.internal.RequestView;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.tree.MetaView;

/**
 * What the Bundles show of requests that no longer stand. The profile fixes a request's status, so
 * it shows only in what is around the request.
 */
final class Withdrawals {

  private final WhoIsWho who;
  private final IdentityIndex<Located> withdrawn = new IdentityIndex<>();
  private final Set<Located> stoppedTasks = new HashSet<>();
  private final Set<Located> superseded = new HashSet<>();
  private final Set<Located> rivals = new HashSet<>();

  Withdrawals(WhoIsWho who) {
    this.who = who;
    List<Located> tasks = who.resources(OrderView.TASK);
    IdentityIndex<Located> cancelled = new IdentityIndex<>();
    tasks.stream()
        .filter(task -> new OrderView(task).hasStopped())
        .forEach(task -> cancelled.add(who.identify(task), task));
    for (Located task : tasks) {
      if (new OrderView(task).hasStopped()
          || targets(task, new OrderView(task).partOf(), OrderView.TASK)
              .flatMap(cancelled::meeting)
              .findAny()
              .isPresent()) {
        stoppedTasks.add(task);
        targets(task, new OrderView(task).focus(), RequestView.TYPE)
            .forEach(request -> withdrawn.add(request, task));
      }
    }
    Map<Identity, List<Located>> versions = new HashMap<>();
    for (Located request : who.resources(RequestView.TYPE)) {
      targets(request, new RequestView(request.resource()).replaces(), RequestView.TYPE)
          .forEach(old -> withdrawn.add(old, request));
      if (!request.isContained()) {
        versions.computeIfAbsent(who.identify(request), unused -> new ArrayList<>(1)).add(request);
      }
    }
    versions.values().stream().filter(all -> all.size() > 1).forEach(this::rank);
  }

  /** Whether an order is revoked or entered in error, or a Task or its group is cancelled. */
  boolean hasStopped(Located orderOrTask) {
    return orderOrTask.is(OrderView.TASK)
        ? stoppedTasks.contains(orderOrTask)
        : new OrderView(orderOrTask).hasStopped();
  }

  /** Whether a newer version of a request is there too. */
  boolean isSuperseded(Located request) {
    return superseded.contains(request);
  }

  /** Whether a Task, another request or a version that may be newer puts a request in doubt. */
  boolean mayBeWithdrawn(Located request) {
    return rivals.contains(request)
        || withdrawn.meeting(who.identify(request)).anyMatch(cause -> !cause.equals(request));
  }

  private Stream<Identity> targets(Located from, List<Mention> mentions, String type) {
    return mentions.stream().map(mention -> who.identify(mention, from.scope(), type));
  }

  private void rank(List<Located> versions) {
    List<Located> newest = Versions.newest(versions);
    superseded.addAll(versions);
    newest.forEach(superseded::remove);
    if (newest.stream().map(version -> MetaView.contentOf(version.resource())).distinct().count()
        > 1) {
      rivals.addAll(newest);
    }
  }
}
