package org.patientcomms.internal.records;

import jakarta.validation.Constraint;
import jakarta.validation.constraints.NotEmpty;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.patientcomms.internal.problems.Place;

/**
 * The list has an item, or the text a character: 1..*. A validator reports it as {@link NotEmpty}.
 */
@Documented
@NotEmpty(message = Place.REQUIRED)
@Constraint(validatedBy = {})
@Target(ElementType.FIELD)
@Retention(RetentionPolicy.RUNTIME)
public @interface AtLeastOne {
  String message() default "";

  Class<?>[] groups() default {};

  Class<? extends jakarta.validation.Payload>[] payload() default {};
}
