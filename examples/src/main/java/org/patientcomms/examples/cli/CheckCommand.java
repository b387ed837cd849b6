package org.patientcomms.examples.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Reads each file as one document, and reports its problems.")
final class CheckCommand implements Runnable {

  @Option(names = "--as", paramLabel = "KIND", description = Kind.HELP)
  @Nullable Kind kind;

  @Option(names = "--json", description = "Print one JSON object for each file.")
  boolean json;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "JSON or XML; - is standard input.")
  List<String> files = List.of();

  private final Terminal terminal;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    terminal.forEach(
        files,
        file -> {
          Reading reading = Reading.of(kind, terminal.read(file));
          terminal.note(reading.result().problems());
          if (json) {
            printJson(file, reading);
          } else {
            terminal
                .out()
                .println(
                    Terminal.printable(file)
                        + ": "
                        + (reading.result().isValid() ? "valid" : "invalid")
                        + reading.kind().map(found -> " " + found).orElse(""));
            reading.result().problems().forEach(problem -> terminal.out().println("  " + problem));
          }
        });
  }

  private void printJson(String file, Reading reading) {
    Map<String, Object> line = new LinkedHashMap<>();
    line.put("file", file);
    reading
        .kind()
        .filter(detected -> kind == null)
        .ifPresent(detected -> line.put("kind", detected.toString()));
    line.put("valid", reading.result().isValid());
    line.put("problems", reading.result().problems().stream().map(CheckCommand::members).toList());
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
