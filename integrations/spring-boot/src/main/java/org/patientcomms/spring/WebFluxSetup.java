package org.patientcomms.spring;

import org.springframework.core.Ordered;
import org.springframework.format.FormatterRegistry;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/** Gives WebFlux the records as bodies, the small values as parameters, and answers for faults. */
final class WebFluxSetup implements WebFluxConfigurer, WebExceptionHandler, Ordered {

  @Override
  public void addFormatters(FormatterRegistry registry) {
    SmallValues.addTo(registry);
  }

  @Override
  public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
    codecs
        .customCodecs()
        .register(new RecordCodec.Reader(SingletonSupplier.of(codecs::getReaders)::obtain));
    codecs
        .customCodecs()
        .register(new RecordCodec.Writer(SingletonSupplier.of(codecs::getWriters)::obtain));
  }

  @Override
  public Mono<Void> handle(ServerWebExchange exchange, Throwable thrown) {
    ServerHttpResponse response = exchange.getResponse();
    Fault fault =
        exchange.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
                    instanceof HandlerMethod method
                && thrown instanceof Exception exception
            ? Fault.in(exception, method)
            : null;
    if (fault == null || response.isCommitted()) {
      return Mono.error(thrown);
    }
    HttpHeaders sent = exchange.getRequest().getHeaders();
    MediaType type =
        Fault.replyType(sent.getFirst(HttpHeaders.ACCEPT), sent.getFirst(HttpHeaders.CONTENT_TYPE));
    response.setStatusCode(HttpStatusCode.valueOf(fault.status()));
    response.getHeaders().setContentType(type);
    return response.writeWith(
        Mono.fromSupplier(() -> response.bufferFactory().wrap(fault.toOutcome(type))));
  }

  /**
   * First, so that the application's converters win, and Boot's handler of errors comes too late.
   */
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }
}
