package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.sessions.JqwikSession;
import org.junit.jupiter.api.Named;
import org.patientcomms.internal.json.JsonForm;
import org.patientcomms.jackson.internal.PlainCatalogue;
import org.patientcomms.notify.MessageHistory;
import org.patientcomms.testing.Generators;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatusEvent;

/**
 * Samples of each record whose JSON is not FHIR. A record of the catalogue that no generator gives
 * fails every test of them.
 */
final class PlainRecords {
  private static final List<Object> ALL = new ArrayList<>();

  static {
    JqwikSession.run(
        "1",
        () -> {
          for (LetterStatusEvent.Format format : LetterStatusEvent.Format.values()) {
            Generators.letterStatusEvents(format)
                .sampleStream()
                .limit(5)
                .forEach(event -> ALL.addAll(List.of(event, LetterHistory.of(event))));
          }
          Stream.of(
                  Generators.notifyMessages(),
                  Generators.notifyBatches(),
                  Generators.notifyReplies())
              .forEach(values -> values.sampleStream().limit(25).forEach(ALL::add));
          Generators.messageNews()
              .sampleStream()
              .limit(60)
              .forEach(
                  news -> {
                    ALL.addAll(news);
                    ALL.add(MessageHistory.of(news));
                  });
        });
  }

  private PlainRecords() {}

  static Stream<Named<JsonForm<?>>> forms() {
    return PlainCatalogue.ALL.stream().map(form -> Named.of(form.type().getSimpleName(), form));
  }

  static <T> List<T> samplesOf(Class<T> type) {
    List<T> samples = ALL.stream().filter(type::isInstance).map(type::cast).limit(20).toList();
    assertThat(samples).as("samples of %s", type).isNotEmpty();
    return samples;
  }

  static <T> Stream<String> textsOf(JsonForm<T> form) {
    return samplesOf(form.type()).stream().map(form.writer());
  }
}
