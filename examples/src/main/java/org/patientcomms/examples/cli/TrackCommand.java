package org.patientcomms.examples.cli;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEventReader;
import org.patientcomms.tracking.json.LetterEvents;
import org.patientcomms.tracking.json.StreamedEvent;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "track",
    description = {
      "Reads streams of status events, and prints where each letter is.",
      "Events may be repeated, out of order, gzipped, in batches or in AWS wrappers."
    })
final class TrackCommand implements Runnable {

  @Option(names = "--json", description = "Print one JSON object for each letter.")
  boolean json;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A stream of events; - is standard input.")
  List<String> files = List.of();

  private final Terminal terminal;
  private final Map<String, Set<LetterStatusEvent>> letters = new TreeMap<>();
  private long passedOver;

  TrackCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Progress progress = new Progress(terminal, System::nanoTime);
    terminal.forEach(files, file -> read(file, progress));
    List<LetterHistory> histories = letters.values().stream().map(LetterHistory::of).toList();
    if (json) {
      histories.forEach(this::printJson);
    } else {
      new TrackTable(terminal.out()).print(histories, passedOver);
    }
  }

  private void read(String file, Progress progress) throws IOException {
    try (LetterEventReader reader = LetterEvents.open(terminal.open(file))) {
      for (StreamedEvent item : reader) {
        boolean isNews =
            item.result()
                .value()
                .map(
                    event ->
                        letters
                            .computeIfAbsent(event.data().domainId(), id -> new HashSet<>())
                            .add(event))
                .orElse(true);
        // A repeat of an event would only repeat its warnings.
        if (isNews && !item.result().problems().isEmpty()) {
          progress.clear();
          terminal.report(
              file
                  + ":"
                  + item.line()
                  + (item.index().isPresent() ? ": item " + item.index().getAsLong() : ""),
              item.result().problems());
        }
        progress.count(letters.size());
      }
      passedOver += reader.passedOver();
    } finally {
      progress.clear();
    }
  }

  private void printJson(LetterHistory history) {
    Map<String, Object> line = new LinkedHashMap<>();
    line.put("letter", history.letterId());
    line.put("status", history.status().name());
    line.put("events", history.steps().size());
    terminal.printJson(line);
  }
}
