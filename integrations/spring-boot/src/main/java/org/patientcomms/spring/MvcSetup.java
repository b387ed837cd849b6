package org.patientcomms.spring;

import java.util.List;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Binds the small values from a path or a query, and answers for faults in what is ours. */
final class MvcSetup implements WebMvcConfigurer {

  @Override
  public void addFormatters(FormatterRegistry registry) {
    SmallValues.addTo(registry);
  }

  @Override
  public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
    resolvers.add(0, new FaultResolver(List.copyOf(resolvers)));
  }
}
