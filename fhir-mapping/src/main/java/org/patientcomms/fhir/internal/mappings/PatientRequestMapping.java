package org.patientcomms.fhir.internal.mappings;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.internal.AuCodes;
import org.patientcomms.erequesting.internal.RequestView;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.tree.Node;

/**
 * Maps a patient request.
 *
 * @param edition the only edition to read and write, or null for any
 */
public record PatientRequestMapping(@Nullable Edition edition)
    implements Mapping<PatientCommunicationRequest> {

  @Override
  public List<String> resourceTypes() {
    return List.of("CommunicationRequest");
  }

  @Override
  public PatientCommunicationRequest read(Scope tree, Place at) {
    Node resource = tree.resource();
    Edition read = edition == null ? new RequestView(resource).edition() : edition;
    Place place = at.under(AuCodes.nameOf(read));
    PatientCommunicationRequest request =
        Binder.read(PatientCommunicationRequest.class, resource, read, place);
    Constraints.apply(request, tree, place);
    return request;
  }

  @Override
  public Node write(PatientCommunicationRequest request) {
    return Binder.write(request);
  }

  @Override
  public void check(PatientCommunicationRequest request, Scope tree, Place at) {
    if (edition != null && edition != request.edition()) {
      at.error(
          Rule.EDITION,
          "must be of edition " + edition + " for this mapper; move it with toEdition first");
    }
    Constraints.apply(
        request,
        tree,
        request.edition() == null ? at : at.under(AuCodes.nameOf(request.edition())));
  }
}
