package org.patientcomms.internal.records;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;

/**
 * What a builder holds, once it is settled what it may inherit.
 *
 * @param lost the components that have lost a value which was the first patient's
 * @param <T> the record
 */
public record Copy<T extends Record>(T value, boolean isForAnotherPatient, Set<String> lost) {

  static final String GIVE_AGAIN =
      "must be given again: this copy's patient is not known to be the original's, so it keeps nothing of theirs";

  /** Returns the lost components that a record cannot do without, and still lacks. */
  public List<String> lackingIn(T filled) {
    return RecordShape.of(filled.getClass()).components().stream()
        .filter(
            component ->
                lost.contains(component.name())
                    && component.isRequired()
                    && component.held(filled) == null)
        .map(Component::name)
        .toList();
  }

  /**
   * Returns a record that has been made from this, if it is valid.
   *
   * @throws InvalidRecordException if it lacks what was lost, or breaks a constraint
   */
  public T require(T filled, BuilderCalls calls) {
    Constraints.requireThat(lacking(lackingIn(filled)), calls);
    return Constraints.require(filled, calls);
  }

  /**
   * Refuses a copy for another patient, if any parts have not been given again.
   *
   * @throws InvalidRecordException with a fault for each
   */
  public static void requireGivenAgain(List<String> parts) {
    Constraints.requireThat(lacking(parts));
  }

  private static Consumer<Place> lacking(List<String> parts) {
    return at -> parts.forEach(part -> at.child(part).error(Rule.WRONG_PATIENT, GIVE_AGAIN));
  }
}
