package org.patientcomms.fhir.internal.mappings;

import java.util.function.Supplier;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.internal.records.ResourceRules;

/**
 * The whole mapping of a record whose components are named for its resource's elements.
 *
 * @param <T> the record, which has {@link ResourceRules}
 */
record RecordMapping<T extends Record>(Class<T> type, Supplier<Definitions> source)
    implements Mapping<T> {
  RecordMapping(Class<T> type) {
    this(type, Release.R4::definitions);
  }

  @Override
  public Definitions definitions() {
    return source.get();
  }
}
