package org.patientcomms.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** How time grows with the input. Ten items make a document about ten times the usual size. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 4, time = 2)
@Fork(
    value = 1,
    jvmArgs = {"-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch"})
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class ScaleBenchmark {

  @Param({"10", "1000", "10000"})
  public int items;

  private String entries;
  private String contained;

  @Setup
  public void load() {
    LetterSubmission.Builder submission =
        LetterSubmission.builder()
            .patient(new NhsNumber("9990548609"))
            .sender(new OdsCode("ZZ901"), "Example Hospital");
    IntStream.range(0, items).forEach(i -> submission.addPdf("%PDF-1.4 %%EOF".getBytes(UTF_8)));
    entries = FhirMappers.letterSubmission().toJson(submission.build());

    ObjectNode letter = (ObjectNode) JsonMapper.shared().readTree(Inputs.request("letter"));
    for (int i = 0; i < 10 * items; i++) {
      letter
          .withArray("contained")
          .addObject()
          .put("resourceType", "Location")
          .put("id", "room-" + i)
          .put("name", "Consulting room " + i);
      letter.withArray("about").addObject().put("reference", "#room-" + i);
    }
    contained = letter.toString();
  }

  /** A submission with one document and one Binary for each item. */
  @Benchmark
  public Object readEntries() {
    return FhirMappers.letterSubmission().read(entries).orElseThrow();
  }

  /** A request with ten contained resources, and ten references to them, for each item. */
  @Benchmark
  public Object readContained() {
    return FhirMappers.letterRequest().read(contained).orElseThrow();
  }
}
