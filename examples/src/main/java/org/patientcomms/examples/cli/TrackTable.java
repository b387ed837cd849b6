package org.patientcomms.examples.cli;

import java.io.PrintWriter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatus;

/** Prints histories for people: each letter, the totals, and last what needs attention. */
final class TrackTable {

  private static final int WIDEST_PADDING = 100;
  private static final Set<LetterStatus> TROUBLED =
      EnumSet.of(
          LetterStatus.REJECTED,
          LetterStatus.RETURNED,
          LetterStatus.FAILED,
          LetterStatus.DESTROYED);

  private final PrintWriter out;

  TrackTable(PrintWriter out) {
    this.out = out;
  }

  void print(List<LetterHistory> histories, long passedOver) {
    if (histories.isEmpty()) {
      out.println("No letter status events were read.");
    } else {
      printLetters(histories);
      printTotals(histories);
      printTroubles(histories);
    }
    if (passedOver > 0) {
      out.println();
      out.println("Events of other types passed over: " + passedOver);
    }
  }

  private void printLetters(List<LetterHistory> histories) {
    int width =
        Math.min(
            WIDEST_PADDING,
            histories.stream()
                .mapToInt(history -> id(history).length())
                .reduce("LETTER".length(), Math::max));
    String row = "%-" + width + "s  %-10s  %-20s  %6s%n";
    out.format(Locale.ROOT, row, "LETTER", "STATUS", "SINCE", "EVENTS");
    histories.forEach(
        history ->
            out.format(
                Locale.ROOT,
                row,
                id(history),
                history.status(),
                history.latest().time().truncatedTo(ChronoUnit.SECONDS),
                history.steps().size()));
  }

  private void printTotals(List<LetterHistory> histories) {
    out.println();
    out.println("Totals");
    histories.stream()
        .collect(Collectors.groupingBy(LetterHistory::status, TreeMap::new, Collectors.counting()))
        .forEach((status, count) -> out.format(Locale.ROOT, "  %-10s  %6d%n", status, count));
    out.format(Locale.ROOT, "  %-10s  %6d%n", "all", histories.size());
  }

  private void printTroubles(List<LetterHistory> histories) {
    List<LetterHistory> troubled =
        histories.stream().filter(history -> !troubles(history).isEmpty()).toList();
    out.println();
    out.println("Need attention: " + troubled.size());
    troubled.forEach(
        history -> out.println("  " + id(history) + ": " + String.join("; ", troubles(history))));
  }

  /** The reason's own text is not shown, since it is free text that may name the patient. */
  private static List<String> troubles(LetterHistory history) {
    List<String> troubles = new ArrayList<>();
    if (TROUBLED.contains(history.status())) {
      troubles.add(
          history.status()
              + history
                  .latest()
                  .event()
                  .data()
                  .returnReason()
                  .map(reason -> " (" + reason + " " + reason.meaning() + ")")
                  .orElse(""));
    }
    List<LetterHistory.Step> steps = history.steps();
    for (int i = 1; i < steps.size(); i++) {
      if (!steps.get(i).isAllowed()) {
        troubles.add(steps.get(i).status() + " may not follow " + steps.get(i - 1).status());
      }
    }
    if (!history.conflicts().isEmpty()) {
      troubles.add("events with one id differ");
    }
    return troubles;
  }

  private static String id(LetterHistory history) {
    return Terminal.printable(history.letterId());
  }
}
