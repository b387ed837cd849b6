package org.patientcomms.spring;

import org.patientcomms.jackson.Jackson2Module;
import org.patientcomms.jackson.Jackson3Module;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Makes the records bodies and parameters in Spring MVC and WebFlux, adds them to Boot's Jackson
 * mappers, and describes them to springdoc.
 *
 * <p>A bean of your own takes the place of one of these if it is of the same Jackson module's
 * class, or is named {@code patientCommsMessageConverter}, {@code patientCommsWebMvcConfigurer},
 * {@code patientCommsWebFluxConfigurer} or {@code patientCommsModelConverter}. To do without them
 * all, exclude this class.
 */
@AutoConfiguration
public final class PatientCommsAutoConfiguration {

  PatientCommsAutoConfiguration() {}

  // What is registered later wins, so going first leaves the last word to the application.
  private static final int FIRST = Ordered.HIGHEST_PRECEDENCE;

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(com.fasterxml.jackson.databind.Module.class)
  static class ForJackson2 {
    @Bean
    @Order(FIRST)
    @ConditionalOnMissingBean
    Jackson2Module patientCommsJackson2Module() {
      return new Jackson2Module();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(tools.jackson.databind.JacksonModule.class)
  static class ForJackson3 {
    @Bean
    @Order(FIRST)
    @ConditionalOnMissingBean
    Jackson3Module patientCommsJackson3Module() {
      return new Jackson3Module();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(HttpMessageConverter.class)
  static class ForHttp {
    @Bean
    @ConditionalOnMissingBean(name = "patientCommsMessageConverter")
    RecordConverter patientCommsMessageConverter() {
      return new RecordConverter();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(WebMvcConfigurer.class)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
  static class ForMvc {
    @Bean
    @Order(FIRST)
    @ConditionalOnMissingBean(name = "patientCommsWebMvcConfigurer")
    MvcSetup patientCommsWebMvcConfigurer() {
      return new MvcSetup();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(
      value = {WebMvcConfigurer.class, com.fasterxml.jackson.databind.Module.class},
      name = "org.springframework.boot.autoconfigure.http.HttpMessageConverters")
  static class ForMvcOnBoot3 {
    @Bean
    @Order(FIRST)
    SpareJackson2 patientCommsSpareJackson2() {
      return new SpareJackson2();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(WebFluxConfigurer.class)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
  static class ForWebFlux {

    @Bean
    @ConditionalOnMissingBean(name = "patientCommsWebFluxConfigurer")
    WebFluxSetup patientCommsWebFluxConfigurer() {
      return new WebFluxSetup();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "org.springdoc.core.configuration.SpringDocConfiguration")
  static class ForSpringdoc {

    @Bean
    @ConditionalOnMissingBean(name = "patientCommsModelConverter")
    OpenApiSchemas patientCommsModelConverter() {
      return new OpenApiSchemas();
    }
  }
}
