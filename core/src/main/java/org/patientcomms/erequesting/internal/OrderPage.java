package org.patientcomms.erequesting.internal;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.patientcomms.Problem;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.PatientRequests;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.problems.LoggedProblem;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Opaque;
import org.patientcomms.internal.tree.Node;

/**
 * What was found in one Bundle: the content of the public {@link PatientRequests}.
 *
 * @param found the patient requests, sound or not
 * @param problems the faults of the Bundle itself and of its patient requests
 * @param entries every entry
 * @param bundle the Bundle, or an empty node if it could not be read
 * @param hidesRequests whether it may hold requests that were not found, for a reason other than
 *     paging
 */
public record OrderPage(
    List<Found> found,
    List<Problem> problems,
    List<Scope> entries,
    Node bundle,
    boolean hidesRequests) {

  public static final Opaque<PatientRequests, OrderPage> WRAPPER =
      new Opaque<>(PatientRequests.class, OrderPage.class);

  /**
   * One request, as far as it could be read.
   *
   * @param faultyElements the names of its own elements that have errors in them
   * @param isObscure whether it has a modifier, or a member that is unknown or given twice
   */
  public record Found(
      PatientCommunicationRequest request,
      Scope scope,
      Set<String> faultyElements,
      boolean isObscure) {

    private static final Set<Rule> OBSCURE =
        EnumSet.of(Rule.MODIFIER, Rule.UNKNOWN_ELEMENT, Rule.DUPLICATE_KEY);

    /**
     * Sums up a request's errors.
     *
     * @param depth how many steps of their paths lead to the request
     */
    public static Found of(
        PatientCommunicationRequest request, Scope scope, List<LoggedProblem> errors, int depth) {
      return new Found(
          request,
          scope,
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
}
