package org.patientcomms.internal.records;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Problem;

/**
 * Makes a builder's exception, with whichever Bean Validation provider the application has. That
 * starts only when a first record is refused.
 */
final class Violations {

  private static final Validator VALIDATOR =
      Validation.byDefaultProvider()
          .configure()
          // An application's own validation.xml must not change what a builder accepts.
          .ignoreXmlConfiguration()
          .messageInterpolator(new Verbatim())
          .buildValidatorFactory()
          .getValidator();

  private Violations() {}

  static <T> InvalidRecordException of(T record, List<Problem> problems) {
    Map<String, ConstraintViolation<T>> byLine = new TreeMap<>();
    for (ConstraintViolation<T> violation : VALIDATOR.validate(record)) {
      ConstraintViolation<T> redacted = RedactedViolation.of(violation);
      byLine.put(redacted.toString(), redacted);
    }
    return new InvalidRecordException(
        String.join("\n", byLine.keySet()), new HashSet<>(byLine.values()), problems);
  }

  /** Our messages have no parameters, so they need only their escapes undone. */
  private static final class Verbatim implements MessageInterpolator {
    @Override
    public String interpolate(String template, Context context) {
      return template.replaceAll("\\\\(.)", "$1");
    }

    @Override
    public String interpolate(String template, Context context, Locale locale) {
      return interpolate(template, context);
    }
  }
}
