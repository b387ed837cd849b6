package org.patientcomms.internal.records;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.patientcomms.Problem;
import org.patientcomms.internal.problems.Rule;

/**
 * The builder's method that gives each element, where the two have different names. A fault at such
 * an element then says what to call.
 */
public record BuilderCalls(Map<String, String> byElement) implements UnaryOperator<Problem> {

  @Override
  public Problem apply(Problem problem) {
    String call = byElement.get(problem.path());
    boolean isLacking =
        problem.rule().equals(Rule.REQUIRED.code()) || problem.message().equals(Copy.GIVE_AGAIN);
    return call == null || !isLacking
        ? problem
        : new Problem(
            problem.severity(),
            problem.path(),
            problem.rule(),
            problem.message() + "; call " + call);
  }
}
