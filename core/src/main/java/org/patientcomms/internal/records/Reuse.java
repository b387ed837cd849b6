package org.patientcomms.internal.records;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.internal.problems.Rule;

/**
 * Keeps a builder that is used again from passing one patient's parts to the next. What it held
 * before it had any patient is for all of them, as a leaflet is. Not thread-safe.
 *
 * @param <T> the record
 */
public final class Reuse<T extends Record> {

  private static final String LEFT_OVER =
      "still has what this builder was given for another patient. Start each patient from builder()";

  private final Class<T> type;
  private boolean hasHadAPatient;
  private boolean isUnbuilt;
  private boolean mayBeACorrection;
  private @Nullable T forAll;
  private @Nullable T built;
  private @Nullable T abandoned;

  Reuse(Class<T> type) {
    this.type = type;
  }

  /**
   * Refuses a builder's next patient, if it still holds any parts of an earlier one's.
   *
   * @throws InvalidRecordException with a fault for each
   */
  public static void refuse(Collection<String> parts) {
    Constraints.requireThat(
        at -> parts.forEach(part -> at.child(part).error(Rule.WRONG_PATIENT, LEFT_OVER)));
  }

  /**
   * Returns the components in which a record for another patient still has an earlier one's own
   * values.
   */
  public static <T extends Record> List<String> leftOver(
      Class<T> type,
      @Nullable T forAll,
      T earlier,
      T next,
      Set<String> shared,
      Set<String> personal) {
    return Original.sharing(type, earlier).leftOverIn(next, forAll, shared, personal);
  }

  /** Takes what a builder holds just before it is given a patient, or null for one. */
  void naming(T held, boolean isCopy) {
    if (hasHadAPatient) {
      abandoned = held;
      // Once it has built, it is in a loop, and a patient who is left unbuilt was given up.
      mayBeACorrection = built == null || !isUnbuilt;
    } else if (!isCopy) {
      forAll = held;
    }
    hasHadAPatient = true;
    isUnbuilt = true;
  }

  /** Takes what it holds when it is asked to build, and refuses that if anything is left over. */
  void building(T next, boolean isCopy, Set<String> shared, Set<String> personal) {
    if (!hasHadAPatient && Original.subjectOf(type).get(next) != null) {
      naming(next, isCopy);
    }
    Set<String> parts = new LinkedHashSet<>();
    if (built != null && isForAnother(built, next)) {
      parts.addAll(leftOver(type, forAll, built, next, shared, personal));
    }
    // A patient who is merely corrected keeps what was given, but is given no more of it.
    if (abandoned != null && isForAnother(abandoned, next)) {
      List<String> held = leftOver(type, forAll, abandoned, next, shared, personal);
      for (Component part : RecordShape.of(type).components()) {
        if (held.contains(part.name())
            && (!mayBeACorrection || !part.values(abandoned).containsAll(part.values(next)))) {
          parts.add(part.name());
        }
      }
    }
    refuse(parts);
    built = hasHadAPatient ? next : null;
    isUnbuilt = false;
  }

  /** A patient who was given as null may have been anyone. */
  private boolean isForAnother(T earlier, T next) {
    Component subject = Original.subjectOf(type);
    return subject.get(next) != null
        && (subject.get(earlier) == null
            || Original.sharing(type, earlier).isForAnotherPatient(next));
  }
}
