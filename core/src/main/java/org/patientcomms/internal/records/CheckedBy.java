package org.patientcomms.internal.records;

import jakarta.validation.Constraint;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;

/** The record passes rules that span its components. */
@Documented
@Constraint(validatedBy = CheckedBy.Validator.class)
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
public @interface CheckedBy {
  /** The rules, in a class with a constructor that takes nothing. */
  Class<? extends Check<?>> value();

  String message() default "";

  Class<?>[] groups() default {};

  Class<? extends jakarta.validation.Payload>[] payload() default {};

  /** Applies the constraint. */
  final class Validator extends CheckValidator<CheckedBy, Object> {
    private Check<Object> rules = (value, at) -> {};

    @Override
    @SuppressWarnings("unchecked") // The annotation is on the type that its class checks.
    public void initialize(CheckedBy constraint) {
      rules = (Check<Object>) Constraints.instantiate(constraint.value());
    }

    @Override
    public void check(Object value, Place at) {
      rules.check(value, at);
    }

    @Override
    public void check(Object value, Located tree, Place at) {
      rules.check(value, tree, at);
    }
  }
}
