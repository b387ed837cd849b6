package org.patientcomms.benchmarks;

import io.cloudevents.jackson.JsonFormat;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;

/** One event of each format, from bytes. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class EventBenchmark {

  @Param public LetterStatusEvent.Format format;

  private final JsonFormat sdk = new JsonFormat();
  private byte[] json;

  @Setup
  public void load() {
    json = Inputs.event(format);
  }

  @Benchmark
  public Object read() {
    return LetterEvents.read(json).orElseThrow();
  }

  @Benchmark
  public Object readSdk() {
    return sdk.deserialize(json);
  }
}
