package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.hl7.fhir.r4.model.DocumentReference;
import org.hl7.fhir.r4.model.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.Problem;
import org.patientcomms.jackson.Jackson3Module;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import tools.jackson.databind.json.JsonMapper;

/** Notify's {@code subject.recipientAddress}, which is not FHIR. */
class RecipientAddressTest {
  private static final FhirMapper<DigitalLetter, DocumentReference> MAPPER =
      FhirMappers.digitalLetter();
  private static final DigitalLetter PLAIN =
      DigitalLetter.builder()
          .patient(Samples.IMOGEN)
          .sender(new OdsCode("ZZ901"), "Wrenfield")
          .pdf(Samples.PDF, "Appointment")
          .build();
  private static final String ADDRESS =
      "{'lines':['9 Wren Row','Exampleton'],'postcode':'ZZ1 1ZZ'}";

  private static String with(String address) {
    return MAPPER
        .toJson(PLAIN)
        .replace(
            "\"subject\":{",
            "\"subject\":{\"recipientAddress\":" + address.replace('\'', '"') + ",");
  }

  @Test
  void itIsKeptInJsonAndRefusedWhereverElseItWouldBeLost() {
    DigitalLetter letter = MAPPER.read(with(ADDRESS)).orElseThrow();
    JsonMapper jackson = JsonMapper.builder().addModule(new Jackson3Module()).build();

    assertThat(letter.recipientAddress().orElseThrow().toLines())
        .containsExactly("9 Wren Row", "Exampleton", "ZZ1 1ZZ");
    assertThat(Samples.json(MAPPER.toJson(letter))).isEqualTo(Samples.json(with(ADDRESS)));
    assertThat(jackson.readValue(jackson.writeValueAsString(letter), DigitalLetter.class))
        .isEqualTo(letter);
    assertThatThrownBy(() -> MAPPER.toXml(letter)).hasMessageContaining("subject.recipientAddress");
    assertThatThrownBy(() -> MAPPER.toFhir(letter))
        .hasMessageContaining("subject.recipientAddress");
    assertThat(
            MAPPER
                .read(MAPPER.toXml(PLAIN).replace("</subject>", "<recipientAddress/></subject>"))
                .problems())
        .extracting(Problem::rule)
        .containsExactly("unknown-element");
    assertThat(FhirMappers.resource(Resource.class).read(with(ADDRESS)).isValid()).isFalse();
  }

  @Test
  void aCopyKeepsItOnlyForTheSamePatient() {
    DigitalLetter letter = MAPPER.read(with(ADDRESS)).orElseThrow();

    assertThat(letter.toBuilder().patient(Samples.IMOGEN).build()).isEqualTo(letter);
    assertThat(
            letter.toBuilder()
                .patient(new NhsNumber("9991000011"))
                .pdf(Samples.PDF, "Theirs")
                .build()
                .recipientAddress())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'9 Wren Row', | | lines cardinality",
        "ZZ1 1ZZ | 75001 | postcode format",
        "'postcode' | 'town':'x','postcode' | town unknown-element",
        "Exampleton | \" \" | lines[1] empty"
      })
  void itHasTheRulesOfAMessagesAddress(String good, String bad, String problem) {
    assertThat(MAPPER.read(with(ADDRESS.replace(good, bad == null ? "" : bad))).problems())
        .extracting(each -> each.path() + " " + each.rule())
        .containsExactly("DocumentReference.subject.recipientAddress." + problem);
  }
}
