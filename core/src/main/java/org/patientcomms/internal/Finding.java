package org.patientcomms.internal;

import org.patientcomms.Problem;

/**
 * A problem whose path has not been spelled yet.
 *
 * @param stage which pass over the document found it; a later pass sees what earlier ones let by
 */
public record Finding(Place place, Problem.Severity severity, Rule rule, String wanted, int stage) {

  public boolean isError() {
    return severity == Problem.Severity.ERROR;
  }

  Problem toProblem(String path) {
    return new Problem(severity, path, rule.code(), wanted);
  }
}
