package org.patientcomms.fhir.internal.mappings;

import java.util.List;
import org.patientcomms.internal.identity.Scope;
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
  public T read(Scope tree, Place at) {
    T value = Binder.read(type, tree.resource(), null, at);
    check(value, tree, at);
    return value;
  }

  @Override
  public Node write(T value) {
    return Binder.write(value);
  }

  @Override
  public void check(T value, Scope tree, Place at) {
    Constraints.apply(value, tree, at.under(profile));
  }
}
