package org.patientcomms.erequesting.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.WhoIsWho;

/**
 * What the newest versions of some Bundles' Tasks show, sound or not: which work has stopped, and
 * which requests are not there.
 */
final class TaskFacts {
  /** What some Tasks add up to. One that stands outweighs any that have stopped. */
  private enum State {
    UNKNOWN,
    STOPPED,
    STANDING;

    State and(State other) {
      return compareTo(other) > 0 ? this : other;
    }
  }

  /** One Task, under the request or order that it is for or, for a request about it, itself. */
  private record Work(State own, State groups) {}

  /** A Task whose focus may be a request that is on no page. */
  private record Gap(Identity requisition, Identity patient) {}

  private final WhoIsWho who;
  private final Namesakes namesakes;
  private final boolean groupsAreTagged;
  private final Map<Identity, State> states = new HashMap<>();
  private final IdentityIndex<Work> byFocus = new IdentityIndex<>();
  private final Map<Identity, State> groupsByRequisition = new HashMap<>();
  private final IdentityIndex<Gap> gaps = new IdentityIndex<>();

  /** Takes a test for what requests name as their order, and so is no request. */
  TaskFacts(
      WhoIsWho who, Requisitions requisitions, Namesakes namesakes, Predicate<Identity> isOrder) {
    this.who = who;
    this.namesakes = namesakes;
    List<Located> tasks = who.newestOfEach(who.resources(OrderView.TASK).stream());
    groupsAreTagged = tasks.stream().map(OrderView::new).anyMatch(OrderView::isTaggedAsGroup);
    tasks.forEach(task -> file(task, requisitions.of(task), isOrder));
  }

  /**
   * Whether all the Tasks of a request or an order have stopped, or all the group Tasks of its
   * requisition. A Task counts as its own.
   */
  boolean haveStopped(Identity focus, Identity requisition) {
    List<Work> work = byFocus.meeting(focus).toList();
    State groups = groupsByRequisition.getOrDefault(requisition, State.UNKNOWN);
    return work.stream().map(Work::own).reduce(State.UNKNOWN, State::and) == State.STOPPED
        || work.stream().map(Work::groups).reduce(groups, State::and) == State.STOPPED;
  }

  boolean hasTaskFor(Identity order) {
    return byFocus.meeting(order).findAny().isPresent();
  }

  /** Whether a Task that may be for an order shows that one of its requests is missing. */
  boolean missRequestOf(Order order, Collection<Identity> patients) {
    Set<Identity> requisitions =
        order.requisition().hasName() || order.claims().requisitions().isEmpty()
            ? Set.of(order.requisition())
            : order.claims().requisitions();
    return requisitions.stream()
        .anyMatch(
            requisition ->
                gaps.mayBe(requisition)
                    .anyMatch(
                        gap ->
                            gap.requisition.is(requisition)
                                || patients.isEmpty()
                                || !patients.stream().allMatch(gap.patient::differsFrom)));
  }

  private void file(Located record, Identity requisition, Predicate<Identity> isOrder) {
    OrderView task = new OrderView(record);

    State own = stateOf(who.identify(record));
    boolean isGroup = groupsAreTagged ? task.isTaggedAsGroup() : task.looksLikeGroup();
    State groups =
        task.partOf().stream()
            .map(group -> stateOf(who.identify(group, OrderView.TASK)))
            .reduce(isGroup ? own : State.UNKNOWN, State::and);
    if (requisition.hasName()) {
      groupsByRequisition.merge(requisition, groups, State::and);
    }
    Identity request = who.identify(task.focus(), RequestView.TYPE);
    Identity order = who.identify(task.focus(), OrderView.SINGLE);
    Stream.of(who.identify(record), request, order)
        .filter(focus -> focus.hasName() && (focus.isSure() || own == State.STOPPED))
        .forEach(focus -> byFocus.add(focus, new Work(own, groups)));
    if (request.hasName()
        && !request.isDescribed()
        && !order.isDescribed()
        && !isOrder.test(order)) {
      gaps.add(requisition, new Gap(requisition, who.patient(task.patient())));
    }
  }

  private State stateOf(Identity task) {
    return states.computeIfAbsent(
        task,
        unused ->
            namesakes.hasStopped(task)
                ? State.STOPPED
                : task.isSure() && task.isDescribed() ? State.STANDING : State.UNKNOWN);
  }
}
