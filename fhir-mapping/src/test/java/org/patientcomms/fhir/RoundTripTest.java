package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.hl7.fhir.r4.model.Resource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.commons.support.ReflectionSupport;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;

class RoundTripTest implements Records {

  @ParameterizedTest
  @MethodSource("org.patientcomms.fhir.Catalogued#all")
  void everyRecordComesBackEqualThroughEachDoorAndItsBuilder(Catalogued record) {
    FhirMapper<Object, ?> mapper = record.mapper();
    for (Object value : record.samples(80)) {
      assertComesBack(mapper, value);
      assertSurvivesHapisEncoder(mapper, value);
      ReflectionSupport.findMethod(record.type(), "toBuilder")
          .ifPresent(toBuilder -> assertThat(rebuilt(toBuilder, value)).isEqualTo(value));
    }
  }

  @Property(tries = 60, seed = "2")
  void aSubmissionComesBackEqualAsParametersToo(@ForAll("submissions") LetterSubmission letter) {
    assertComesBack(FhirMappers.submitLetterParameters(), letter);
    assertSurvivesHapisEncoder(FhirMappers.submitLetterParameters(), letter);
  }

  @Property(tries = 300, seed = "4")
  @Tag("slow")
  void aStatusChangeComesBackEqualWhateverItsStrings(@ForAll("changes") LetterStatusChange change) {
    assertComesBack(FhirMappers.letterStatusChange(), change);
    assertSurvivesHapisEncoder(FhirMappers.letterStatusChange(), change);
  }

  @Property(tries = 300, seed = "6")
  void anEventComesBackEqualThroughBytes(@ForAll("events") LetterStatusEvent event) {
    assertThat(LetterEvents.read(LetterEvents.toJson(event).getBytes(UTF_8)).orElseThrow())
        .isEqualTo(event);
    assertThat(event.toBuilder().build()).isEqualTo(event);
  }

  static <T, R extends Resource> void assertComesBack(FhirMapper<T, R> mapper, T value) {
    assertThat(mapper.fromFhir(mapper.toFhir(value)).orElseThrow())
        .as("through HAPI")
        .isEqualTo(value);
    assertThat(mapper.read(mapper.toJson(value).getBytes(UTF_8)).orElseThrow())
        .as("through JSON")
        .isEqualTo(value)
        .hasSameHashCodeAs(value);
    assertThat(mapper.read(mapper.toXml(value).getBytes(UTF_8)).orElseThrow())
        .as("through XML")
        .isEqualTo(value);
  }

  private static Object rebuilt(Method toBuilder, Object value) {
    Object builder = ReflectionSupport.invokeMethod(toBuilder, value);
    return ReflectionSupport.invokeMethod(
        ReflectionSupport.findMethod(builder.getClass(), "build").orElseThrow(), builder);
  }

  private static <T, R extends Resource> void assertSurvivesHapisEncoder(
      FhirMapper<T, R> mapper, T value) {
    for (boolean xml : List.of(false, true)) {
      String encoded = Samples.hapi(xml).encodeResourceToString(mapper.toFhir(value));
      assertThat(mapper.read(encoded).orElseThrow()).as(encoded).isEqualTo(value);
    }
  }
}
