package org.patientcomms.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.patientcomms.Problem;
import org.patientcomms.internal.problems.Limits;
import picocli.CommandLine;
import tools.jackson.databind.json.JsonMapper;

/** The standard streams in UTF-8, and the exit status so far. */
final class Terminal {

  static final int INVALID = 1;
  static final int TROUBLE = 2;

  /** Work on one file. */
  interface FileWork {
    void run(String name) throws IOException;
  }

  private final InputStream in;
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean showsProgress;
  private int status;

  Terminal(InputStream in, OutputStream out, OutputStream err, boolean showsProgress) {
    this.in = in;
    this.out = new PrintWriter(out, false, UTF_8);
    this.err = new PrintWriter(err, true, UTF_8);
    this.showsProgress = showsProgress;
  }

  PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  boolean showsProgress() {
    return showsProgress;
  }

  InputStream open(String name) throws IOException {
    return name.equals("-") ? in : Files.newInputStream(Path.of(name));
  }

  /**
   * Reads a document up to just past the library's limit, so that the library can name the limit.
   */
  byte[] read(String name) throws IOException {
    try (InputStream file = open(name)) {
      return file.readNBytes(Limits.DOCUMENT_BYTES + 1);
    }
  }

  /** Does some work on each file, and goes on to the next if one cannot be opened. */
  void forEach(List<String> names, FileWork work) {
    for (String name : names) {
      try {
        work.run(name);
      } catch (IOException e) {
        fail(name, reason(e));
      } catch (UncheckedIOException e) {
        fail(name, reason(requireNonNull(e.getCause())));
      } catch (InvalidPathException e) {
        fail(name, "is not a file name that this system can use");
      }
      out.flush();
    }
  }

  /** Prints problems to standard error. */
  void report(String where, List<Problem> problems) {
    problems.forEach(problem -> err.println(printable(where) + ": " + problem));
    note(problems);
  }

  void note(List<Problem> problems) {
    status = Math.max(status, problems.stream().anyMatch(Problem::isError) ? INVALID : 0);
  }

  void fail(String name, String reason) {
    err.println(printable(name) + ": " + printable(reason));
    status = TROUBLE;
  }

  int finish() {
    if (out.checkError()) {
      fail("patient-comms", "could not write its output");
    }
    err.flush();
    return status;
  }

  void printJson(Map<String, ?> members) {
    out.println(printable(JsonMapper.shared().writeValueAsString(members)));
  }

  /** Keeps text from an input from moving the cursor, starting a line or turning it around. */
  static String printable(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              switch (Character.getType(c)) {
                case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR ->
                    Character.toString(c)
                        .chars()
                        .forEach(
                            unit ->
                                safe.append("\\u").append(HexFormat.of().toHexDigits((char) unit)));
                default -> safe.appendCodePoint(c);
              }
            });
    return safe.toString();
  }

  static <T> T choose(T[] choices, String name) {
    return Stream.of(choices)
        .filter(choice -> choice.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new CommandLine.TypeConversionException(
                    "expected one of " + Arrays.toString(choices)));
  }

  private static String reason(IOException e) {
    if (e instanceof FileSystemException file && file.getReason() == null) {
      return e instanceof NoSuchFileException
          ? "no such file"
          : e instanceof AccessDeniedException
              ? "permission denied"
              : "cannot use " + file.getFile();
    }
    return String.valueOf(e.getMessage());
  }
}
