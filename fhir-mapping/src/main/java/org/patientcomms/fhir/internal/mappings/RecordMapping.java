package org.patientcomms.fhir.internal.mappings;

import org.patientcomms.internal.records.ResourceRules;

/**
 * The whole mapping of a record whose components are named for its resource's elements.
 *
 * @param <T> the record, which has {@link ResourceRules}
 */
record RecordMapping<T extends Record>(Class<T> type) implements Mapping<T> {}
