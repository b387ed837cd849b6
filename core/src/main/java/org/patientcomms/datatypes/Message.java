package org.patientcomms.datatypes;

import jakarta.validation.Valid;
import java.util.Optional;
import org.patientcomms.internal.records.Choice;
import org.patientcomms.internal.records.ElementRules;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.records.RefersTo;
import org.patientcomms.internal.tree.Primitive;

/**
 * One {@code CommunicationRequest.payload}: what is to be sent, in exactly one of three forms.
 *
 * @param contentString the message as text
 * @param contentAttachment the message as an attachment
 * @param contentReference the resource that holds the message; the only form that a letter allows
 * @param extras all else
 */
@ElementRules
public record Message(
    @Choice(value = "content", required = true)
        Optional<@Lexical(Primitive.STRING) String> contentString,
    @Choice(value = "content", required = true) Optional<@Valid FhirAttachment> contentAttachment,
    @Choice(value = "content", required = true) Optional<@Valid @RefersTo Ref> contentReference,
    Extras extras) {

  /** Returns a message in text. */
  public static Message ofText(String text) {
    return new Message(Optional.of(text), Optional.empty(), Optional.empty(), Extras.none());
  }

  /** Returns a message in an attachment. */
  public static Message of(FhirAttachment attachment) {
    return new Message(Optional.empty(), Optional.of(attachment), Optional.empty(), Extras.none());
  }

  /** Returns a message in another resource. */
  public static Message of(Ref resource) {
    return new Message(Optional.empty(), Optional.empty(), Optional.of(resource), Extras.none());
  }

  @Override
  public String toString() {
    return "Message[hidden]";
  }
}
