package org.patientcomms.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import org.patientcomms.fhir.FhirMappers;

/** How long hard input takes to refuse, in a small heap and a fresh JVM. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(value = 1, jvmArgsAppend = "-Xmx384m")
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class RefusalBenchmark {

  @Param({"size", "depth", "faults", "exponent"})
  public String limit;

  private byte[] text;

  @Setup
  public void load() {
    String start = "{\"resourceType\":\"CommunicationRequest\",";
    text =
        switch (limit) {
          case "size" -> new byte[200_000_000];
          case "depth" -> (start + "\"extension\":[{".repeat(50_000)).getBytes(UTF_8);
          case "faults" ->
              (start + "\"note\":[" + "{\"text\":1},".repeat(200_000) + "{}]}").getBytes(UTF_8);
          default ->
              (start + "\"extension\":[{\"url\":\"urn:x:a\",\"valueDecimal\":1e100000000}]}")
                  .getBytes(UTF_8);
        };
  }

  @Benchmark
  public Object refuse() {
    return FhirMappers.letterRequest().read(text).problems();
  }
}
