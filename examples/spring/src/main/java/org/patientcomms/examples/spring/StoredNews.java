package org.patientcomms.examples.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import java.util.List;
import java.util.UUID;
import org.patientcomms.notify.MessageHistory;
import org.patientcomms.tracking.MessageNews;

/**
 * One piece of news, as a history of its own. Rows are only ever added, so two callbacks at once
 * lose nothing.
 */
@Entity
@SuppressWarnings("unused") // JPA reads the fields.
class StoredNews {
  @Id private String id = "";

  @Column(length = 4000)
  private String reference = "";

  @Lob private String json = "";

  StoredNews() {}

  StoredNews(MessageNews news) {
    reference = news.messageReference();
    json = MessageHistory.of(news).toJson();
    id = UUID.nameUUIDFromBytes(json.getBytes(UTF_8)).toString();
  }

  List<MessageNews> news() {
    return MessageHistory.read(json).orElseThrow().news();
  }
}
