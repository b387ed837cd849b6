package org.patientcomms.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.patientcomms.notify.NotifyMessages;
import org.patientcomms.tracking.LetterStatusEvent;
import tools.jackson.databind.json.JsonMapper;

/**
 * Times our work and the peer's by turns, so that a noisy machine slows both alike. The arguments,
 * both optional, are a regular expression that picks rows, and the number of rounds.
 */
public final class Ratios {

  private static final int CALLS = 2_000;
  private static final int ROUNDS = 40;

  /** Each side gives the nanoseconds that one call took. */
  private record Row(String name, boolean warmsUp, DoubleSupplier ours, DoubleSupplier peer) {}

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the work.
  private static volatile @Nullable Object sink;

  private Ratios() {}

  public static void main(String[] args) {
    Pattern wanted = Pattern.compile(args.length > 0 ? args[0] : "", Pattern.CASE_INSENSITIVE);
    int rounds = args.length > 1 ? Integer.parseInt(args[1]) : ROUNDS;
    List<Row> rows = rows().stream().filter(row -> wanted.matcher(row.name()).find()).toList();
    if (rows.isEmpty() || rounds < 1) {
      throw new IllegalArgumentException(
          "give a pattern that finds one of "
              + rows().stream().map(Row::name).toList()
              + ", and at least one round");
    }
    // All are warmed before any is timed, so that the compiler has seen what an application does.
    for (int round = 0; round < rounds; round++) {
      rows.stream().filter(Row::warmsUp).forEach(row -> measure(row, 1));
    }
    System.out.println("| Work | Ours, in microseconds | The peer's | Ratio |\n|---|---|---|---|");
    rows.forEach(row -> System.out.println(measure(row, rounds)));
  }

  private static List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (String name : List.of("letter", "au")) {
      RequestBenchmark work = new RequestBenchmark();
      work.request = name;
      work.load();
      String request = name.equals("au") ? "an AU request" : "a letter request";
      rows.add(loop("Read " + request + " from JSON", work::readJson, work::readJsonHapi));
      rows.add(loop("Read " + request + " from XML", work::readXml, work::readXmlHapi));
      rows.add(loop("Write " + request + " as JSON", work::writeJson, work::writeJsonHapi));
    }
    for (LetterStatusEvent.Format format : LetterStatusEvent.Format.values()) {
      EventBenchmark work = new EventBenchmark();
      work.format = format;
      work.load();
      String name = format.name().toLowerCase(Locale.ROOT);
      rows.add(loop("Read a " + name + " event", work::read, work::readSdk));
    }
    Supplier<byte[]> batch = once(Inputs::fullBatch);
    rows.add(
        loop(
            "Read a full batch",
            2,
            () -> NotifyMessages.readBatch(batch.get()).orElseThrow(),
            () -> JsonMapper.shared().readTree(batch.get())));
    Supplier<PdfWork> pdf = once(PdfWork::new);
    rows.add(loop("Check a two-page PDF", 10, () -> pdf.get().check(), () -> pdf.get().extract()));
    rows.add(
        new Row(
            "Read the first letter in a new JVM",
            false,
            () -> FirstLetter.nanosInANewJvm(FirstLetter.Reader.OURS),
            () -> FirstLetter.nanosInANewJvm(FirstLetter.Reader.HAPI)));
    return rows;
  }

  private static Row loop(String name, Supplier<Object> ours, Supplier<Object> peer) {
    return loop(name, CALLS, ours, peer);
  }

  private static Row loop(String name, int calls, Supplier<Object> ours, Supplier<Object> peer) {
    return new Row(name, true, () -> nanosOf(ours, calls), () -> nanosOf(peer, calls));
  }

  /** An input is made only if its row is picked. */
  private static <T> Supplier<T> once(Supplier<T> input) {
    Map<Boolean, T> made = new HashMap<>();
    return () -> made.computeIfAbsent(true, unused -> input.get());
  }

  private static double nanosOf(Supplier<Object> work, int calls) {
    long start = System.nanoTime();
    for (int call = 0; call < calls; call++) {
      sink = work.get();
    }
    return (System.nanoTime() - start) / (double) calls;
  }

  private static String measure(Row row, int rounds) {
    double[] ours = new double[rounds];
    double[] peer = new double[rounds];
    double[] ratios = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      ours[round] = row.ours().getAsDouble();
      peer[round] = row.peer().getAsDouble();
      ratios[round] = ours[round] / peer[round];
    }
    return String.format(
        Locale.ROOT,
        "| %s | %,.1f | %,.1f | %.2f |",
        row.name(),
        median(ours) / 1_000,
        median(peer) / 1_000,
        median(ratios));
  }

  private static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
