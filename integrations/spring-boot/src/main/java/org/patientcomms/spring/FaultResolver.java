package org.patientcomms.spring;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Result;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/**
 * Answers a fault with an OperationOutcome, before Spring can log the value. It leaves one to the
 * application if that has a handler for just this kind, and not merely a catch-all.
 */
final class FaultResolver implements HandlerExceptionResolver {

  private final List<HandlerExceptionResolver> others;

  FaultResolver(List<HandlerExceptionResolver> others) {
    this.others = others;
  }

  @Override
  public @Nullable ModelAndView resolveException(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Object handler,
      Exception thrown) {
    if (!(handler instanceof HandlerMethod method) || response.isCommitted()) {
      return null;
    }
    Fault fault = Fault.in(thrown, method);
    if (fault == null) {
      return null;
    }
    if (handlersFor(method.getBeanType()).anyMatch(fault::isHandledBy)) {
      return fault.kind() == InvalidDataException.class
          ? handOver(request, response, method, fault)
          : null;
    }
    MediaType type =
        Fault.replyType(
            request.getHeader(HttpHeaders.ACCEPT), request.getHeader(HttpHeaders.CONTENT_TYPE));
    response.setStatus(fault.status());
    response.setContentType(type.toString());
    try {
      response.getOutputStream().write(fault.toOutcome(type));
    } catch (IOException clientHasGone) {
      // Nobody is left to tell, and another resolver would log the value.
    }
    return new ModelAndView();
  }

  /** Out of Spring's wrapper the problems have their places, and no catch-all comes first. */
  private @Nullable ModelAndView handOver(
      HttpServletRequest request, HttpServletResponse response, HandlerMethod method, Fault fault) {
    try {
      return Result.<ModelAndView>invalid(fault.problems()).orElseThrow();
    } catch (InvalidDataException located) {
      HandlerExceptionResolverComposite application = new HandlerExceptionResolverComposite();
      application.setExceptionResolvers(others);
      return application.resolveException(request, response, method, located);
    }
  }

  private Stream<ExceptionHandlerMethodResolver> handlersFor(Class<?> controller) {
    return Stream.concat(
        Stream.of(new ExceptionHandlerMethodResolver(controller)),
        others.stream()
            .filter(ExceptionHandlerExceptionResolver.class::isInstance)
            .flatMap(
                resolver ->
                    ((ExceptionHandlerExceptionResolver) resolver)
                        .getExceptionHandlerAdviceCache().entrySet().stream())
            .filter(advice -> advice.getKey().isApplicableToBeanType(controller))
            .map(Map.Entry::getValue));
  }
}
