package org.patientcomms.fhir;

import org.hl7.fhir.r4.model.Communication;
import org.hl7.fhir.r4.model.Resource;
import org.hl7.fhir.r4.model.Task;
import org.patientcomms.InvalidDataException;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.fhir.internal.mappings.Fulfilments;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.tracking.LetterHistory;

/**
 * Shows a letter's history as FHIR does: a Task for how far its request has got, and a
 * Communication for what was sent. No standard does this, so the mapping is this library's own.
 *
 * <p>Each is {@code basedOn} the request, by its id and its first identifier, and is about the
 * request's subject. A letter was sent when it was first DISPATCHED, and received when it was first
 * DELIVERED; a time that no event gives is left out.
 */
public final class Fulfilment {

  private Fulfilment() {}

  /**
   * Returns a fresh Task, which {@link FhirMappers#letterStatusChange} reads as the change of the
   * {@linkplain LetterHistory#latest step that gives the present status}. The sent and received
   * times are in its {@code output}.
   *
   * @throws IllegalArgumentException if the request has neither an id nor an identifier
   */
  public static Task toTask(LetterHistory history, LetterRequest request) {
    return toFhir(Task.class, new Fulfilments(history, request).task());
  }

  /**
   * Returns a fresh Task from only a reference to the request, and so without the patient.
   *
   * @throws InvalidDataException if the reference is invalid
   */
  public static Task toTask(LetterHistory history, Ref request) {
    return toFhir(Task.class, new Fulfilments(history, request).task());
  }

  /**
   * Returns a fresh Communication.
   *
   * @throws IllegalArgumentException if the request has neither an id nor an identifier
   */
  public static Communication toCommunication(LetterHistory history, LetterRequest request) {
    return toFhir(Communication.class, new Fulfilments(history, request).communication());
  }

  /**
   * Returns a fresh Communication from only a reference to the request, and so without the patient.
   *
   * @throws InvalidDataException if the reference is invalid
   */
  public static Communication toCommunication(LetterHistory history, Ref request) {
    return toFhir(Communication.class, new Fulfilments(history, request).communication());
  }

  private static <R extends Resource> R toFhir(Class<R> type, Node resource) {
    return FhirMappers.resource(type).toFhir(Wrappers.RESOURCE.wrap(resource));
  }
}
