package org.patientcomms.examples.spring;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import java.time.Instant;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyMessages;
import org.patientcomms.notify.NotifyReply.Advice;
import org.patientcomms.notify.NotifyResponse;

/**
 * A message, with where its sending stands. It is stored before it is posted, so a restart loses
 * none.
 */
@Entity
class QueuedMessage {
  @Id
  @Column(length = 4000)
  private String reference = "";

  @Lob private String json = "";

  @Enumerated(EnumType.STRING)
  private Advice advice = Advice.RETRY;

  @SuppressWarnings("unused") // A query reads it.
  private Instant due = Instant.EPOCH;

  private int tries;

  QueuedMessage() {}

  QueuedMessage(NotifyMessage message) {
    reference = message.reference();
    json = NotifyMessages.toJson(message);
  }

  String reference() {
    return reference;
  }

  String json() {
    return json;
  }

  boolean isRefused() {
    return advice == Advice.MEND || advice == Advice.GIVE_UP;
  }

  Advice advice() {
    return advice;
  }

  QueuedMessage after(NotifyResponse response, Instant now) {
    advice = response.advice();
    due = now.plus(response.waitAfter(++tries));
    return this;
  }
}
