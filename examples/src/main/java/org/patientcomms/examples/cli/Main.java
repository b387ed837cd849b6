package org.patientcomms.examples.cli;

import static java.util.Objects.requireNonNullElse;

import org.patientcomms.letter.NhsNumber;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** Runs one command. */
@Command(
    name = "patient-comms",
    description =
        "Checks, rewrites and converts NHS Notify's letters, messages and events, and AU requests and Tasks.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.class,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:Everything is valid.",
      "1:Something is not.",
      "2:The call is wrong, or a file cannot be opened."
    })
public final class Main implements CommandLine.IVersionProvider {

  public static void main(String[] args) {
    // Hibernate Validator announces itself, and System.out would hide a full disk or a closed pipe.
    java.util.logging.LogManager.getLogManager().reset();
    System.exit(
        run(
            new Terminal(
                System.in,
                new java.io.FileOutputStream(java.io.FileDescriptor.out),
                System.err,
                Progress.isWanted()),
            args));
  }

  static int run(Terminal terminal, String... args) {
    CommandLine line =
        new CommandLine(new Main())
            .addSubcommand(new CheckCommand(terminal))
            .addSubcommand(new RewriteCommand(terminal))
            .addSubcommand(new ConvertCommand(terminal))
            .addSubcommand(new TrackCommand(terminal))
            .addSubcommand(new OutcomesCommand(terminal))
            .addSubcommand(new SchemaCommand(terminal))
            .registerConverter(NhsNumber.class, Main::nhsNumber)
            .registerConverter(Kind.class, name -> Terminal.choose(Kind.values(), name))
            .registerConverter(
                ConvertCommand.Form.class,
                name -> Terminal.choose(ConvertCommand.Form.values(), name))
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setOut(terminal.out())
            .setErr(terminal.err())
            .setExecutionExceptionHandler(
                (e, command, parsed) -> {
                  terminal.fail(
                      "patient-comms", "stopped on an unexpected " + e.getClass().getName());
                  return Terminal.TROUBLE;
                });
    try {
      return Math.max(line.execute(args), terminal.finish());
    } catch (OutOfMemoryError e) {
      terminal.fail("patient-comms", "ran out of memory; give Java more with -Xmx");
      return terminal.finish();
    }
  }

  private static NhsNumber nhsNumber(String typed) {
    try {
      return NhsNumber.parse(typed);
    } catch (IllegalArgumentException e) {
      // Picocli would print what was typed.
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  @Override
  public String[] getVersion() {
    return new String[] {
      "patient-comms "
          + requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(not packaged)")
    };
  }
}
