package org.patientcomms.internal.records;

import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.ValidFhirDateTime;
import org.patientcomms.internal.tree.Primitive;

/** Applies {@link ValidFhirDateTime}. */
public final class DateTimeValidator
    implements ConstraintValidator<ValidFhirDateTime, CharSequence> {
  @Override
  public boolean isValid(@Nullable CharSequence text, ConstraintValidatorContext context) {
    return text == null || Primitive.DATE_TIME.accepts(text.toString());
  }
}
