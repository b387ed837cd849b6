package org.patientcomms.tracking;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.tracking.internal.contract.EventCodec;

/**
 * All that is known of one letter.
 *
 * <p>The same events give an equal history in any order, with any repeats, and however they were
 * split and merged. Steps are ordered by time, then by the order of {@link LetterStatus}, then by
 * id and source. Immutable and thread-safe.
 */
@NeedsModule
public final class LetterHistory {

  // The content breaks the last tie, so that nothing depends on the order of arrival.
  private static final Comparator<LetterStatusEvent> ORDER =
      Comparator.comparing(LetterStatusEvent::time)
          .thenComparing(event -> event.data().status())
          .thenComparing(LetterStatusEvent::id)
          .thenComparing(LetterStatusEvent::source)
          .thenComparing(event -> JsonOutput.canonical(EventCodec.toJson(event)));

  /**
   * One step that a letter took.
   *
   * @param event the event that told of it
   * @param isAllowed whether the lifecycle allows it after the step before; the first always is
   */
  public record Step(LetterStatusEvent event, boolean isAllowed) {

    /** Returns the status that the letter reached. */
    public LetterStatus status() {
      return event.data().status();
    }

    /** Returns when it did. */
    public Instant time() {
      return event.time();
    }
  }

  private record Sorted(List<Step> steps, List<LetterStatusEvent> conflicts) {}

  /** Every distinct event, in order. */
  private final LetterStatusEvent[] events;

  // Worked out when first asked for, so that adding an event only copies an array.
  private volatile @Nullable Sorted sorted;

  private LetterHistory(LetterStatusEvent[] events) {
    this.events = events;
  }

  /** Starts a history. */
  public static LetterHistory of(LetterStatusEvent event) {
    return new LetterHistory(new LetterStatusEvent[] {requireNonNull(event, "event")});
  }

  /**
   * Returns the history that some events give.
   *
   * @throws IllegalArgumentException if there are none, or they are about more than one letter
   */
  public static LetterHistory of(Collection<LetterStatusEvent> events) {
    if (events.stream().map(event -> event.data().domainId()).distinct().count() != 1) {
      throw notOneLetter();
    }
    TreeSet<LetterStatusEvent> ordered = new TreeSet<>(LetterHistory::compare);
    ordered.addAll(events);
    return new LetterHistory(ordered.toArray(new LetterStatusEvent[0]));
  }

  /**
   * Returns this history with one more event.
   *
   * @throws IllegalArgumentException if it is about another letter
   */
  public LetterHistory with(LetterStatusEvent event) {
    return merge(of(event));
  }

  /**
   * Returns this history with the events of another.
   *
   * @throws IllegalArgumentException if that is about another letter
   */
  public LetterHistory merge(LetterHistory other) {
    if (!letterId().equals(other.letterId())) {
      throw notOneLetter();
    }
    if (other.events.length > events.length) {
      return other.merge(this);
    }
    LetterStatusEvent[] merged = new LetterStatusEvent[events.length + other.events.length];
    int copied = 0;
    int added = 0;
    for (LetterStatusEvent event : other.events) {
      int position =
          -1 - Arrays.binarySearch(events, copied, events.length, event, LetterHistory::compare);
      if (position >= 0) {
        System.arraycopy(events, copied, merged, copied + added, position - copied);
        merged[position + added++] = event;
        copied = position;
      }
    }
    System.arraycopy(events, copied, merged, copied + added, events.length - copied);
    return added == 0
        ? this
        : new LetterHistory(
            added == other.events.length ? merged : Arrays.copyOf(merged, events.length + added));
  }

  /** Returns the letter's id: the {@code domainId} of its events. */
  public String letterId() {
    return events[0].data().domainId();
  }

  /** Returns the present status, which is that of the {@linkplain #latest latest} step. */
  public LetterStatus status() {
    return latest().status();
  }

  /**
   * Returns the step that gives the present status. It is the last, unless an ending stands: after
   * RETURNED only another ending changes the status, and after CANCELLED, FAILED or DESTROYED only
   * another ending, DISPATCHED or DELIVERED. The steps that change nothing are still in {@link
   * #steps}.
   */
  public Step latest() {
    int latest =
        Endings.OF_EVENTS
            .standing(events.length, i -> events[i].data().status(), this::isStep)
            .orElse(events.length - 1);
    int before = latest - 1;
    while (before >= 0 && !isStep(before)) {
      before--;
    }
    return step(events[latest], before < 0 ? null : events[before]);
  }

  /** Returns one step for each distinct source and id, oldest first. */
  public List<Step> steps() {
    return sorted().steps;
  }

  /** Returns the steps that the lifecycle does not allow. They are in {@link #steps} too. */
  public List<Step> disallowedSteps() {
    return steps().stream().filter(step -> !step.isAllowed).toList();
  }

  /**
   * Returns the events that share a source and id with a step and yet differ from it. Of such
   * events the last in order is the step, and the rest are here.
   */
  public List<LetterStatusEvent> conflicts() {
    return sorted().conflicts;
  }

  /** Returns when the letter first reached a status, if it has. */
  public Optional<Instant> timeOf(LetterStatus status) {
    return steps().stream().filter(step -> step.status() == status).map(Step::time).findFirst();
  }

  /** Answers for one event, so that asking for the status after each new event stays quick. */
  private boolean isStep(int position) {
    List<String> key = key(events[position]);
    return Arrays.stream(events, position + 1, events.length)
        .noneMatch(later -> key(later).equals(key));
  }

  private Sorted sorted() {
    Sorted known = sorted;
    if (known == null) {
      Map<List<String>, LetterStatusEvent> chosen = new HashMap<>();
      Stream.of(events).forEach(event -> chosen.put(key(event), event));
      List<Step> steps = new ArrayList<>();
      List<LetterStatusEvent> conflicts = new ArrayList<>();
      for (LetterStatusEvent event : events) {
        if (event.equals(chosen.get(key(event)))) {
          steps.add(step(event, steps.isEmpty() ? null : steps.get(steps.size() - 1).event));
        } else {
          conflicts.add(event);
        }
      }
      known = new Sorted(List.copyOf(steps), List.copyOf(conflicts));
      sorted = known;
    }
    return known;
  }

  private static Step step(LetterStatusEvent event, @Nullable LetterStatusEvent previous) {
    return new Step(
        event, previous == null || event.data().status().mayFollow(previous.data().status()));
  }

  /** A repeat is common, and is known without writing it out. */
  private static int compare(LetterStatusEvent one, LetterStatusEvent other) {
    return one.equals(other) ? 0 : ORDER.compare(one, other);
  }

  private static IllegalArgumentException notOneLetter() {
    return new IllegalArgumentException(
        "A history needs at least one event, and all about one letter");
  }

  private static List<String> key(LetterStatusEvent event) {
    return List.of(event.source(), event.id());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LetterHistory that && Arrays.equals(events, that.events);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(events);
  }

  @Override
  public String toString() {
    return "LetterHistory" + steps().stream().map(Step::status).toList();
  }
}
