package org.patientcomms.tracking;

/**
 * Something that is known of one message or Digital Letter: a reply, a callback's item, an
 * acknowledgement, a row of a report, or the fact that you sent it. A {@code MessageHistory} takes
 * any of these.
 *
 * <p>Do not implement it. A later release may add kinds.
 */
public interface MessageNews {
  /**
   * Returns the reference that you gave the message, which for a Digital Letter is its MESH local
   * id.
   */
  String messageReference();
}
