package org.patientcomms.letter;

import jakarta.validation.Constraint;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.patientcomms.letter.internal.TextValidators;

/**
 * The annotated text is an {@link NhsNumber} in its wire form, without spaces. Null is valid. The
 * violation's message does not repeat the text.
 */
@Documented
@Constraint(validatedBy = TextValidators.ForNhsNumber.class)
@Target({
  ElementType.FIELD,
  ElementType.METHOD,
  ElementType.PARAMETER,
  ElementType.ANNOTATION_TYPE,
  ElementType.TYPE_USE
})
@Retention(RetentionPolicy.RUNTIME)
public @interface ValidNhsNumber {

  /** Returns the message template. */
  String message() default "must be an NHS number: ten digits that pass the modulus 11 check";

  /** Returns the groups that the constraint belongs to. */
  Class<?>[] groups() default {};

  /** Returns the payload for clients of Bean Validation. */
  Class<? extends jakarta.validation.Payload>[] payload() default {};
}
