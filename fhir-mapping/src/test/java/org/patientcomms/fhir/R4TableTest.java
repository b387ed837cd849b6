package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.fhir.internal.definitions.TypeDef;
import org.patientcomms.internal.identity.ResourceTypes;

/** The table that the build saves says just what HAPI says. */
class R4TableTest {

  private final Definitions table = Release.R4.definitions();
  private final Definitions hapi = Release.R4.hapi();
  private final Map<TypeDef, TypeDef> compared = new HashMap<>();

  @Test
  void everyTypeThatAResourceLeadsToIsAsHapiHasIt() {
    ResourceTypes.ALL.forEach(name -> compare(table.resource(name), hapi.resource(name)));

    assertThat(compared.values()).doesNotHaveDuplicates().hasSizeGreaterThan(600);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Extension", "string"})
  void theDatatypesThatConversionAsksForByNameAreHapis(String name) {
    compare(table.datatype(name), hapi.datatype(name));
  }

  @ParameterizedTest
  @NullAndEmptySource
  @ValueSource(strings = {" ", "patient", "Resource", "DomainResource", "Period", "Transport"})
  void neitherTakesAnotherNameForAResourceType(String name) {
    assertThat(table.resource(name)).isNull();
    assertThat(hapi.resource(name)).isNull();
  }

  private void compare(TypeDef saved, TypeDef original) {
    TypeDef earlier = compared.putIfAbsent(original, saved);
    if (earlier != null) {
      assertThat(saved).isSameAs(earlier);
      return;
    }
    assertThat(saved.name()).isEqualTo(original.name());
    assertThat(saved.kind()).isEqualTo(original.kind());
    assertThat(factsOf(saved)).as(saved.name()).isEqualTo(factsOf(original));
    for (ElementDef element : original.elements()) {
      compare(saved.element(element.name()).type(), element.type());
    }
  }

  private static List<List<?>> factsOf(TypeDef type) {
    return type.elements().stream().<List<?>>map(R4TableTest::factsOf).toList();
  }

  private static List<?> factsOf(ElementDef element) {
    return Arrays.asList(
        element.name(),
        element.jsonName(),
        element.baseName(),
        element.order(),
        element.isRequired(),
        element.repeats(),
        element.isAttribute(),
        element.primitive(),
        // Messages list them in this order.
        List.copyOf(element.codes()),
        element.targets());
  }
}
