package org.patientcomms.erequesting;

import java.util.List;
import java.util.Optional;
import org.patientcomms.datatypes.Ref;

/**
 * Someone who is to get a report or be told of a result, with what the Bundles have for them. A
 * clinician's details come from the PractitionerRole, then its Practitioner, then its Organization.
 * Values are as they were written.
 *
 * <p>Immutable and thread-safe.
 *
 * @param recipient the PractitionerRole or Patient, as the first of the requests names them
 * @param name their name in full, or else the display on a reference to them, or else their
 *     Organization's name
 * @param phone a phone number that is in use, and for this purpose if there is one
 * @param email an email address that is in use. A patient has none if they have prohibited email
 *     for the order, or may have
 * @param requests those that ask for this: at least one
 */
public record Addressee(
    Ref recipient,
    Optional<String> name,
    Optional<String> phone,
    Optional<String> email,
    List<ReportRequest> requests) {

  /** Copies the list. */
  public Addressee {
    requests = List.copyOf(requests);
  }

  @Override
  public String toString() {
    return "Addressee[hidden]";
  }
}
