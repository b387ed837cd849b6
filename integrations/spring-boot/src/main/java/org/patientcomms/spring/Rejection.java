package org.patientcomms.spring;

import static java.util.Objects.requireNonNullElse;

import jakarta.validation.ConstraintViolation;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.ValidFhirDateTime;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.letter.ValidNhsNumber;
import org.patientcomms.letter.ValidOdsCode;
import org.springframework.beans.TypeMismatchException;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.validation.FieldError;
import org.springframework.validation.method.ParameterValidationResult;

/**
 * One value that could not be bound, or that a constraint has rejected.
 *
 * @param isOurs whether the value's type or the constraint is the library's
 */
record Rejection(boolean isOurs, List<Problem> problems) {

  private static final Map<String, Rule> CONSTRAINTS =
      Map.of(
          ValidNhsNumber.class.getSimpleName(), Rule.NHS_NUMBER,
          ValidOdsCode.class.getSimpleName(), Rule.ODS_CODE,
          ValidFhirDateTime.class.getSimpleName(), Rule.FORMAT);

  static Stream<Rejection> allIn(ParameterValidationResult result) {
    String parameter = requireNonNullElse(result.getMethodParameter().getParameterName(), "");
    String item =
        result.getContainerIndex() != null
            ? "[" + result.getContainerIndex() + "]"
            : result.getContainerKey() != null ? Paths.ANY_KEY : "";
    return result.getResolvableErrors().stream().map(error -> of(parameter, item, error));
  }

  /** Takes the item's place in the parameter, which is empty unless that is a list or a map. */
  static Rejection of(String parameter, String item, MessageSourceResolvable error) {
    // Each of an error's codes begins with the simple name of its constraint.
    String[] codes = error.getCodes();
    String constraint =
        codes == null || codes.length == 0 ? "" : codes[0].replaceFirst("(?s)\\..*", "");
    if (!(error instanceof FieldError field)) {
      return of(parameter + item, constraint, error.getDefaultMessage(), null);
    }

    String path = (item.isEmpty() ? "" : item + ".") + Paths.withoutKeys(field.getField());
    List<Problem> unbound =
        field.contains(TypeMismatchException.class)
            ? problemsIn(field.unwrap(TypeMismatchException.class))
            : List.of();
    // Spring's message for a value that it could not bind repeats the value.
    String message = field.isBindingFailure() ? null : field.getDefaultMessage();
    return unbound.isEmpty()
        ? of(path, constraint, message, field.getRejectedValue())
        : new Rejection(true, Paths.under(path, unbound));
  }

  /** Takes a violation in a method's arguments, whose path begins with the method's name. */
  static Rejection of(ConstraintViolation<?> violation) {
    return of(
        Paths.withoutKeys(violation.getPropertyPath().toString())
            .replaceAll("^[^.]*\\.|\\.<[^>]*>", ""),
        violation.getConstraintDescriptor().getAnnotation().annotationType().getSimpleName(),
        violation.getMessage(),
        violation.getInvalidValue());
  }

  private static Rejection of(
      String path, String constraint, @Nullable String message, @Nullable Object value) {
    String text = requireNonNullElse(message, "");
    return new Rejection(
        CONSTRAINTS.containsKey(constraint)
            || (value != null && value.getClass().getName().startsWith("org.patientcomms.")),
        List.of(
            new Problem(
                Problem.Severity.ERROR,
                path,
                CONSTRAINTS.getOrDefault(constraint, Rule.CONSTRAINT).code(),
                text.isBlank() ? "is not valid" : text.replaceAll("\\p{Cntrl}", " "))));
  }

  /** Returns the problems that caused an exception, or none if it has nothing to do with us. */
  static List<Problem> problemsIn(@Nullable Throwable thrown) {
    return thrown == null
        ? List.of()
        : thrown instanceof InvalidDataException faulty
            ? faulty.problems()
            : problemsIn(thrown.getCause());
  }
}
