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
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;
import org.patientcomms.fhir.FhirMapper;
import org.patientcomms.fhir.FhirMappers;

/** A typical request, through each door. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class RequestBenchmark {

  private record Sample<T>(FhirMapper<T, CommunicationRequest> mapper, T value) {
    static <T> Sample<T> of(FhirMapper<T, CommunicationRequest> mapper, String json) {
      return new Sample<>(mapper, mapper.read(json).orElseThrow());
    }

    String json() {
      return mapper.toJson(value);
    }

    String xml() {
      return mapper.toXml(value);
    }

    CommunicationRequest resource() {
      return mapper.toFhir(value);
    }
  }

  @Param({"letter", "au"})
  public String request;

  private final FhirContext hapi = FhirContext.forR4();
  private Sample<?> sample;
  private String json;
  private String xml;
  private CommunicationRequest resource;

  @Setup
  public void load() {
    json = Inputs.request(request);
    sample =
        request.equals("letter")
            ? Sample.of(FhirMappers.letterRequest(), json)
            : Sample.of(FhirMappers.patientCommunicationRequest(), json);
    xml = sample.xml();
    resource = sample.resource();
  }

  @Benchmark
  public Object readJson() {
    return sample.mapper.read(json).orElseThrow();
  }

  @Benchmark
  public Object readJsonHapi() {
    return hapi.newJsonParser().parseResource(CommunicationRequest.class, json);
  }

  @Benchmark
  @Threads(2)
  public Object readJsonOnTwoThreads() {
    return readJson();
  }

  @Benchmark
  public Object writeJson() {
    return sample.json();
  }

  @Benchmark
  public Object writeJsonHapi() {
    return hapi.newJsonParser().encodeResourceToString(resource);
  }

  @Benchmark
  public Object readXml() {
    return sample.mapper.read(xml).orElseThrow();
  }

  @Benchmark
  public Object readXmlHapi() {
    return hapi.newXmlParser().parseResource(CommunicationRequest.class, xml);
  }

  @Benchmark
  public Object writeXml() {
    return sample.xml();
  }

  @Benchmark
  public Object writeXmlHapi() {
    return hapi.newXmlParser().encodeResourceToString(resource);
  }

  @Benchmark
  public Object fromFhir() {
    return sample.mapper.fromFhir(resource).orElseThrow();
  }

  @Benchmark
  public Object toFhir() {
    return sample.resource();
  }
}
