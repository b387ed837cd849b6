package org.patientcomms.fhir.internal.mappings;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.erequesting.internal.AuCodes;
import org.patientcomms.erequesting.internal.RequestView;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Constraints;

/**
 * Maps one of the AU requests, whose rules depend on an edition that is not on the wire.
 *
 * @param name what problems call this kind of request
 * @param edition the only edition to read and write, or null for any
 * @param <T> the record
 */
public record EditionMapping<T extends Record>(
    Class<T> type,
    String name,
    Function<T, Edition> editionOf,
    Function<RequestView, Edition> detect,
    @Nullable Edition edition)
    implements Mapping<T> {

  public static EditionMapping<PatientCommunicationRequest> patient(@Nullable Edition edition) {
    return new EditionMapping<>(
        PatientCommunicationRequest.class,
        "patient",
        PatientCommunicationRequest::edition,
        RequestView::edition,
        edition);
  }

  public static EditionMapping<ReportRequest> report(@Nullable Edition edition) {
    return new EditionMapping<>(
        ReportRequest.class, "report", ReportRequest::edition, RequestView::reportEdition, edition);
  }

  @Override
  public T read(Located tree, Place at) {
    Edition read = edition == null ? detect.apply(new RequestView(tree)) : edition;
    Place place = at.under(AuCodes.nameOf(name, read));
    T request = Binder.read(type, tree.resource(), read, place);
    Constraints.apply(request, tree, place);
    return request;
  }

  @Override
  public void check(T request, Located tree, Place at) {
    Edition own = editionOf.apply(request);
    if (edition != null && edition != own) {
      at.error(
          Rule.EDITION,
          "must be of edition "
              + edition
              + " for this mapper; a patient request can move with toEdition");
    }
    Constraints.apply(request, tree, own == null ? at : at.under(AuCodes.nameOf(name, own)));
  }
}
