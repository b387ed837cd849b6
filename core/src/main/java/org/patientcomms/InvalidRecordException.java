package org.patientcomms;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import java.util.List;
import java.util.Set;

/**
 * Thrown by a builder whose record would be invalid. It has every fault twice over: as constraint
 * violations, and as problems with rule codes. It has no cause, and is safe to log.
 */
public final class InvalidRecordException extends ConstraintViolationException {

  private static final long serialVersionUID = 1L;

  private final Problem[] problems;

  /** Makes an exception from two accounts of the same faults. */
  public InvalidRecordException(
      String message, Set<? extends ConstraintViolation<?>> violations, List<Problem> problems) {
    super(message, violations);
    this.problems = problems.toArray(new Problem[0]);
  }

  /**
   * Returns the errors. Their paths start within the record, as {@code subject.identifier.value}
   * does.
   */
  public List<Problem> problems() {
    return List.of(problems);
  }
}
