package org.patientcomms.datatypes;

import jakarta.validation.Constraint;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.patientcomms.internal.records.DateTimeValidator;

/**
 * The annotated text is a {@link FhirDateTime}. Null is valid. The violation's message does not
 * repeat the text.
 */
@Documented
@Constraint(validatedBy = DateTimeValidator.class)
@Target({
  ElementType.FIELD,
  ElementType.METHOD,
  ElementType.PARAMETER,
  ElementType.ANNOTATION_TYPE,
  ElementType.TYPE_USE
})
@Retention(RetentionPolicy.RUNTIME)
public @interface ValidFhirDateTime {

  /** Returns the message template. */
  String message() default
      "must be a FHIR dateTime: a year, a month, a day, or a time with seconds and a zone";

  /** Returns the groups that the constraint belongs to. */
  Class<?>[] groups() default {};

  /** Returns the payload for clients of Bean Validation. */
  Class<? extends jakarta.validation.Payload>[] payload() default {};
}
