package org.patientcomms.internal.records;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.ValidationException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A violation without its invalid value, which frameworks copy into logs and replies. */
record RedactedViolation(ConstraintViolation<?> violation) implements InvocationHandler {

  @SuppressWarnings("unchecked") // It answers as the violation that it stands for does.
  static <T> ConstraintViolation<T> of(ConstraintViolation<T> violation) {
    return (ConstraintViolation<T>)
        Proxy.newProxyInstance(
            RedactedViolation.class.getClassLoader(),
            new Class<?>[] {ConstraintViolation.class},
            new RedactedViolation(violation));
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Each is equal only to itself.
  public @Nullable Object invoke(Object self, Method method, Object[] arguments)
      throws ReflectiveOperationException {
    return switch (method.getName()) {
      case "getInvalidValue" -> null;
      case "toString" -> toString();
      case "equals" -> self == arguments[0];
      case "unwrap" ->
          Optional.of(self)
              .filter(((Class<?>) arguments[0])::isInstance)
              .orElseThrow(() -> new ValidationException("Cannot be unwrapped to " + arguments[0]));
      default -> method.invoke(violation, arguments);
    };
  }

  @Override
  public String toString() {
    return violation.getPropertyPath().toString().replace(".<list element>", "")
        + ": "
        + violation.getMessage();
  }
}
