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
import org.patientcomms.erequesting.Addressee;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.ContactAnswer;
import org.patientcomms.erequesting.ContactPreferences;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.OrderContacts;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.PatientRequests;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.fhir.OrderBundles;

/** A search of many pages, each with a patient, a clinician, an order, two requests and a Task. */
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
  private static final String REQUISITIONS = "https://example.org/requisition";
  private static final Ref ORDER = Ref.of("ServiceRequest/o7");

  /** Who is the same on every page, as a server's {@code _include} makes them. */
  public enum Repeated {
    NOBODY,
    PATIENT,
    CLINICIAN
  }

  @Param public Repeated repeated;

  @Param({"1000", "10000"})
  public int pages;

  private List<String> texts;
  private ContactPreferences preferences;

  @Setup
  public void load() {
    texts = IntStream.range(0, pages).mapToObj(this::page).toList();
    preferences = ContactPreferences.from(read());
    if (!answer().mayContact() || search().get(0).phone().isEmpty()) {
      throw new IllegalStateException("The search should give a yes, and a number to ring");
    }
  }

  /** Reads every page, works out its people and orders, and asks about one order. */
  @Benchmark
  public List<Addressee> search() {
    List<PatientRequests> all = read();
    ContactAnswer answer =
        ContactPreferences.from(all).answer(patient(), ORDER, Medium.SMS, Instant.EPOCH);
    return answer.mayContact()
        ? OrderContacts.from(all, Instant.EPOCH).urgentFor(ORDER)
        : List.of();
  }

  @Benchmark
  public ContactAnswer answer() {
    return preferences.answer(patient(), ORDER, Medium.SMS, Instant.EPOCH);
  }

  private List<PatientRequests> read() {
    return texts.stream().map(OrderBundles::read).toList();
  }

  private Ref patient() {
    return Ref.of(
        BusinessId.of("https://example.org/mrn", repeated == Repeated.PATIENT ? "0" : "7"));
  }

  private String page(int n) {
    int patient = repeated == Repeated.PATIENT ? 0 : n;
    int clinician = repeated == Repeated.CLINICIAN ? 0 : n;
    Ref subject = Ref.of("Patient/p" + patient);
    Ref role = Ref.of("PractitionerRole/c" + clinician);
    Ref order = Ref.of("ServiceRequest/o" + n);
    PatientCommunicationRequest sms =
        PatientCommunicationRequest.builder()
            .id("r" + n)
            .patient(subject)
            .addOrder(order)
            .requisition(REQUISITIONS, "R" + n)
            .requester(role)
            .addMedium(Medium.SMS)
            .doNotPerform(n % 2 == 0)
            .build();
    ReportRequest urgent =
        ReportRequest.builder()
            .id("u" + n)
            .urgentTo(role)
            .patient(subject)
            .addOrder(order)
            .requisition(REQUISITIONS, "R" + n)
            .requester(role)
            .build();
    CommunicationTask task =
        CommunicationTask.builder()
            .id("t" + n)
            .request(urgent)
            .partOf(Ref.of("Task/g" + n))
            .requester(role)
            .build();
    return String.format(
        Locale.ROOT,
        """
      {"resourceType":"Bundle","type":"searchset","link":[%2$s],"entry":[
       {"resource":{"resourceType":"Patient","id":"p%3$d","identifier":[{"system":"https://example.org/mrn","value":"%3$d"}]}},
       {"resource":{"resourceType":"PractitionerRole","id":"c%4$d","practitioner":{"reference":"Practitioner/d%4$d"}}},
       {"resource":{"resourceType":"Practitioner","id":"d%4$d","telecom":[{"system":"phone","value":"%4$d"}]}},
       {"resource":{"resourceType":"ServiceRequest","id":"o%1$d","status":"active","intent":"order","subject":{"reference":"Patient/p%3$d"}}},
       {"resource":%5$s},{"resource":%6$s},{"resource":%7$s}]}""",
        n,
        link("self", n) + (n + 1 < pages ? "," + link("next", n + 1) : ""),
        patient,
        clinician,
        FhirMappers.patientCommunicationRequest().toJson(sms),
        FhirMappers.reportRequest().toJson(urgent),
        FhirMappers.communicationTask().toJson(task));
  }

  private static String link(String relation, int page) {
    return "{\"relation\":\""
        + relation
        + "\",\"url\":\"https://example.org/s?page="
        + page
        + "\"}";
  }
}
