package org.patientcomms.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Problem;
import org.patientcomms.fhir.OperationOutcomes;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.BindingResult;
import org.springframework.validation.method.MethodValidationResult;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.server.ServerWebInputException;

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

  /** Returns null for an exception that is the application's own affair. */
  static @Nullable Fault in(Exception thrown, HandlerMethod method) {
    List<Problem> problems = Rejection.problemsIn(thrown);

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
    if (thrown instanceof BindingResult binding) {
      return inConstraints(
          thrown, binding.getAllErrors().stream().map(error -> Rejection.of("", "", error)));
    }
    if (thrown instanceof ServerWebInputException reactive
        && reactive.getMethodParameter() != null) {
      return inArgument(reactive.getMethodParameter(), thrown.getCause(), problems);
    }
    if (thrown instanceof MethodValidationResult validation
        && method.getBeanType().isInstance(validation.getTarget())
        && !validation.isForReturnValue()) {
      return inConstraints(
          thrown, validation.getParameterValidationResults().stream().flatMap(Rejection::allIn));
    }
    // A controller that is @Validated is checked by a proxy, and not by Spring MVC.
    if (thrown instanceof ConstraintViolationException proxied
        && proxied.getConstraintViolations() != null) {
      return inConstraints(
          thrown,
          proxied.getConstraintViolations().stream()
              .filter(violation -> isInArguments(violation, method))
              .map(Rejection::of));
    }
    return null;
  }

  byte[] toOutcome(MediaType type) {
    return (RecordConverter.isXml(type)
            ? OperationOutcomes.toXml(problems)
            : OperationOutcomes.toJson(problems))
        .getBytes(UTF_8);
  }

  /** Returns the type that the client prefers, or else FHIR in the format that it sent. */
  static MediaType replyType(@Nullable String accept, @Nullable String contentType) {
    return Stream.concat(
            mediaTypes(accept),
            mediaTypes(contentType)
                .filter(RecordConverter::isXml)
                .map(xml -> RecordConverter.FHIR_XML))
        .flatMap(wanted -> RecordConverter.FHIR.stream().filter(wanted::equalsTypeAndSubtype))
        .findFirst()
        .orElse(RecordConverter.FHIR_JSON);
  }

  private static Stream<MediaType> mediaTypes(@Nullable String header) {
    try {
      return MediaType.parseMediaTypes(header).stream()
          .sorted(Comparator.comparingDouble(MediaType::getQualityValue).reversed());
    } catch (InvalidMediaTypeException unreadable) {
      return Stream.empty();
    }
  }

  boolean isHandledBy(ExceptionHandlerMethodResolver handlers) {
    Method own = handlers.resolveMethodByExceptionType(kind);
    return own != null
        && Stream.of(IllegalArgumentException.class, RuntimeException.class, Exception.class)
            .map(handlers::resolveMethodByExceptionType)
            .noneMatch(own::equals);
  }

  /** WebFlux has one exception for a body and for a parameter. */
  private static @Nullable Fault inArgument(
      MethodParameter parameter, @Nullable Throwable cause, List<Problem> problems) {
    if (cause instanceof TypeMismatchException mismatch) {
      return problems.isEmpty()
          ? null
          : new Fault(
              BAD_REQUEST,
              Paths.under(
                  requireNonNullElse(
                      mismatch.getPropertyName(),
                      requireNonNullElse(parameter.getParameterName(), "")),
                  problems),
              InvalidDataException.class);
    }
    ResolvableType type = ResolvableType.forMethodParameter(parameter);
    if (problems.isEmpty()
        && parameter.hasParameterAnnotation(RequestBody.class)
        && (RecordConverter.handles(type.toClass())
            || (type.toClass().getSimpleName().equals("Mono")
                && RecordConverter.handles(type.getGeneric().toClass())))) {
      return inBody(new Unreadable(Rule.SYNTAX, "is empty").toResult().problems());
    }
    return inBody(Paths.under(Paths.inJson(cause == null ? null : cause.getCause()), problems));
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
  private static @Nullable Fault inConstraints(Exception thrown, Stream<Rejection> rejections) {
    List<Rejection> all = rejections.toList();

    return all.stream().noneMatch(Rejection::isOurs)
        ? null
        : new Fault(
            BAD_REQUEST,
            all.stream()
                .flatMap(rejection -> rejection.problems().stream())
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

  /** A service that the handler calls, or what it returns, is no fault of the client's. */
  private static boolean isInArguments(ConstraintViolation<?> violation, HandlerMethod method) {
    Iterator<Path.Node> path = violation.getPropertyPath().iterator();
    return method.getBeanType().isInstance(violation.getRootBean())
        && path.hasNext()
        && method.getMethod().getName().equals(path.next().getName())
        && path.hasNext()
        && path.next().getKind() != ElementKind.RETURN_VALUE;
  }
}
