package org.patientcomms.examples.cli;

import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.patientcomms.notify.MessageHistory;
import org.patientcomms.tracking.MessageNews;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "outcomes",
    description = {
      "Reads NHS Notify's news of messages and Digital Letters, and prints what became of each.",
      "News may be repeated, out of order and spread over the files. No signature is checked."
    })
final class OutcomesCommand implements Runnable {

  @Option(names = "--json", description = "Print one JSON object for each message.")
  boolean json;

  @Option(
      names = "--sender",
      paramLabel = "ID",
      description = "Your sender id for Digital Letters. It is needed if it has an underscore.")
  @Nullable String sender;

  @Option(
      names = "--stuck-after",
      paramLabel = "DAYS",
      description = "How long a message may go without news. The default is 7.")
  int days = 7;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Callback bodies, replies and acknowledgements, each starting a line, or a daily report; - is standard input.")
  List<String> files = List.of();

  private final Terminal terminal;
  private final Set<MessageNews> news = new HashSet<>();

  OutcomesCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    terminal.forEach(
        files,
        file -> {
          try (InputStream in = terminal.open(file)) {
            new NewsFile(file, sender, terminal, news::add).read(in);
          }
        });
    List<MessageHistory> histories = MessageHistory.ofEach(news);
    Instant now = Instant.now();
    Predicate<MessageHistory> isStuck = history -> history.isStuck(now, Duration.ofDays(days));
    if (json) {
      histories.forEach(history -> printJson(history, isStuck.test(history)));
    } else {
      new OutcomesTable(terminal.out(), isStuck).print(histories);
    }
  }

  private void printJson(MessageHistory history, boolean isStuck) {
    Map<String, @Nullable Object> line = new LinkedHashMap<>();
    line.put("reference", history.reference());
    line.put("outcome", history.outcome().name());
    line.put("channel", history.channel().orElse(null));
    line.put("reason", history.reasonCode().orElse(null));
    line.put("messageId", history.messageId().orElse(null));
    line.put("stuck", isStuck);
    terminal.printJson(line);
  }
}
