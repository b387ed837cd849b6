package org.patientcomms.internal.records;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.Path;
import jakarta.validation.metadata.ConstraintDescriptor;
import org.jspecify.annotations.Nullable;

/** A violation without its invalid value, which frameworks copy into logs and replies. */
final class RedactedViolation<T> implements ConstraintViolation<T> {

  private final ConstraintViolation<T> violation;

  RedactedViolation(ConstraintViolation<T> violation) {
    this.violation = violation;
  }

  @Override
  public @Nullable Object getInvalidValue() {
    return null;
  }

  @Override
  public <U> U unwrap(Class<U> type) {
    if (!type.isInstance(this)) {
      throw new jakarta.validation.ValidationException("Cannot be unwrapped to " + type);
    }
    return type.cast(this);
  }

  @Override
  public String toString() {
    return getPropertyPath().toString().replace(".<list element>", "") + ": " + getMessage();
  }

  @Override
  public String getMessage() {
    return violation.getMessage();
  }

  @Override
  public String getMessageTemplate() {
    return violation.getMessageTemplate();
  }

  @Override
  public T getRootBean() {
    return violation.getRootBean();
  }

  @Override
  public Class<T> getRootBeanClass() {
    return violation.getRootBeanClass();
  }

  @Override
  public Object getLeafBean() {
    return violation.getLeafBean();
  }

  @Override
  public Object[] getExecutableParameters() {
    return violation.getExecutableParameters();
  }

  @Override
  public Object getExecutableReturnValue() {
    return violation.getExecutableReturnValue();
  }

  @Override
  public Path getPropertyPath() {
    return violation.getPropertyPath();
  }

  @Override
  public ConstraintDescriptor<?> getConstraintDescriptor() {
    return violation.getConstraintDescriptor();
  }
}
