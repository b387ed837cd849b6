package org.patientcomms.benchmarks;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;

/** 10,000 events of one letter, in no order, added one by one. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class HistoryBenchmark {

  private final LetterStatusEvent first =
      LetterEvents.read(Inputs.event(LetterStatusEvent.Format.CURRENT)).orElseThrow();
  private final List<LetterStatusEvent> events =
      new Random(1)
          .ints(10_000, 0, 1_000_000)
          .mapToObj(
              second ->
                  first.toBuilder()
                      .id(UUID.randomUUID().toString())
                      .time(Instant.ofEpochSecond(second))
                      .build())
          .toList();

  @Benchmark
  public Object addOneByOne() {
    LetterHistory history = LetterHistory.of(first);
    for (LetterStatusEvent event : events) {
      history = history.with(event);
    }
    return history.steps();
  }
}
