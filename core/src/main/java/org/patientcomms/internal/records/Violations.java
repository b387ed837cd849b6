package org.patientcomms.internal.records;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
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
    Map<String, ConstraintViolation<T>> distinct = new HashMap<>();
    for (ConstraintViolation<T> violation : VALIDATOR.validate(record)) {
      ConstraintViolation<T> redacted = RedactedViolation.of(violation);
      distinct.put(redacted.toString(), redacted);
    }
    return new InvalidRecordException(
        problems.stream().map(Violations::lineOf).sorted().collect(Collectors.joining("\n")),
        new HashSet<>(distinct.values()),
        problems);
  }

  private static String lineOf(Problem problem) {
    return (problem.path().isEmpty() ? "" : problem.path() + ": ")
        + problem.message()
        + " ["
        + problem.rule()
        + "]";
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
