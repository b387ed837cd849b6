package org.patientcomms.erequesting;

import java.util.Optional;
import org.patientcomms.datatypes.Ref;

/**
 * One ServiceRequest of some Bundles, named so that {@link OrderContacts} and {@link
 * ContactPreferences} can be asked about it. Immutable and thread-safe.
 *
 * @param order the ServiceRequest
 * @param patient whom it is for. It is empty unless the Bundles show one patient, who can be named
 *     without meaning anyone else
 */
public record ListedOrder(Ref order, Optional<Ref> patient) {

  @Override
  public String toString() {
    return "ListedOrder[hidden]";
  }
}
