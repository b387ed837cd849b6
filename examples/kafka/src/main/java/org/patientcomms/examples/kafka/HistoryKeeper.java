package org.patientcomms.examples.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.TimestampedKeyValueStore;
import org.apache.kafka.streams.state.ValueAndTimestamp;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;
import org.patientcomms.tracking.json.LetterHistories;

/** Adds each event to its letter's history, and passes on the letter's status. */
final class HistoryKeeper extends ContextualProcessor<byte[], byte[], byte[], Output> {

  /** A real letter has about a dozen. */
  static final int MAX_EVENTS = 100;

  private static final Duration SWEEP = Duration.ofHours(1);

  private final Optional<Duration> retention;

  HistoryKeeper(Optional<Duration> retention) {
    this.retention = retention;
  }

  @Override
  public void init(ProcessorContext<byte[], Output> context) {
    super.init(context);
    retention.ifPresent(
        kept ->
            context.schedule(
                kept.compareTo(SWEEP) < 0 ? kept : SWEEP,
                PunctuationType.WALL_CLOCK_TIME,
                now -> forgetBefore(now - kept.toMillis())));
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    String letter = new String(record.key(), UTF_8);
    LetterHistory more = LetterHistories.read(record.value()).value().orElse(null);
    if (more == null || !more.letterId().equals(letter)) {
      context()
          .forward(
              Output.dead(
                  record.key(),
                  record.value(),
                  "is not an event of the letter in its key",
                  record.timestamp(),
                  record.headers()));
      return;
    }
    LetterHistory history = more;
    String stored = ValueAndTimestamp.getValueOrNull(store().get(letter));
    if (stored != null) {
      Optional<LetterHistory> known =
          LetterHistories.read(stored).value().filter(each -> each.letterId().equals(letter));
      history = known.map(more::merge).orElse(more);
      if (known.isEmpty()) {
        giveUp(record, stored, "was stored under another letter's id");
      }
    }
    store().put(letter, ValueAndTimestamp.make(trimmed(history, record), record.timestamp()));
    context()
        .forward(
            Output.next(letter, history.status().name(), record.timestamp(), record.headers()));
  }

  /** A history that is too long gives up the events that it needs least. */
  private String trimmed(LetterHistory history, Record<byte[], byte[]> record) {
    List<LetterStatusEvent> events = leastNeededFirst(history);
    int kept = 0;
    // Counted from the one that gives the status, which always stays.
    for (long size = 0; kept < Math.min(events.size(), MAX_EVENTS); kept++) {
      size += LetterEvents.toJson(events.get(events.size() - 1 - kept)).getBytes(UTF_8).length;
      if (kept > 0 && size > Output.MAX_BYTES) {
        break;
      }
    }
    List<LetterStatusEvent> oldest = events.subList(0, events.size() - kept);
    oldest.forEach(
        event ->
            giveUp(
                record,
                LetterEvents.toJson(event),
                "is among the oldest events of a history that is too long"));
    oldest.clear();
    return LetterHistories.toJson(LetterHistory.of(events));
  }

  /** The last step of each status may yet decide the letter's, however old it is. */
  private static List<LetterStatusEvent> leastNeededFirst(LetterHistory history) {
    Map<LetterStatus, LetterHistory.Step> lastOfEach = new EnumMap<>(LetterStatus.class);
    history.steps().forEach(step -> lastOfEach.put(step.status(), step));
    List<LetterStatusEvent> events = new ArrayList<>(history.conflicts());
    history.steps().stream()
        .sorted(
            Comparator.comparing(history.latest()::equals).thenComparing(lastOfEach::containsValue))
        .forEach(step -> events.add(step.event()));
    return events;
  }

  private void giveUp(Record<byte[], byte[]> cause, String json, String reason) {
    context()
        .forward(
            Output.dead(
                cause.key(), json.getBytes(UTF_8), reason, cause.timestamp(), cause.headers()));
  }

  private void forgetBefore(long time) {
    try (KeyValueIterator<String, ValueAndTimestamp<String>> all = store().all()) {
      while (all.hasNext()) {
        KeyValue<String, ValueAndTimestamp<String>> history = all.next();
        if (history.value.timestamp() < time) {
          store().delete(history.key);
        }
      }
    }
  }

  private TimestampedKeyValueStore<String, String> store() {
    return context().getStateStore(LetterTracker.HISTORIES);
  }
}
