package org.patientcomms.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.fhir.internal.mappings.Catalogue;
import org.patientcomms.fhir.internal.mappings.Mapping;

/** The command line uses only the public API, so this is what holds it to the catalogue. */
class KindTest {

  private static final Path KINDS =
      Path.of("src/main/java/org/patientcomms/examples/cli/Kind.java");

  static Stream<Class<?>> records() {
    return Catalogue.ALL.stream().map(Mapping::type);
  }

  @ParameterizedTest
  @MethodSource("records")
  void someKindReadsWithTheMapperOfEachRecord(Class<?> record) throws IOException {
    String kinds = Files.readString(KINDS);

    assertThat(Stream.of(FhirMappers.class.getMethods()).filter(method -> maps(method, record)))
        .as("the mappers of %s, one of which Kind must call", record.getSimpleName())
        .anyMatch(method -> kinds.contains("FhirMappers." + method.getName() + "("));
  }

  private static boolean maps(Method method, Class<?> record) {
    return method.getGenericReturnType() instanceof ParameterizedType mapper
        && mapper.getActualTypeArguments()[0] == record;
  }
}
