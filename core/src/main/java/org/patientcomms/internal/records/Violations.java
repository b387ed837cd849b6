package org.patientcomms.internal.records;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.hibernate.validator.HibernateValidator;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;

/** Makes a builder's exception. Hibernate Validator starts only when a first record is refused. */
final class Violations {

  private static final Validator VALIDATOR =
      Validation.byProvider(HibernateValidator.class)
          .configure()
          // An application's own validation.xml must not change what a builder accepts.
          .ignoreXmlConfiguration()
          .messageInterpolator(new ParameterMessageInterpolator(Set.of(), Locale.ENGLISH, false))
          .buildValidatorFactory()
          .getValidator();

  private Violations() {}

  static <T> ConstraintViolationException of(T record) {
    Map<String, ConstraintViolation<T>> byLine = new TreeMap<>();
    for (ConstraintViolation<T> violation : VALIDATOR.validate(record)) {
      ConstraintViolation<T> redacted = new RedactedViolation<>(violation);
      byLine.put(redacted.toString(), redacted);
    }
    return new ConstraintViolationException(
        String.join("\n", byLine.keySet()), new HashSet<>(byLine.values()));
  }
}
