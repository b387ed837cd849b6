package org.patientcomms.examples.spring;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.notify.NotifyReply.Advice;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Says what became of messages and Digital Letters alike. */
@RestController
class OutcomeController {
  /**
   * What became of one.
   *
   * @param state its outcome; or else STUCK, or the advice with which Notify refused it
   */
  record Status(
      String reference, String state, Optional<String> channel, Optional<String> reasonCode) {}

  private final News news;
  private final Outbox outbox;
  private final Duration patience;

  OutcomeController(News news, Outbox outbox, @Value("${notify.stuck-after}") Duration patience) {
    this.news = news;
    this.outbox = outbox;
    this.patience = patience;
  }

  @GetMapping("/outcomes/{reference}")
  List<Status> outcomes(@PathVariable String reference) {
    return statusesOf(news.findByReference(reference)).toList();
  }

  /** A large service would keep each message's outcome in a column, and not read all the news. */
  @GetMapping("/attention")
  List<Status> attention() {
    return statusesOf(news.findAll())
        .filter(status -> !Set.of("PENDING", "DELIVERED").contains(status.state))
        .toList();
  }

  private Stream<Status> statusesOf(List<StoredNews> rows) {
    Map<String, Advice> refused =
        outbox.findByAdviceIn(Set.of(Advice.MEND, Advice.GIVE_UP)).stream()
            .collect(Collectors.toMap(QueuedMessage::reference, QueuedMessage::advice));
    Instant now = Instant.now();
    return News.historiesOf(rows).stream()
        .map(
            history -> {
              Advice refusal = refused.get(history.reference());
              String state =
                  refusal != null
                      ? refusal.name()
                      : history.isStuck(now, patience) ? "STUCK" : history.outcome().name();
              return new Status(
                  history.reference(), state, history.channel(), history.reasonCode());
            });
  }
}
