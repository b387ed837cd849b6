package org.patientcomms.internal.problems;

import java.util.List;
import org.patientcomms.Problem;
import org.patientcomms.Result;

/** Stops a reader at a fault after which nothing more can be learned. It never reaches a user. */
public final class Unreadable extends RuntimeException {

  private static final long serialVersionUID = 1L;

  private final Rule rule;
  private final String wanted;

  public Unreadable(Rule rule, String wanted) {
    super(wanted, null, false, false);
    this.rule = rule;
    this.wanted = wanted;
  }

  public Rule rule() {
    return rule;
  }

  public String wanted() {
    return wanted;
  }

  public <T> Result<T> toResult() {
    return Result.invalid(List.of(new Problem(Problem.Severity.ERROR, "", rule.code(), wanted)));
  }
}
