package org.patientcomms.erequesting.internal;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.LoggedProblem;
import org.patientcomms.internal.problems.Rule;

/**
 * One request or Task of a Bundle, as far as it could be read.
 *
 * @param faultyElements the names of its own elements that have errors in them
 * @param isObscure whether it has a modifier, or a member that is unknown or given twice
 * @param <T> its record
 */
public record ParsedEntry<T>(
    T value, Located located, Set<String> faultyElements, boolean isObscure) {

  private static final Set<Rule> OBSCURE =
      EnumSet.of(Rule.MODIFIER, Rule.UNKNOWN_ELEMENT, Rule.DUPLICATE_KEY);

  /**
   * Sums up a record's errors.
   *
   * @param depth how many steps of their paths lead to the record
   */
  public static <T> ParsedEntry<T> of(
      T value, Located located, List<LoggedProblem> errors, int depth) {
    return new ParsedEntry<>(
        value,
        located,
        errors.stream()
            .map(error -> error.place().steps())
            .map(steps -> steps.size() > depth ? steps.get(depth).name() : "")
            .collect(Collectors.toUnmodifiableSet()),
        errors.stream().map(LoggedProblem::rule).anyMatch(OBSCURE::contains));
  }

  public boolean isSound() {
    return faultyElements.isEmpty();
  }
}
