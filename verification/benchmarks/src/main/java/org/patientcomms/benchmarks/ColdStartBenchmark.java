package org.patientcomms.benchmarks;

import ca.uhn.fhir.context.FhirContext;
import java.util.concurrent.TimeUnit;
import org.hl7.fhir.r4.model.CommunicationRequest;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;
import org.patientcomms.fhir.FhirMappers;

/** The first letter that a fresh JVM reads. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(6)
public class ColdStartBenchmark {

  @Benchmark
  public Object firstLetter() {
    return FhirMappers.letterRequest().read(Inputs.request("letter")).orElseThrow();
  }

  @Benchmark
  public Object firstLetterHapi() {
    return FhirContext.forR4()
        .newJsonParser()
        .parseResource(CommunicationRequest.class, Inputs.request("letter"));
  }
}
