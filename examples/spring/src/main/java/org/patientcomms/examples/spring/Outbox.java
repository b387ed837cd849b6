package org.patientcomms.examples.spring;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.patientcomms.notify.NotifyReply.Advice;
import org.springframework.data.repository.ListCrudRepository;

interface Outbox extends ListCrudRepository<QueuedMessage, String> {
  List<QueuedMessage> findByAdviceAndDueBefore(Advice advice, Instant now);

  List<QueuedMessage> findByAdviceIn(Set<Advice> advice);
}
