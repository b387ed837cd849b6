package org.patientcomms.tracking;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.events.EventCodec;
import org.patientcomms.internal.json.JsonOutput;

/**
 * All that is known of one letter.
 *
 * <p>The same events give an equal history in any order, with any repeats, and however they were
 * split and merged. Steps are ordered by time, then by the order of {@link LetterStatus}, then by
 * id and source. Immutable and thread-safe.
 */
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

  private final List<Step> steps;
  private final List<LetterStatusEvent> conflicts;

  private LetterHistory(Stream<LetterStatusEvent> events) {
    List<LetterStatusEvent> ordered = events.distinct().sorted(ORDER).toList();
    if (ordered.stream().map(event -> event.data().domainId()).distinct().count() != 1) {
      throw new IllegalArgumentException(
          "A history needs at least one event, and all about one letter");
    }
    Map<List<String>, LetterStatusEvent> chosen = new HashMap<>();
    ordered.forEach(event -> chosen.put(key(event), event));
    List<Step> taken = new ArrayList<>();
    List<LetterStatusEvent> setAside = new ArrayList<>();
    for (LetterStatusEvent event : ordered) {
      if (event.equals(chosen.get(key(event)))) {
        taken.add(
            new Step(
                event,
                taken.isEmpty()
                    || event.data().status().mayFollow(taken.get(taken.size() - 1).status())));
      } else {
        setAside.add(event);
      }
    }
    steps = List.copyOf(taken);
    conflicts = List.copyOf(setAside);
  }

  /** Starts a history. */
  public static LetterHistory of(LetterStatusEvent event) {
    return new LetterHistory(Stream.of(event));
  }

  /**
   * Returns the history that some events give.
   *
   * @throws IllegalArgumentException if there are none, or they are about more than one letter
   */
  public static LetterHistory of(Collection<LetterStatusEvent> events) {
    return new LetterHistory(events.stream());
  }

  /**
   * Returns this history with one more event.
   *
   * @throws IllegalArgumentException if it is about another letter
   */
  public LetterHistory with(LetterStatusEvent event) {
    return new LetterHistory(Stream.concat(all(), Stream.of(event)));
  }

  /**
   * Returns this history with the events of another.
   *
   * @throws IllegalArgumentException if that is about another letter
   */
  public LetterHistory merge(LetterHistory other) {
    return new LetterHistory(Stream.concat(all(), other.all()));
  }

  /** Returns the letter's id: the {@code domainId} of its events. */
  public String letterId() {
    return latest().event().data().domainId();
  }

  /** Returns the present status, which is that of the last step. */
  public LetterStatus status() {
    return latest().status();
  }

  /** Returns the last step. */
  public Step latest() {
    return steps.get(steps.size() - 1);
  }

  /** Returns one step for each distinct source and id, oldest first. */
  public List<Step> steps() {
    return steps;
  }

  /** Returns the steps that the lifecycle does not allow. They are in {@link #steps} too. */
  public List<Step> disallowedSteps() {
    return steps.stream().filter(step -> !step.isAllowed).toList();
  }

  /**
   * Returns the events that share a source and id with a step and yet differ from it. Of such
   * events the last in order is the step, and the rest are here.
   */
  public List<LetterStatusEvent> conflicts() {
    return conflicts;
  }

  /** Returns when the letter first reached a status, if it has. */
  public Optional<Instant> timeOf(LetterStatus status) {
    return steps.stream().filter(step -> step.status() == status).map(Step::time).findFirst();
  }

  private Stream<LetterStatusEvent> all() {
    return Stream.concat(steps.stream().map(Step::event), conflicts.stream());
  }

  private static List<String> key(LetterStatusEvent event) {
    return List.of(event.source(), event.id());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LetterHistory that
        && steps.equals(that.steps)
        && conflicts.equals(that.conflicts);
  }

  @Override
  public int hashCode() {
    return Objects.hash(steps, conflicts);
  }

  @Override
  public String toString() {
    return "LetterHistory" + steps.stream().map(Step::status).toList();
  }
}
