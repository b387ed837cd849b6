package org.patientcomms.internal.problems;

import java.util.EnumSet;
import java.util.Set;
import org.patientcomms.Problem;

/**
 * A problem whose path has not been spelled yet.
 *
 * @param stage which pass over the document found it; a later pass sees what earlier ones let by
 */
public record LoggedProblem(
    Place place, Problem.Severity severity, Rule rule, String wanted, int stage) {

  public boolean isError() {
    return severity == Problem.Severity.ERROR;
  }

  /** What a profile can narrow. Its other faults are against R4's datatypes, or our own rules. */
  private static final Set<Rule> NARROWED =
      EnumSet.of(
          Rule.REQUIRED,
          Rule.CARDINALITY,
          Rule.FIXED_VALUE,
          Rule.CODE,
          Rule.TYPE,
          Rule.REFERENCE_TARGET,
          Rule.BINARY_URL);

  Problem toProblem(String path) {
    boolean isProfiles = !place.profile().isEmpty() && NARROWED.contains(rule);
    return new Problem(
        severity,
        path,
        rule.code(),
        isProfiles ? wanted + " (wanted by " + place.profile() + ")" : wanted);
  }
}
