package org.patientcomms;

import java.util.List;
import java.util.stream.Collectors;

/**
 * Thrown by {@link Result#orElseThrow} for a result with errors, and by a writer that is given an
 * invalid record. It has no cause, and its message is safe to log.
 */
public final class InvalidDataException extends IllegalArgumentException {

  private static final long serialVersionUID = 1L;

  private final Problem[] problems;

  InvalidDataException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    this.problems = problems.toArray(new Problem[0]);
  }

  /** Returns the errors and warnings, of which at least one is an error. */
  public List<Problem> problems() {
    return List.of(problems);
  }
}
