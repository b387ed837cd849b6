package org.patientcomms.fhir.internal.mappings;

import java.util.List;
import java.util.stream.Stream;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.tree.Node;

/** Maps the Task of an AU request, which has fewer statuses than R4's. */
final class CommunicationTaskMapping implements Mapping<CommunicationTask> {

  private static final List<String> STATUSES =
      Stream.of(CommunicationTask.Status.values()).map(Words::codeOf).toList();

  @Override
  public Class<CommunicationTask> type() {
    return CommunicationTask.class;
  }

  @Override
  public CommunicationTask read(Located tree, Place at) {
    Place place = at.under(profile());
    Node resource = tree.resource();
    String status = resource.text("status");
    if (status != null && !STATUSES.contains(status)) {
      place.child("status").error(Rule.CODE, "must be " + Words.either(STATUSES));
      // A stand-in, so that it does not show as missing too.
      resource = resource.with("status", Node.of(STATUSES.get(0)));
    }
    CommunicationTask task = Binder.read(CommunicationTask.class, resource, null, place);
    check(task, tree, at);
    return task;
  }
}
