package org.patientcomms.examples.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Problem;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.pdf.LetterPdfs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Reads each file as one document, and reports its problems.")
final class CheckCommand implements Runnable {

  @Option(names = "--as", paramLabel = "KIND", description = Kind.HELP)
  @Nullable Kind kind;

  @Option(names = "--json", description = "Print one JSON object for each file.")
  boolean json;

  @Option(
      names = "--patient",
      paramLabel = "NUMBER",
      description =
          "The NHS number of the patient whose PDFs these should be. It implies --as pdf.")
  @Nullable NhsNumber patient;

  @Option(
      names = "--open-pdfs",
      description = "Also look inside the PDFs of each letter and Digital Letter.")
  boolean opensPdfs;

  @Option(
      names = "--allow",
      paramLabel = "NUMBER",
      description = "Another NHS number that a PDF may show. It can be repeated.")
  NhsNumber[] allowed = {};

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "JSON, XML or PDF; - is standard input.")
  List<String> files = List.of();

  private record Checked(Optional<Kind> kind, List<Problem> problems) {
    boolean isValid() {
      return problems.stream().noneMatch(Problem::isError);
    }
  }

  private final Terminal terminal;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (kind != null && (kind == Kind.PDF) == (patient == null)) {
      terminal.fail("patient-comms", "--as pdf and --patient must be given together");
      return;
    }
    if (allowed.length > 0 && patient == null && !opensPdfs) {
      terminal.fail("patient-comms", "--allow needs --patient or --open-pdfs");
      return;
    }
    terminal.forEach(
        files,
        file -> {
          Checked checked = check(terminal.read(file));
          terminal.note(checked.problems());
          if (json) {
            printJson(file, checked);
          } else {
            terminal
                .out()
                .println(
                    Terminal.printable(file)
                        + ": "
                        + (checked.isValid() ? "valid" : "invalid")
                        + checked.kind().map(found -> " " + found).orElse(""));
            checked.problems().forEach(problem -> terminal.out().println("  " + problem));
          }
        });
  }

  private Checked check(byte[] file) {
    if (patient != null) {
      return new Checked(Optional.of(Kind.PDF), LetterPdfs.check(file, patient, allowed));
    }
    Reading reading = Reading.of(kind, file);
    List<Problem> problems = new ArrayList<>(reading.result().problems());
    if (opensPdfs && reading.result().isValid()) {
      List<Problem> inside = reading.result().orElseThrow().openPdfs(allowed);
      // A reader's warning that a PDF may be damaged gives way to the finding that it is.
      problems.removeIf(
          warning ->
              warning.rule().endsWith("-pdf")
                  && inside.stream().anyMatch(found -> found.rule().equals(warning.rule())));
      problems.addAll(inside);
    }
    return new Checked(reading.kind(), problems);
  }

  private void printJson(String file, Checked checked) {
    Map<String, Object> line = new LinkedHashMap<>();
    line.put("file", file);
    checked
        .kind()
        .filter(detected -> kind == null)
        .ifPresent(detected -> line.put("kind", detected.toString()));
    line.put("valid", checked.isValid());
    line.put("problems", checked.problems().stream().map(CheckCommand::members).toList());
    terminal.printJson(line);
  }

  private static Map<String, String> members(Problem problem) {
    Map<String, String> members = new LinkedHashMap<>();
    members.put("severity", problem.isError() ? "error" : "warning");
    members.put("path", problem.path());
    members.put("rule", problem.rule());
    members.put("message", problem.message());
    return members;
  }
}
