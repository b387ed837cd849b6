package org.patientcomms.examples.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** One line on a terminal that shows, once a run has taken a while, how far it has got. */
final class Progress {

  private static final long INTERVAL = TimeUnit.MILLISECONDS.toNanos(250);

  private final Terminal terminal;
  private final java.util.function.LongSupplier nanos;
  private long due;
  private long events;
  private int shown;

  Progress(Terminal terminal, java.util.function.LongSupplier nanos) {
    this.terminal = terminal;
    this.nanos = nanos;
    this.due = nanos.getAsLong() + 4 * INTERVAL;
  }

  /** Whether standard error is a terminal. Java can tell only of input and output together. */
  static boolean isWanted() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException notLinux) {
      return Objects.nonNull(System.console());
    }
  }

  void count(int letters) {
    events++;
    long now = nanos.getAsLong();
    if (terminal.showsProgress() && now - due > 0) {
      String line =
          String.format(Locale.ROOT, "Read %,d events about %,d letters", events, letters);
      terminal.err().append('\r').append(line).flush();
      shown = line.length();
      due = now + INTERVAL;
    }
  }

  void clear() {
    if (shown > 0) {
      terminal.err().append('\r').append(" ".repeat(shown)).append('\r').flush();
      shown = 0;
    }
  }
}
