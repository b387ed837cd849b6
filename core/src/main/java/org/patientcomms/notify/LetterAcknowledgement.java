package org.patientcomms.notify;

import java.util.Optional;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.notify.internal.NewsForms;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.MessageNews;

/**
 * Notify's word that it has accepted or refused a Digital Letter: the body of a MESH message of the
 * workflow {@code NHS_NOTIFY_FHIR_ACK}.
 *
 * <p>Immutable and thread-safe. A reader gives only valid ones; the constructor checks nothing.
 *
 * @param meshMessageId the MESH id of the message that held the letter
 * @param requestId your sender id, an underscore, and the local id that you sent the letter under
 * @param failureCode why it was refused, such as {@code DL_CLIV_005} for an invalid document
 * @param message the same in words, which may quote the letter
 * @param localId that local id, where you have given it. Notify does not send this
 * @param unknownMembers what else the body held
 */
@NeedsModule
public record LetterAcknowledgement(
    String meshMessageId,
    Optional<String> requestId,
    Optional<String> failureCode,
    Optional<String> message,
    Optional<String> localId,
    JsonMembers unknownMembers)
    implements MessageNews {

  /** Whether Notify has taken the letter. */
  public boolean isAccepted() {
    return failureCode.isEmpty();
  }

  /**
   * Returns the letter's local id: the one that you gave, or else what follows the first underscore
   * of the {@link #requestId}. For a letter that was sent without one, it is the {@link
   * #meshMessageId}.
   */
  @Override
  public String messageReference() {
    return localId.or(() -> requestId.flatMap(NewsForms::localIdIn)).orElse(meshMessageId);
  }

  /**
   * Returns a copy with the local id of the MESH message that this came in, which is the letter's.
   */
  public LetterAcknowledgement withLocalId(String id) {
    return new LetterAcknowledgement(
        meshMessageId, requestId, failureCode, message, Optional.of(id), unknownMembers);
  }

  @Override
  public String toString() {
    return "LetterAcknowledgement[" + (isAccepted() ? "accepted" : "refused") + "]";
  }
}
