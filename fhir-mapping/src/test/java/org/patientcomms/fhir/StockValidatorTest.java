package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.directory.CareService;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.fhir.internal.documents.Source;
import org.patientcomms.internal.problems.LoggedProblem;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;

/** Readers call the constraints directly, for speed. A stock validator must find just the same. */
class StockValidatorTest implements Records {

  private static final Validator STOCK = Validation.buildDefaultValidatorFactory().getValidator();

  @Property(tries = 8, seed = "1")
  void agreesOnLetterRequests(@ForAll("letters") LetterRequest letter) {
    assertAgreeOnEveryMutation(
        LetterRequest.class, null, FhirMappers.letterRequest().toJson(letter));
  }

  @Property(tries = 8, seed = "2")
  void agreesOnPatientRequests(
      @ForAll("patientRequests") PatientCommunicationRequest request, @ForAll Edition judgedAs) {
    assertAgreeOnEveryMutation(
        PatientCommunicationRequest.class,
        judgedAs,
        FhirMappers.patientCommunicationRequest().toJson(request));
  }

  @Property(tries = 3, seed = "3")
  void agreesOnSubmissions(@ForAll("submissions") LetterSubmission letter) {
    assertAgreeOnEveryMutation(
        LetterSubmission.class, Extras.none(), FhirMappers.letterSubmission().toJson(letter));
  }

  @Property(tries = 5, seed = "4")
  void agreesOnServices(@ForAll("services") CareService service) {
    assertAgreeOnEveryMutation(CareService.class, null, FhirMappers.careService().toJson(service));
  }

  @Property(tries = 50, seed = "5")
  void agreesOnEventsAndChanges(
      @ForAll("events") LetterStatusEvent event,
      @ForAll("changes") LetterStatusChange change,
      @ForAll boolean named) {
    var data =
        new LetterStatusChange(
            named ? change.domainId() : "",
            named ? null : change.status(),
            change.reasonCode(),
            change.reasonText(),
            change.sourceSubject(),
            change.origin(),
            change.specificationId(),
            change.billingRef(),
            change.supplierId(),
            change.groupId(),
            change.specificationBillingId(),
            change.unknownMembers(),
            change.extras());

    assertThat(assertAgree(data)).isPositive();
    assertThat(
            assertAgree(
                new LetterStatusEvent(
                    event.format(),
                    change.domainId(),
                    event.source(),
                    event.subject(),
                    event.time(),
                    null,
                    event.dataSchemaVersion(),
                    event.dataContentType(),
                    data,
                    event.traceParent(),
                    change.reasonText(),
                    change.groupId(),
                    event.sampledRate(),
                    event.sequence(),
                    event.severity(),
                    event.dataClassification(),
                    event.dataRegulation(),
                    event.dataCategory(),
                    event.unknownMembers())))
        .isPositive();
  }

  @Property(tries = 6, seed = "7")
  void agreesOnReportRequestsAndTasks(
      @ForAll("reportRequests") ReportRequest request,
      @ForAll("tasks") CommunicationTask task,
      @ForAll Edition judgedAs) {
    assertAgreeOnEveryMutation(
        ReportRequest.class, judgedAs, FhirMappers.reportRequest().toJson(request));
    assertAgreeOnEveryMutation(
        CommunicationTask.class, null, FhirMappers.communicationTask().toJson(task));
    assertNothingIsMissed(FhirMappers.reportRequest(), request);
    assertNothingIsMissed(FhirMappers.communicationTask(), task);
  }

  @Property(tries = 4, seed = "8")
  void agreesOnDigitalLetters(@ForAll("digitalLetters") DigitalLetter letter) {
    assertAgreeOnEveryMutation(
        DigitalLetter.class, null, FhirMappers.digitalLetter().toJson(letter));
    assertNothingIsMissed(FhirMappers.digitalLetter(), letter);
  }

  @Test
  void agreesOnTheFaultyCases() {
    int violations =
        Case.faulty()
            .filter(each -> !each.paths().isEmpty() && each.kind().matches("letter|au-patient.*"))
            .mapToInt(
                each ->
                    assertAgree(
                        each.kind().startsWith("au")
                            ? bind(PatientCommunicationRequest.class, Edition.V0_3, each.input())
                            : each.input().contains("Bundle")
                                ? bind(LetterSubmission.class, Extras.none(), each.input())
                                : bind(LetterRequest.class, null, each.input())))
            .sum();

    assertThat(violations).isGreaterThan(150);
  }

  @Property(tries = 6, seed = "6")
  void findsNothingInWhatAReaderAcceptsThoughThatRepeatsNoCheckOfR4s(
      @ForAll("letters") LetterRequest letter,
      @ForAll("patientRequests") PatientCommunicationRequest request,
      @ForAll("services") CareService service) {
    assertNothingIsMissed(FhirMappers.letterRequest(), letter);
    assertNothingIsMissed(FhirMappers.patientCommunicationRequest(), request);
    assertNothingIsMissed(FhirMappers.careService(), service);
  }

  private static <T> void assertNothingIsMissed(FhirMapper<T, ?> mapper, T value) {
    assertThat(
            Mutations.of(mapper.toJson(value)).stream()
                .flatMap(mutation -> mapper.read(mutation.document()).value().stream()))
        .isNotEmpty()
        .allSatisfy(read -> assertThat(STOCK.validate(read)).isEmpty());
  }

  private static void assertAgreeOnEveryMutation(Class<?> type, Object offWire, String json) {
    int violations =
        Mutations.of(json).stream()
            .filter(mutation -> !mutation.name().contains(" /resourceType"))
            .mapToInt(mutation -> assertAgree(bind(type, offWire, mutation.document())))
            .sum();

    assertThat(violations).isPositive();
  }

  private static Object bind(Class<?> type, Object offWire, String text) {
    Place nowhere = new ProblemLog().root();
    return Binder.read(
        type, Source.of(text).parse(Release.R4.definitions(), nowhere), offWire, nowhere);
  }

  private static int assertAgree(Object record) {
    ProblemLog direct = new ProblemLog();
    Constraints.apply(record, direct.root());
    Set<String> ours =
        direct.all().stream()
            .filter(LoggedProblem::isError)
            .map(
                finding ->
                    finding.place().componentSteps().stream()
                            .map(Object::toString)
                            .collect(Collectors.joining("."))
                        + ": "
                        + finding.wanted())
            .collect(Collectors.toSet());

    assertThat(
            STOCK.validate(record).stream()
                .map(
                    each ->
                        each.getPropertyPath()
                                .toString()
                                .replace(".<list element>", "")
                                .replaceFirst("^patient", "for")
                            + ": "
                            + each.getMessage())
                .collect(Collectors.toSet()))
        .isEqualTo(ours);
    return ours.size();
  }
}
