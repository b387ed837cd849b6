package org.patientcomms.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;

/** Times the first letter that a new JVM reads, apart from the JVM's own start. */
final class FirstLetter {

  /** Who reads it. */
  enum Reader {
    OURS,
    HAPI
  }

  private FirstLetter() {}

  public static void main(String[] args) {
    boolean isOurs = Reader.valueOf(args[0]) == Reader.OURS;
    ColdStartBenchmark work = new ColdStartBenchmark();
    long start = System.nanoTime();
    Object unused = isOurs ? work.firstLetter() : work.firstLetterHapi();
    System.out.println(System.nanoTime() - start);
  }

  static double nanosInANewJvm(Reader reader) {
    try {
      Process jvm =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-cp",
                  System.getProperty("java.class.path"),
                  FirstLetter.class.getName(),
                  reader.name())
              .redirectError(Redirect.INHERIT)
              .start();
      return Long.parseLong(new String(jvm.getInputStream().readAllBytes(), UTF_8).strip());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
