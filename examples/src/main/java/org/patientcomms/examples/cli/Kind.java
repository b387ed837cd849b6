package org.patientcomms.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.Stream;
import org.patientcomms.Result;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.fhir.FhirMapper;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.tracking.json.LetterEvents;

/** The kinds of document, and how each is read and written back. */
enum Kind {
  LETTER("letter"),
  AU_PATIENT("au-patient"),
  AU_PATIENT_BALLOT("au-patient-ballot"),
  AU_PATIENT_0_3("au-patient-0.3"),
  LETTER_EVENT("letter-event"),
  LETTER_TASK("letter-task"),
  HEALTHCARE_SERVICE("healthcare-service");

  static final String HELP =
      "Read every file as one of: ${COMPLETION-CANDIDATES}. By default, each file's kind is detected.";

  /** A record that has been read, and can be written in the format that it came in. */
  interface Rewritable {
    void writeTo(OutputStream out) throws IOException;
  }

  private final String word;

  Kind(String word) {
    this.word = word;
  }

  Result<Rewritable> read(byte[] text) {
    return switch (this) {
      case LETTER -> readLetter(text);
      case AU_PATIENT -> read(text, FhirMappers.patientCommunicationRequest(Edition.V1_0_0));
      case AU_PATIENT_BALLOT -> read(text, FhirMappers.patientCommunicationRequest(Edition.BALLOT));
      case AU_PATIENT_0_3 -> read(text, FhirMappers.patientCommunicationRequest(Edition.V0_3));
      case LETTER_EVENT ->
          LetterEvents.read(text)
              .map(event -> out -> out.write(LetterEvents.toJson(event).getBytes(UTF_8)));
      case LETTER_TASK -> read(text, FhirMappers.letterStatusChange());
      case HEALTHCARE_SERVICE -> read(text, FhirMappers.careService());
    };
  }

  /** Whether a reader turned a document down for its type alone. */
  static boolean isOtherType(Result<?> result) {
    return result.problems().stream()
        .anyMatch(problem -> problem.rule().equals("resource-type") && problem.path().isEmpty());
  }

  private static Result<Rewritable> readLetter(byte[] text) {
    Result<Rewritable> request = read(text, FhirMappers.letterRequest());
    if (!isOtherType(request)) {
      return request;
    }
    return Stream.of(FhirMappers.submitLetterParameters(), FhirMappers.letterSubmission())
        .map(mapper -> read(text, mapper))
        .filter(result -> !isOtherType(result))
        .findFirst()
        .orElse(request);
  }

  private static <T> Result<Rewritable> read(byte[] text, FhirMapper<T, ?> mapper) {
    boolean xml = isXml(text);
    return mapper
        .read(text)
        .map(value -> xml ? out -> mapper.toXml(value, out) : out -> mapper.toJson(value, out));
  }

  /** In every encoding that is read, only marks and blanks come before the first of these. */
  private static boolean isXml(byte[] text) {
    for (byte b : text) {
      if (b == '<' || b == '{') {
        return b == '<';
      }
    }
    return false;
  }

  @Override
  public String toString() {
    return word;
  }
}
