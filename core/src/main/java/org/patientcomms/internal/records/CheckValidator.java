package org.patientcomms.internal.records;

import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import java.lang.annotation.Annotation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.LoggedProblem;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;

/**
 * Presents a {@link Check} to Bean Validation. Errors become violations; warnings are for readers.
 *
 * @param <A> the constraint
 * @param <T> what it applies to
 */
public abstract class CheckValidator<A extends Annotation, T>
    implements ConstraintValidator<A, T>, Check<T> {

  @Override
  public final boolean isValid(@Nullable T value, ConstraintValidatorContext context) {
    if (value == null) {
      return true;
    }
    ProblemLog log = new ProblemLog();
    check(value, log.root());
    context.disableDefaultConstraintViolation();
    log.all().stream().filter(LoggedProblem::isError).forEach(logged -> report(logged, context));
    return !log.hasErrors();
  }

  private static void report(LoggedProblem logged, ConstraintValidatorContext context) {
    var violation =
        context.buildConstraintViolationWithTemplate(
            logged.wanted().replaceAll("[\\\\{}$]", "\\\\$0"));
    List<Place.Step> steps = logged.place().componentSteps();
    if (steps.isEmpty()) {
      violation.addConstraintViolation();
      return;
    }
    var node = violation.addPropertyNode(steps.get(0).toString());
    for (Place.Step step : steps.subList(1, steps.size())) {
      node = node.addPropertyNode(step.toString());
    }
    node.addConstraintViolation();
  }
}
