package org.patientcomms.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.hl7.fhir.r4.model.Resource;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.OrderContacts;
import org.patientcomms.fhir.FhirMapper;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.fhir.OrderBundles;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.notify.NotifyMessages;
import org.patientcomms.pdf.LetterPdfs;
import org.patientcomms.tracking.json.LetterEvents;
import org.patientcomms.tracking.json.NotifyCallback;
import org.patientcomms.tracking.json.NotifyCallbacks;

/** The kinds of document, and how each is read and written back. */
enum Kind {
  LETTER("letter"),
  DIGITAL_LETTER("digital-letter"),
  AU_PATIENT("au-patient"),
  AU_PATIENT_BALLOT("au-patient-ballot"),
  AU_PATIENT_0_3("au-patient-0.3"),
  LETTER_EVENT("letter-event"),
  LETTER_TASK("letter-task"),
  HEALTHCARE_SERVICE("healthcare-service"),
  AU_REPORT("au-report"),
  AU_TASK("au-task"),
  AU_ORDER("au-order"),
  NOTIFY_MESSAGE("notify-message"),
  NOTIFY_BATCH("notify-batch"),
  NOTIFY_REPLY("notify-reply"),
  NOTIFY_CALLBACK("notify-callback"),
  PDF("pdf"),
  RESOURCE("resource");

  static final String HELP =
      "Read every file as one of: ${COMPLETION-CANDIDATES}. By default, each file's kind is detected.";

  /** A record that has been read, and can be written in the format that it came in. */
  interface Rewritable {
    void writeTo(OutputStream out) throws IOException;

    /**
     * Returns the whole document, or the faults of any part of it that has not been checked yet.
     */
    default Result<Rewritable> whole() {
      return Result.valid(this, List.of());
    }

    /** Returns the problems inside the PDFs that it holds. */
    default List<Problem> openPdfs(NhsNumber... alsoAllowed) {
      return List.of();
    }
  }

  private final String word;

  Kind(String word) {
    this.word = word;
  }

  Result<Rewritable> read(Glance text) {
    return switch (this) {
      case LETTER -> readLetter(text);
      case DIGITAL_LETTER -> read(text, FhirMappers.digitalLetter(), LetterPdfs::check);
      case AU_PATIENT -> read(text, FhirMappers.patientCommunicationRequest(Edition.V1_0_0));
      case AU_PATIENT_BALLOT -> read(text, FhirMappers.patientCommunicationRequest(Edition.BALLOT));
      case AU_PATIENT_0_3 -> read(text, FhirMappers.patientCommunicationRequest(Edition.V0_3));
      case LETTER_EVENT -> plain(LetterEvents.read(text.bytes()), LetterEvents::toJson);
      case LETTER_TASK -> read(text, FhirMappers.letterStatusChange());
      case HEALTHCARE_SERVICE -> read(text, FhirMappers.careService());
      case AU_REPORT -> read(text, FhirMappers.reportRequest());
      case AU_TASK -> read(text, FhirMappers.communicationTask());
      case AU_ORDER -> readOrder(text);
      case NOTIFY_MESSAGE ->
          plain(NotifyMessages.readMessage(text.bytes()), NotifyMessages::toJson);
      case NOTIFY_BATCH -> plain(NotifyMessages.readBatch(text.bytes()), NotifyMessages::toJson);
      case NOTIFY_REPLY -> plain(NotifyMessages.readReply(text.bytes()), NotifyMessages::toJson);
      case NOTIFY_CALLBACK -> plain(readCallback(text), NotifyCallback::toJson);
      case PDF ->
          Result.invalid(
              List.of(
                  new Problem(
                      Problem.Severity.ERROR,
                      "",
                      "required",
                      "a PDF can only be checked, with check --patient NUMBER")));
      case RESOURCE -> read(text, FhirMappers.resource(Resource.class));
    };
  }

  private static Result<Rewritable> readLetter(Glance text) {
    return switch (text.resourceType()) {
      case "Bundle" -> read(text, FhirMappers.letterSubmission(), LetterPdfs::check);
      case "Parameters" ->
          read(
              text,
              FhirMappers.submitLetterParameters(),
              (letter, allowed) -> inParameters(LetterPdfs.check(letter, allowed)));
      default -> read(text, FhirMappers.letterRequest());
    };
  }

  /** An order has no record, so to be written back it is read again, as a resource. */
  private static Result<Rewritable> readOrder(Glance text) {
    List<Problem> problems =
        OrderContacts.from(OrderBundles.read(text.bytes()), Instant.now()).problems();
    return problems.stream().anyMatch(Problem::isError)
        ? Result.invalid(problems)
        : Result.valid(
            new Rewritable() {
              @Override
              public Result<Rewritable> whole() {
                return RESOURCE.read(text);
              }

              @Override
              public void writeTo(OutputStream out) throws IOException {
                whole().orElseThrow().writeTo(out);
              }
            },
            problems);
  }

  private static Result<NotifyCallback> readCallback(Glance text) {
    NotifyCallback callback = NotifyCallbacks.readFromCheckedSender(text.bytes());
    List<Problem> problems = callback.allProblems();
    return problems.stream().anyMatch(Problem::isError)
        ? Result.invalid(problems)
        : Result.valid(callback, problems);
  }

  private static <T> Result<Rewritable> plain(Result<T> read, Function<T, String> writer) {
    return read.map(value -> out -> out.write(writer.apply(value).getBytes(UTF_8)));
  }

  private static <T> Result<Rewritable> read(Glance text, FhirMapper<T, ?> mapper) {
    return read(text, mapper, (value, allowed) -> List.of());
  }

  private static <T> Result<Rewritable> read(
      Glance text, FhirMapper<T, ?> mapper, BiFunction<T, NhsNumber[], List<Problem>> pdfs) {
    return mapper
        .read(text.bytes())
        .map(
            value ->
                new Rewritable() {
                  @Override
                  public void writeTo(OutputStream out) throws IOException {
                    if (text.isXml()) {
                      mapper.toXml(value, out);
                    } else {
                      mapper.toJson(value, out);
                    }
                  }

                  @Override
                  public List<Problem> openPdfs(NhsNumber... alsoAllowed) {
                    return pdfs.apply(value, alsoAllowed);
                  }
                });
  }

  private static List<Problem> inParameters(List<Problem> problems) {
    return problems.stream()
        .map(
            problem ->
                new Problem(
                    problem.severity(),
                    problem
                        .path()
                        .replaceFirst(
                            "Bundle", "Parameters.parameter.where(name='bundle').resource"),
                    problem.rule(),
                    problem.message()))
        .toList();
  }

  @Override
  public String toString() {
    return word;
  }
}
