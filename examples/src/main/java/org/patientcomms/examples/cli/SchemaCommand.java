package org.patientcomms.examples.cli;

import org.jspecify.annotations.Nullable;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.EventSchemas;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.json.JsonMapper;

@Command(
    name = "schema",
    description =
        "Prints the JSON Schema of one status's events, or with no status an AsyncAPI 3 document of them all.")
final class SchemaCommand implements Runnable {

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "The format of the status's events: current, which is the default, or draft.")
  LetterStatusEvent.Format format = LetterStatusEvent.Format.CURRENT;

  @Parameters(
      paramLabel = "STATUS",
      arity = "0..1",
      description = "One of: ${COMPLETION-CANDIDATES}.")
  @Nullable LetterStatus status;

  private final Terminal terminal;

  SchemaCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (status != null && !EventSchemas.statuses(format).contains(status)) {
      terminal.fail("schema", status + " is only in the draft format; add --format draft");
      return;
    }
    String json =
        status == null ? EventSchemas.asyncApi() : EventSchemas.jsonSchema(format, status);
    terminal.out().println(JsonMapper.shared().readTree(json).toPrettyString());
  }
}
