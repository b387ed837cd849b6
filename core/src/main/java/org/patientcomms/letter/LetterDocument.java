package org.patientcomms.letter;

import java.util.Optional;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.datatypes.FhirResource;

/**
 * One document of a submission, with its references already followed.
 *
 * <p>Immutable and thread-safe.
 *
 * @param pdf the bytes of its Binary
 * @param title the attachment's title, or failing that the DocumentReference's description
 * @param documentReference the whole DocumentReference
 */
public record LetterDocument(Bytes pdf, Optional<String> title, FhirResource documentReference) {

  @Override
  public String toString() {
    return "LetterDocument[pdf=" + pdf + "]";
  }
}
