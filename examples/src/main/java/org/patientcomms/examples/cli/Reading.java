package org.patientcomms.examples.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.fhir.FhirMappers;

/**
 * One document, read as the kind that was named or detected.
 *
 * @param kind none if the document is too broken to tell
 */
record Reading(Optional<Kind> kind, Result<Kind.Rewritable> result) {

  static Reading of(@Nullable Kind kind, byte[] text) {
    return kind == null ? detect(text) : new Reading(Optional.of(kind), kind.read(text));
  }

  private static Reading detect(byte[] text) {
    Result<PatientCommunicationRequest> request =
        FhirMappers.patientCommunicationRequest().read(text);
    if (!Kind.isOtherType(request)) {
      Reading letter = of(Kind.LETTER, text);
      boolean unreadable =
          request.problems().size() == 1 && request.problems().get(0).path().isEmpty();
      return unreadable
          ? new Reading(Optional.empty(), letter.result)
          : letterOrPatientRequest(letter, request, text);
    }
    return Stream.of(Kind.LETTER, Kind.LETTER_TASK, Kind.HEALTHCARE_SERVICE)
        .map(kind -> of(kind, text))
        .filter(reading -> !Kind.isOtherType(reading.result))
        .findFirst()
        .or(
            () ->
                Optional.of(of(Kind.LETTER_EVENT, text))
                    .filter(event -> mentions(text, "specversion") || mentions(text, "dataschema")))
        .orElseGet(
            () ->
                new Reading(
                    Optional.empty(),
                    Result.invalid(
                        List.of(
                            new Problem(
                                Problem.Severity.ERROR,
                                "",
                                "resource-type",
                                "must be a CommunicationRequest, Bundle, Parameters, Task, HealthcareService or CloudEvent")))));
  }

  /** Both are CommunicationRequests, so the declared profile decides, and then the better fit. */
  private static Reading letterOrPatientRequest(
      Reading letter, Result<PatientCommunicationRequest> request, byte[] text) {
    if (mentions(text, "nhsnotify-letter-communicationrequest")) {
      return letter;
    }
    boolean isAu =
        mentions(text, "au-erequesting-communicationrequest")
            || errors(request) < errors(letter.result);
    boolean isPublished =
        request
            .value()
            .map(read -> read.edition() == Edition.V1_0_0)
            .orElseGet(() -> mentions(text, "communication-request-category"));
    return isAu ? of(isPublished ? Kind.AU_PATIENT : Kind.AU_PATIENT_BALLOT, text) : letter;
  }

  private static long errors(Result<?> result) {
    return result.problems().stream().filter(Problem::isError).count();
  }

  /** Looks for ASCII in any encoding that is read: UTF-16 only adds zeros to it. */
  private static boolean mentions(byte[] text, String word) {
    return new String(text, ISO_8859_1).replace("\0", "").contains(word);
  }
}
