package org.patientcomms.examples.cli;

import java.io.PrintWriter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.patientcomms.notify.MessageHistory;

/** Prints outcomes for people: each message, the totals, and last what needs attention. */
record OutcomesTable(PrintWriter out, Predicate<MessageHistory> isStuck) {
  private static final int WIDEST_PADDING = 100;

  void print(List<MessageHistory> histories) {
    if (histories.isEmpty()) {
      out.println("No news of any message was read.");
      return;
    }
    int width =
        Math.min(
            WIDEST_PADDING,
            histories.stream()
                .mapToInt(history -> reference(history).length())
                .reduce("REFERENCE".length(), Math::max));
    String row = "%-" + width + "s  %-9s  %-7s  %s%n";
    out.format(Locale.ROOT, row, "REFERENCE", "OUTCOME", "CHANNEL", "LAST HEARD");
    for (MessageHistory history : histories) {
      out.format(
          Locale.ROOT,
          row,
          reference(history),
          history.outcome(),
          history.channel().map(Terminal::printable).orElse("-"),
          history
              .lastHeard()
              .map(time -> time.truncatedTo(ChronoUnit.SECONDS).toString())
              .orElse("-"));
    }
    out.println();
    out.println("Totals");
    histories.stream()
        .collect(
            Collectors.groupingBy(MessageHistory::outcome, TreeMap::new, Collectors.counting()))
        .forEach((outcome, count) -> out.format(Locale.ROOT, "  %-9s  %6d%n", outcome, count));
    out.format(Locale.ROOT, "  %-9s  %6d%n", "all", histories.size());
    List<String> troubles =
        histories.stream()
            .flatMap(
                history ->
                    trouble(history).map(what -> "  " + reference(history) + ": " + what).stream())
            .toList();
    out.println();
    out.println("Need attention: " + troubles.size());
    troubles.forEach(out::println);
  }

  private Optional<String> trouble(MessageHistory history) {
    return switch (history.outcome()) {
      case FAILED, RETURNED ->
          Optional.of(
              history.outcome()
                  + history
                      .reasonCode()
                      .map(code -> " (" + Terminal.printable(code) + ")")
                      .orElse(""));
      case PENDING ->
          Optional.of(
                  "stuck" + history.messageId().map(id -> "; ask Notify about " + id).orElse(""))
              .filter(unused -> isStuck.test(history));
      case DELIVERED -> Optional.empty();
    };
  }

  private static String reference(MessageHistory history) {
    return Terminal.printable(history.reference());
  }
}
