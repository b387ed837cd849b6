package org.patientcomms.examples.spring;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.json.NotifyCallbacks;

/** One update from Notify. It is under its idempotency key, so a repeat adds nothing. */
@Entity
@SuppressWarnings("unused") // JPA reads the fields.
class StoredUpdate {

  @Id private String idempotencyKey = "";

  @Column(length = 4000)
  private String reference = "";

  @Lob private String json = "";

  StoredUpdate() {}

  StoredUpdate(ChannelUpdate update) {
    this.idempotencyKey = update.idempotencyKey();
    this.reference = update.messageReference();
    this.json = NotifyCallbacks.toJson(update);
  }

  ChannelUpdate update() {
    return NotifyCallbacks.readStored(json).orElseThrow();
  }
}
