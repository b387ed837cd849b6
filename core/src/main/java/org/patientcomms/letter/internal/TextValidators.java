package org.patientcomms.letter.internal;

import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.identity.NhsNumberFormat;
import org.patientcomms.internal.tree.Alphabet;
import org.patientcomms.letter.ValidNhsNumber;
import org.patientcomms.letter.ValidOdsCode;

/** The rules of the small values, for the constraints that users put on their own strings. */
public final class TextValidators {

  public static final String ODS_FORM = "1 to 12 ASCII letters and digits";

  private static final Alphabet ODS = new Alphabet("0-9A-Za-z");

  private TextValidators() {}

  /** One to twelve ASCII letters and digits. */
  public static boolean isOdsCode(CharSequence text) {
    return !text.isEmpty() && text.length() <= 12 && ODS.spells(text.toString(), 0, text.length());
  }

  /** Applies {@link ValidNhsNumber}. */
  public static final class ForNhsNumber
      implements ConstraintValidator<ValidNhsNumber, CharSequence> {
    @Override
    public boolean isValid(@Nullable CharSequence text, ConstraintValidatorContext context) {
      return text == null || NhsNumberFormat.isSound(text);
    }
  }

  /** Applies {@link ValidOdsCode}. */
  public static final class ForOdsCode implements ConstraintValidator<ValidOdsCode, CharSequence> {
    @Override
    public boolean isValid(@Nullable CharSequence text, ConstraintValidatorContext context) {
      return text == null || isOdsCode(text);
    }
  }
}
