package org.patientcomms.examples.spring;

import java.time.Instant;
import java.util.Optional;
import org.patientcomms.notify.MessageSent;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyMessages;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Takes messages for Notify's messages API. {@link MessageSender} posts them. */
@RestController
class MessageController {
  private final Outbox outbox;
  private final News news;

  MessageController(Outbox outbox, News news) {
    this.outbox = outbox;
    this.news = news;
  }

  /**
   * Notify would ignore another message under a reference that it has had, so only one that it
   * refused may be replaced.
   */
  @PostMapping("/messages")
  synchronized ResponseEntity<Void> queue(@RequestBody NotifyMessage message) {
    Optional<QueuedMessage> earlier =
        outbox.findById(message.reference()).filter(queued -> !queued.isRefused());
    if (earlier.isEmpty()) {
      news.add(MessageSent.of(message.reference(), Instant.now()));
      outbox.save(new QueuedMessage(message));
    }
    boolean clashes =
        earlier
            .filter(
                queued -> !NotifyMessages.readMessage(queued.json()).orElseThrow().equals(message))
            .isPresent();
    return ResponseEntity.status(clashes ? HttpStatus.CONFLICT : HttpStatus.ACCEPTED).build();
  }
}
