package org.patientcomms.examples.cli;

import java.util.List;
import java.util.Locale;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Result;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.fhir.FhirVersions;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "convert",
    description = {
      "Prints a document in another form, as JSON. Losses go to standard error.",
      "letter goes to digital-letter, and letter-event to r4, as a Task. A CommunicationRequest or HealthcareService in r5 or dstu2 goes to and from r4."
    })
final class ConvertCommand implements Runnable {

  enum Form {
    LETTER,
    DIGITAL_LETTER,
    LETTER_EVENT,
    R4,
    R5,
    DSTU2;

    boolean goesTo(Form other) {
      return switch (this) {
        case LETTER -> other == DIGITAL_LETTER;
        case DIGITAL_LETTER -> false;
        case R4 -> other == R5 || other == DSTU2;
        case LETTER_EVENT, R5, DSTU2 -> other == R4;
      };
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  @Option(
      names = "--from",
      paramLabel = "FORM",
      required = true,
      description = "One of: letter, letter-event, r4, r5, dstu2.")
  Form from = Form.R4;

  @Option(
      names = "--to",
      paramLabel = "FORM",
      required = true,
      description = "One of: digital-letter, r4, r5, dstu2.")
  Form to = Form.R4;

  @Parameters(paramLabel = "FILE", description = "The document; - is standard input.")
  String file = "";

  private final Terminal terminal;

  ConvertCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (!from.goesTo(to)) {
      terminal.fail(
          "convert",
          from
              + " cannot go to "
              + to
              + "; letter goes to digital-letter, letter-event goes to r4, and r5 and dstu2 go to and from r4");
      return;
    }
    terminal.forEach(
        List.of(file),
        name -> {
          Result<String> result = convert(terminal.read(name));
          terminal.report(name, result.problems());
          result.value().ifPresent(terminal.out()::println);
        });
  }

  private Result<String> convert(byte[] text) {
    return switch (from) {
      case LETTER ->
          FhirMappers.letterSubmission()
              .read(text)
              .flatMap(DigitalLetter::from)
              .map(FhirMappers.digitalLetter()::toJson);
      case DIGITAL_LETTER -> throw new IllegalStateException("Nothing is converted from " + from);
      case LETTER_EVENT -> LetterEvents.read(text).flatMap(ConvertCommand::toTask);
      case R4 -> FhirVersions.fromR4(text, FhirVersions.Version.valueOf(to.name()));
      case R5, DSTU2 -> FhirVersions.toR4(text, FhirVersions.Version.valueOf(from.name()));
    };
  }

  private static Result<String> toTask(LetterStatusEvent event) {
    try {
      return Result.valid(FhirMappers.letterStatusChange().toJson(event.data()), List.of());
    } catch (InvalidDataException tooLongForFhir) {
      return Result.invalid(tooLongForFhir.problems());
    }
  }
}
