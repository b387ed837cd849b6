package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.internal.json.JsonForm;
import org.patientcomms.jackson.Jackson2Module;
import org.patientcomms.jackson.Jackson3Module;
import tools.jackson.databind.json.JsonMapper;

class PlainCatalogueTest {
  private static final JsonMapper JACKSON_3 =
      JsonMapper.builder().addModule(new Jackson3Module()).build();
  private static final ObjectMapper JACKSON_2 =
      new ObjectMapper().registerModule(new Jackson2Module());

  @ParameterizedTest
  @MethodSource("org.patientcomms.fhir.PlainRecords#forms")
  <T> void eachRecordComesBackThroughItsReaderAndThroughEitherJackson(JsonForm<T> form)
      throws IOException {
    for (T value : PlainRecords.samplesOf(form.type())) {
      String json = form.writer().apply(value);

      assertThat(form.reader().apply(json).orElseThrow()).isEqualTo(value);
      assertThat(JACKSON_3.readValue(JACKSON_3.writeValueAsString(value), form.type()))
          .isEqualTo(value);
      assertThat(JACKSON_2.readValue(JACKSON_2.writeValueAsString(value), form.type()))
          .isEqualTo(value);
    }
  }

  @ParameterizedTest
  @MethodSource("org.patientcomms.fhir.PlainRecords#forms")
  void jacksonWithoutTheModuleRefusesEachRecord(JsonForm<?> form) {
    assertThatThrownBy(
            () ->
                JsonMapper.shared().writeValueAsString(PlainRecords.samplesOf(form.type()).get(0)))
        .hasMessageContaining("Jackson3Module");
  }
}
