package org.patientcomms.examples.spring;

import java.util.List;
import org.patientcomms.notify.MessageHistory;
import org.patientcomms.tracking.MessageNews;
import org.springframework.data.repository.ListCrudRepository;

/** All that is known of every message, on either route. */
interface News extends ListCrudRepository<StoredNews, String> {
  List<StoredNews> findByReference(String reference);

  default void add(MessageNews news) {
    save(new StoredNews(news));
  }

  static List<MessageHistory> historiesOf(List<StoredNews> rows) {
    return MessageHistory.ofEach(rows.stream().flatMap(row -> row.news().stream()).toList());
  }
}
