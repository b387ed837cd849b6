package org.patientcomms.fhir;

import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.sessions.JqwikSession;
import org.hl7.fhir.r4.model.Resource;
import org.junit.platform.commons.support.ReflectionSupport;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.fhir.internal.mappings.Catalogue;
import org.patientcomms.fhir.internal.mappings.EditionMapping;
import org.patientcomms.fhir.internal.mappings.Mapping;
import org.patientcomms.testing.Generators;

/**
 * One record of the catalogue, in one edition if it has them, for the tests that every record must
 * pass. Its generator and its mapper are found by their types, so one that lacks either fails them
 * all.
 *
 * @param edition the edition, or nothing
 */
record Catalogued(Class<?> type, List<Edition> edition) {

  static Stream<Catalogued> all() {
    return Catalogue.ALL.stream()
        .map(Mapping::type)
        .flatMap(
            type ->
                Catalogue.of(type) instanceof EditionMapping<?>
                    ? Stream.of(Edition.values()).map(each -> new Catalogued(type, List.of(each)))
                    : Stream.of(new Catalogued(type, List.of())));
  }

  /** Returns its public mapper. */
  @SuppressWarnings("unchecked") // It is given only what the generator of its type makes.
  FhirMapper<Object, ?> mapper() {
    return (FhirMapper<Object, ?>)
        (type == FhirResource.class
            ? FhirMappers.resource(Resource.class)
            : call(FhirMappers.class));
  }

  Arbitrary<?> values() {
    return type == FhirResource.class
        ? Generators.letterSubmissions()
            .flatMap(letter -> Arbitraries.of(letter.entry()))
            .map(entry -> entry.resource().orElseThrow())
        : (Arbitrary<?>) call(Generators.class);
  }

  /** Returns the same values each time, for a test that is not a property. */
  List<Object> samples(int count) {
    List<Object> samples = new ArrayList<>();
    JqwikSession.run("1", () -> values().sampleStream().limit(count).forEach(samples::add));
    return samples;
  }

  private Object call(Class<?> factory) {
    Method method =
        Stream.of(factory.getMethods())
            .filter(
                each ->
                    each.getParameterCount() == edition.size()
                        && each.getGenericReturnType() instanceof ParameterizedType made
                        && made.getActualTypeArguments()[0] == type)
            .min(Comparator.comparing(Method::getName))
            .orElseThrow(() -> new AssertionError(factory + " has no method for " + this));
    return ReflectionSupport.invokeMethod(method, null, edition.toArray());
  }

  @Override
  public String toString() {
    return type.getSimpleName() + (edition.isEmpty() ? "" : " " + edition);
  }
}
