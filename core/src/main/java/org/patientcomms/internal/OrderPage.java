package org.patientcomms.internal;

import java.util.List;
import org.patientcomms.Problem;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.PatientRequests;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.tree.Node;

/**
 * What was found in one Bundle: the content of the public {@link PatientRequests}.
 *
 * @param found the sound patient requests, each with what its references can point at
 * @param problems the faults of the Bundle itself and of its patient requests
 * @param scope resolves references from outside to the Bundle's entries
 * @param bundle the Bundle, or an empty node if it could not be read
 * @param hidesRequests whether it may hold requests that were not read, for a reason other than
 *     paging
 */
public record OrderPage(
    List<Found> found, List<Problem> problems, Scope scope, Node bundle, boolean hidesRequests) {

  public static final Opaque<PatientRequests, OrderPage> WRAPPER =
      new Opaque<>(PatientRequests.class, OrderPage.class);

  /** One request. */
  public record Found(PatientCommunicationRequest request, Scope scope) {}
}
