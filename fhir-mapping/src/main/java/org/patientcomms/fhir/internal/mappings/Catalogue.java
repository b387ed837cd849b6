package org.patientcomms.fhir.internal.mappings;

import java.util.List;
import org.hl7.fhir.r4.model.Resource;
import org.patientcomms.directory.CareService;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.fhir.internal.definitions.DigitalLetterJson;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterRequest;

/** Every record that is a FHIR resource, for the mappers, Jackson, Spring and the tests. */
public final class Catalogue {

  public static final List<Mapping<?>> ALL =
      List.of(
          new RecordMapping<>(LetterRequest.class),
          SubmissionMapping.AS_BUNDLE,
          new RecordMapping<>(DigitalLetter.class, () -> DigitalLetterJson.INSTANCE),
          new TaskMapping(),
          EditionMapping.patient(null),
          EditionMapping.report(null),
          new RecordMapping<>(CommunicationTask.class),
          new RecordMapping<>(CareService.class),
          new ResourceMapping(Resource.class));

  private Catalogue() {}

  @SuppressWarnings("unchecked") // A mapping is of the class that it names.
  public static <T> Mapping<T> of(Class<? extends T> type) {
    for (Mapping<?> mapping : ALL) {
      if (mapping.type() == type) {
        return (Mapping<T>) mapping;
      }
    }
    throw new IllegalArgumentException(type + " is not in the catalogue");
  }
}
