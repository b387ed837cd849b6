package org.patientcomms.examples.spring;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import org.patientcomms.notify.MessageReply;
import org.patientcomms.notify.NotifyMessages;
import org.patientcomms.notify.NotifyReply;
import org.patientcomms.notify.NotifyResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Posts each message that is due, and does as the response advises. */
@Component
class MessageSender {
  private static final Logger LOG = LoggerFactory.getLogger(MessageSender.class);
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final HttpClient client = HttpClient.newBuilder().connectTimeout(PATIENCE).build();
  private final Outbox outbox;
  private final News news;
  private final URI messages;
  private final String token;

  MessageSender(
      Outbox outbox,
      News news,
      @Value("${notify.url}") String url,
      @Value("${notify.token}") String token) {
    this.outbox = outbox;
    this.news = news;
    this.messages = URI.create(url + "/v1/messages");
    this.token = token;
  }

  @Scheduled(fixedDelayString = "${notify.poll}")
  void sendWhatIsDue() throws InterruptedException {
    for (QueuedMessage message :
        outbox.findByAdviceAndDueBefore(NotifyReply.Advice.RETRY, Instant.now())) {
      NotifyResponse response = post(message.json());
      if (response.reply().value().orElse(null) instanceof MessageReply created) {
        news.add(created);
      } else {
        LOG.warn("A message got {}: {}", response, response.reply().value());
      }
      outbox.save(message.after(response, Instant.now()));
    }
  }

  private NotifyResponse post(String json) throws InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(messages)
            .timeout(PATIENCE)
            // A real service gets this from NHS England's token service, and again after a 401.
            .header("Authorization", "Bearer " + token)
            .header("Content-Type", NotifyMessages.MEDIA_TYPE)
            .header("Accept", NotifyMessages.MEDIA_TYPE)
            .POST(HttpRequest.BodyPublishers.ofString(json))
            .build();
    try {
      HttpResponse<byte[]> response = client.send(request, HttpResponse.BodyHandlers.ofByteArray());
      return NotifyResponse.of(
          response.statusCode(),
          response.body(),
          response.headers().firstValue("Retry-After").orElse(null));
    } catch (IOException noResponse) {
      // As for a gateway that timed out, Notify may have the message or not.
      return NotifyResponse.of(504, new byte[0], null);
    }
  }
}
