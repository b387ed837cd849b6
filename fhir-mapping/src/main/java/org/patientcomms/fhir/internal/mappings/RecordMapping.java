package org.patientcomms.fhir.internal.mappings;

import java.util.List;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.records.ResourceRules;
import org.patientcomms.internal.tree.Node;

/**
 * The whole mapping of a record whose components are named for its resource's elements.
 *
 * @param <T> the record, which has {@link ResourceRules}
 */
public record RecordMapping<T extends Record>(
    Class<T> type, List<String> resourceTypes, String profile) implements Mapping<T> {

  public RecordMapping(Class<T> type) {
    this(
        type,
        List.of(type.getAnnotation(ResourceRules.class).value()),
        type.getAnnotation(ResourceRules.class).profile());
  }

  @Override
  public T read(Node resource, Place at) {
    T value = Binder.read(type, resource, null, at);
    check(value, at);
    return value;
  }

  @Override
  public Node write(T value) {
    return Binder.write(value);
  }

  @Override
  public void check(T value, Place at) {
    Constraints.apply(value, at.under(profile));
  }
}
