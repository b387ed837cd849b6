package org.patientcomms.internal.records;

import jakarta.validation.Constraint;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.tree.Primitive;

/** The value has the lexical form of a FHIR primitive type. */
@Documented
@Constraint(validatedBy = Lexical.Validator.class)
@Target({ElementType.FIELD, ElementType.TYPE_USE})
@Retention(RetentionPolicy.RUNTIME)
public @interface Lexical {
  Primitive value();

  String message() default "";

  Class<?>[] groups() default {};

  Class<? extends jakarta.validation.Payload>[] payload() default {};

  /** Applies the constraint. */
  final class Validator extends CheckValidator<Lexical, Object> {
    private Primitive type = Primitive.STRING;

    @Override
    public void initialize(Lexical constraint) {
      type = constraint.value();
    }

    @Override
    public void check(Object value, Place at) {
      type.check(value.toString(), at);
    }
  }
}
