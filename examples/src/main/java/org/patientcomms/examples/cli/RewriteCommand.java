package org.patientcomms.examples.cli;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "rewrite",
    description =
        "Reads each file into its record, and writes the record out again in the same format.")
final class RewriteCommand implements Runnable {

  @Option(names = "--as", paramLabel = "KIND", description = Kind.HELP)
  @Nullable Kind kind;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder to write to, under each file's own name. It is made if need be.")
  Path folder = Path.of("");

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "JSON or XML.")
  List<String> files = List.of();

  private final Terminal terminal;

  RewriteCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Set<Path> written = new HashSet<>();
    terminal.forEach(
        files,
        file -> {
          Result<Kind.Rewritable> result =
              Reading.of(kind, terminal.read(file)).result().flatMap(Kind.Rewritable::whole);
          terminal.report(file, result.problems());
          if (!result.isValid()) {
            return;
          }
          Path target = folder.resolve(Path.of(file).getFileName());
          if (!written.add(target)) {
            terminal.fail(file, "is not written, since an earlier file has the same name");
            return;
          }
          Files.createDirectories(folder);
          try (OutputStream out = Files.newOutputStream(target)) {
            result.orElseThrow().writeTo(out);
            out.write('\n');
          }
        });
  }
}
