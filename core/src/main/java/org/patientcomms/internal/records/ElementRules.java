package org.patientcomms.internal.records;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import jakarta.validation.Constraint;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.internal.problems.Place;

/**
 * The record is an element: it is not empty (ele-1), and its {@link Choice}s and {@link
 * ValueOrExtension}s hold.
 */
@Documented
@JacksonAnnotationsInside
@NeedsModule
@Constraint(validatedBy = ElementRules.Validator.class)
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
public @interface ElementRules {

  String message() default "";

  Class<?>[] groups() default {};

  Class<? extends jakarta.validation.Payload>[] payload() default {};

  /** Applies the constraint. */
  final class Validator extends CheckValidator<ElementRules, Object> {
    @Override
    public void check(Object record, Place at) {
      Presence presence = Presence.of(record.getClass());
      if (presence.isEmpty(record)) {
        BaseRules.emptyElement(at);
      } else {
        presence.check(record, at);
      }
    }
  }
}
