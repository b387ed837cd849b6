package org.patientcomms.benchmarks;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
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
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.ContactAnswer;
import org.patientcomms.erequesting.ContactPreferences;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.fhir.OrderBundles;

/** A search of many pages, each with one patient, an order and a request. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 2)
@Fork(
    value = 1,
    jvmArgs = {"-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch"})
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class SearchBenchmark {

  @Param({"1000", "10000"})
  public int pages;

  private List<String> texts;
  private ContactPreferences preferences;

  @Setup
  public void load() {
    texts = IntStream.range(0, pages).mapToObj(this::page).toList();
    preferences = search();
    if (!answer().mayContact()) {
      throw new IllegalStateException("The search should give a yes");
    }
  }

  /** Reads every page, and joins their names. */
  @Benchmark
  public ContactPreferences search() {
    return ContactPreferences.from(texts.stream().map(OrderBundles::read).toList());
  }

  @Benchmark
  public ContactAnswer answer() {
    return preferences.answer(
        Ref.of(BusinessId.of("https://example.org/mrn", "7")),
        Ref.of("ServiceRequest/o7"),
        Medium.SMS,
        Instant.EPOCH);
  }

  private String page(int n) {
    PatientCommunicationRequest request =
        PatientCommunicationRequest.builder()
            .id("r" + n)
            .patient(Ref.of("Patient/p" + n))
            .addOrder(Ref.of("ServiceRequest/o" + n))
            .requisition("https://example.org/requisition", "R" + n)
            .requester(Ref.of("PractitionerRole/1"))
            .addMedium(Medium.SMS)
            .doNotPerform(n % 2 == 0)
            .build();
    return String.format(
        Locale.ROOT,
        """
      {"resourceType":"Bundle","type":"searchset","link":[%2$s],"entry":[
       {"resource":{"resourceType":"Patient","id":"p%1$d","identifier":[{"system":"https://example.org/mrn","value":"%1$d"}]}},
       {"resource":{"resourceType":"ServiceRequest","id":"o%1$d","status":"active","intent":"order","subject":{"reference":"Patient/p%1$d"}}},
       {"resource":%3$s}]}""",
        n,
        link("self", n) + (n + 1 < pages ? "," + link("next", n + 1) : ""),
        FhirMappers.patientCommunicationRequest().toJson(request));
  }

  private static String link(String relation, int page) {
    return "{\"relation\":\""
        + relation
        + "\",\"url\":\"https://example.org/s?page="
        + page
        + "\"}";
  }
}
