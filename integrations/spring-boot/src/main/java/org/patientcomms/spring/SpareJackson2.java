package org.patientcomms.spring;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import org.patientcomms.jackson.Jackson2Module;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.MappingJackson2HttpMessageConverter;
import org.springframework.http.converter.yaml.MappingJackson2YamlHttpMessageConverter;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Boot 3 keeps Spring's default JSON converter behind its own. It writes nothing, but is asked
 * about each reply, and would log a warning each time that it met a record without the module.
 */
final class SpareJackson2 implements WebMvcConfigurer {

  @Override
  public void extendMessageConverters(List<HttpMessageConverter<?>> converters) {
    List<ObjectMapper> mappers =
        converters.stream()
            .filter(converter -> converter.getClass() == MappingJackson2HttpMessageConverter.class)
            .map(converter -> ((MappingJackson2HttpMessageConverter) converter).getObjectMapper())
            .toList();
    // springdoc brings YAML, whose converter is asked too.
    converters.stream()
        .filter(MappingJackson2YamlHttpMessageConverter.class::isInstance)
        .forEach(
            yaml ->
                ((MappingJackson2YamlHttpMessageConverter) yaml)
                    .getObjectMapper()
                    .registerModule(new Jackson2Module()));
    // Behind an application's own mapper that lacks the module, the spare must not stand in.
    if (!mappers.isEmpty()
        && mappers.get(0).getRegisteredModuleIds().contains(Jackson2Module.class.getName())) {
      mappers.get(mappers.size() - 1).registerModule(new Jackson2Module());
    }
  }
}
