package org.patientcomms.internal.records;

import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import java.lang.annotation.Annotation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Finding;
import org.patientcomms.internal.problems.Findings;
import org.patientcomms.internal.problems.Place;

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
    Findings findings = new Findings();
    check(value, findings.root());
    context.disableDefaultConstraintViolation();
    findings.all().stream().filter(Finding::isError).forEach(finding -> report(finding, context));
    return !findings.hasErrors();
  }

  private static void report(Finding finding, ConstraintValidatorContext context) {
    var violation =
        context.buildConstraintViolationWithTemplate(
            finding.wanted().replaceAll("[\\\\{}$]", "\\\\$0"));
    List<Place.Step> steps = finding.place().componentSteps();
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
