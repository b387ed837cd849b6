package org.patientcomms.spring;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.ValidFhirDateTime;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.letter.ValidNhsNumber;
import org.patientcomms.letter.ValidOdsCode;
import org.springframework.beans.TypeMismatchException;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.method.annotation.HandlerMethodValidationException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;

/**
 * What is wrong with a request, where that has to do with our types or constraints.
 *
 * @param kind the exception that an application would handle to answer for itself
 */
record Fault(int status, List<Problem> problems, Class<? extends Exception> kind) {

  private static final int BAD_REQUEST = 400;
  private static final int UNPROCESSABLE = 422;
  private static final Set<String> UNREADABLE =
      Set.of(Rule.SYNTAX.code(), Rule.ENCODING.code(), Rule.LIMIT.code());
  private static final Map<String, Rule> CONSTRAINTS =
      Map.of(
          ValidNhsNumber.class.getSimpleName(), Rule.NHS_NUMBER,
          ValidOdsCode.class.getSimpleName(), Rule.ODS_CODE,
          ValidFhirDateTime.class.getSimpleName(), Rule.FORMAT);

  /** Returns null for an exception that is the application's own affair. */
  static @Nullable Fault in(Exception thrown, HandlerMethod method) {
    List<Problem> problems = problemsIn(thrown);

    if (thrown instanceof MethodArgumentTypeMismatchException parameter && !problems.isEmpty()) {
      return new Fault(
          BAD_REQUEST, Paths.under(parameter.getName(), problems), InvalidDataException.class);
    }
    if (thrown instanceof HttpMessageNotReadableException) {
      return inBody(
          thrown.getCause() == null && takesRecord(method)
              ? new Unreadable(Rule.SYNTAX, "is empty").toResult().problems()
              : Paths.under(Paths.inJson(thrown.getCause()), problems));
    }
    if (thrown instanceof BindException binding) {
      return inConstraints(
          thrown, binding.getAllErrors().stream().map(error -> new Failure("", error)));
    }
    if (thrown instanceof HandlerMethodValidationException validation
        && !validation.isForReturnValue()) {
      return inConstraints(
          thrown,
          validation.getParameterValidationResults().stream()
              .flatMap(
                  result ->
                      result.getResolvableErrors().stream()
                          .map(
                              error ->
                                  new Failure(
                                      requireNonNullElse(
                                          result.getMethodParameter().getParameterName(), ""),
                                      error))));
    }
    return null;
  }

  boolean isHandledBy(ExceptionHandlerMethodResolver handlers) {
    Method own = handlers.resolveMethodByExceptionType(kind);
    return own != null
        && Stream.of(IllegalArgumentException.class, RuntimeException.class, Exception.class)
            .map(handlers::resolveMethodByExceptionType)
            .noneMatch(own::equals);
  }

  private static @Nullable Fault inBody(List<Problem> problems) {
    return problems.isEmpty()
        ? null
        : new Fault(
            problems.stream().map(Problem::rule).anyMatch(UNREADABLE::contains)
                ? BAD_REQUEST
                : UNPROCESSABLE,
            problems,
            InvalidDataException.class);
  }

  /** The application's own constraints are listed too, since the client gets no other answer. */
  private static @Nullable Fault inConstraints(Exception thrown, Stream<Failure> failures) {
    List<Failure> all = failures.toList();

    return all.stream().noneMatch(Failure::isOurs)
        ? null
        : new Fault(
            BAD_REQUEST,
            all.stream()
                .flatMap(failure -> failure.problems().stream())
                .sorted(Comparator.comparing(Problem::path))
                .toList(),
            thrown.getClass());
  }

  private static boolean takesRecord(HandlerMethod method) {
    return Stream.of(method.getMethodParameters())
        .anyMatch(
            parameter ->
                parameter.hasParameterAnnotation(RequestBody.class)
                    && RecordConverter.handles(parameter.getParameterType()));
  }

  private static List<Problem> problemsIn(@Nullable Throwable thrown) {
    return thrown == null
        ? List.of()
        : thrown instanceof InvalidDataException faulty
            ? faulty.problems()
            : problemsIn(thrown.getCause());
  }

  /** One value that could not be bound, or that a constraint has rejected. */
  private record Failure(String parameter, MessageSourceResolvable error) {

    boolean isOurs() {
      return CONSTRAINTS.containsKey(code())
          || !unbound().isEmpty()
          || (error instanceof FieldError field
              && field.getRejectedValue() != null
              && field.getRejectedValue().getClass().getName().startsWith("org.patientcomms."));
    }

    List<Problem> problems() {
      // Spring's message for a value that it could not bind repeats the value.
      String message =
          (error instanceof FieldError field && field.isBindingFailure())
              ? ""
              : requireNonNullElse(error.getDefaultMessage(), "");
      Problem own =
          new Problem(
              Problem.Severity.ERROR,
              "",
              CONSTRAINTS.getOrDefault(code(), Rule.CONSTRAINT).code(),
              message.isBlank() ? "is not valid" : message.replaceAll("\\p{Cntrl}", " "));
      return Paths.under(
          error instanceof FieldError field ? Paths.withoutKeys(field.getField()) : parameter,
          unbound().isEmpty() ? List.of(own) : unbound());
    }

    private List<Problem> unbound() {
      return error instanceof FieldError field && field.contains(TypeMismatchException.class)
          ? problemsIn(field.unwrap(TypeMismatchException.class))
          : List.of();
    }

    /** Each of an error's codes begins with the simple name of its constraint. */
    private String code() {
      String[] codes = error.getCodes();
      return codes == null || codes.length == 0 ? "" : codes[0].replaceFirst("(?s)\\..*", "");
    }
  }
}
