package org.patientcomms.internal.records;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Located;

/**
 * What one builder has inherited: nothing if it is new, and else the record that it is copying. Not
 * thread-safe.
 *
 * @param <T> the record
 */
public final class Inheritance<T extends Record> {
  private final Class<T> type;
  private final Extras blank = Extras.of();
  private @Nullable Original<T> original;
  private @Nullable Ref named;
  private final Reuse<T> reuse;

  public Inheritance(Class<T> type) {
    this.type = type;
    reuse = new Reuse<>(type);
  }

  /** Returns the extras for a new builder to start with. */
  public Extras blank() {
    return blank;
  }

  /** Returns what a builder is to start from, to copy a record that stands alone. */
  public T copy(T record) {
    return copy(record, Binder::locate);
  }

  /** Does the same, given what finds the place where the record's references stand. */
  public T copy(T record, Function<T, Located> locate) {
    original = Original.privateCopyOf(type, record, locate);
    return original.seed();
  }

  public Optional<Original<T>> original() {
    return Optional.ofNullable(original);
  }

  public boolean isNew() {
    return original == null;
  }

  public boolean has(@Nullable Object value) {
    return original != null && original.isInherited(value);
  }

  /** Notes what a builder holds just before it is given a patient, or null for one. */
  public void beforeAPatient(T held) {
    reuse.naming(held, original != null);
  }

  /** Returns a text for a builder to hold, which can be told from the same literal given again. */
  public @Nullable String own(@Nullable String text) {
    return text == null || has(text) ? text : new String(text.toCharArray());
  }

  /**
   * Returns the subject to set when a patient is named, which is the original's if it is the same.
   *
   * @param held what the builder holds so far
   */
  @SuppressWarnings("ReferenceEquality") // Only the very objects show where they came from.
  public Ref subjectFor(Ref patient, T held) {
    beforeAPatient(held);
    Object subject = Original.subjectOf(type).get(held);
    // The generated from() tells nobody, but it alone leaves a subject and extras that we did not.
    if (original == null
        && subject != null
        && subject != named
        && requireNonNull(RecordShape.of(type).with(Component.Role.EXTRAS)).get(held) != blank) {
      Original<T> filled = Original.sharing(type, held);
      original = filled.isPatient(patient) ? null : filled;
    }
    named = original != null && original.isPatient(patient) ? original.subject() : patient;
    return named;
  }

  /**
   * Returns what a builder holds, without what it may not inherit.
   *
   * @param shared the components that are nobody's, such as the category
   * @throws InvalidRecordException if it still holds parts of the last patient that it built for
   */
  public Copy<T> settle(T held, Set<String> shared) {
    return settle(held, false, shared, Set.of());
  }

  /**
   * Does the same.
   *
   * @param isForAnotherPatient whether something outside the record shows that it is
   * @param personal the components in which even a reference to a clinician or the like was the
   *     first patient's
   */
  public Copy<T> settle(
      T held, boolean isForAnotherPatient, Set<String> shared, Set<String> personal) {
    // All else is merged into the extras, so nothing can be checked without them.
    if (requireNonNull(RecordShape.of(type).with(Component.Role.EXTRAS)).get(held) == null) {
      Constraints.requireThat(at -> at.child("extras").required());
    }
    Copy<T> copy =
        original == null
            ? new Copy<>(held, false, Set.of())
            : original.settle(
                held, isForAnotherPatient || original.isForAnotherPatient(held), shared, personal);
    reuse.building(copy.value(), original != null, shared, personal);
    return copy;
  }
}
