package org.patientcomms.internal.records;

import jakarta.validation.Constraint;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.problems.Place;

/** The reference is to one of some resource types, as far as the reference itself shows. */
@Documented
@Constraint(validatedBy = RefersTo.Validator.class)
@Target({ElementType.FIELD, ElementType.TYPE_USE})
@Retention(RetentionPolicy.RUNTIME)
public @interface RefersTo {
  /** The types, or none for any resource. */
  String[] value() default {};

  String message() default "";

  Class<?>[] groups() default {};

  Class<? extends jakarta.validation.Payload>[] payload() default {};

  /** Applies the constraint. */
  final class Validator extends CheckValidator<RefersTo, Ref> {
    private List<String> allowed = List.of();

    @Override
    public void initialize(RefersTo constraint) {
      allowed = List.of(constraint.value());
    }

    @Override
    public void check(Ref ref, Place at) {
      TargetCheck.check(ref.reference().orElse(null), ref.type().orElse(null), null, allowed, at);
    }
  }
}
