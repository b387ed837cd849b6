package org.patientcomms.letter;

import jakarta.validation.Constraint;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.patientcomms.letter.internal.TextValidators;

/**
 * The annotated text is an {@link OdsCode}. Null is valid. The violation's message does not repeat
 * the text.
 */
@Documented
@Constraint(validatedBy = TextValidators.ForOdsCode.class)
@Target({
  ElementType.FIELD,
  ElementType.METHOD,
  ElementType.PARAMETER,
  ElementType.ANNOTATION_TYPE,
  ElementType.TYPE_USE
})
@Retention(RetentionPolicy.RUNTIME)
public @interface ValidOdsCode {

  /** Returns the message template. */
  String message() default "must be an ODS code: 1 to 12 ASCII letters and digits";

  /** Returns the groups that the constraint belongs to. */
  Class<?>[] groups() default {};

  /** Returns the payload for clients of Bean Validation. */
  Class<? extends jakarta.validation.Payload>[] payload() default {};
}
