package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.erequesting.ContactAnswer;
import org.patientcomms.erequesting.ContactPreferences;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import tools.jackson.databind.JsonNode;

/**
 * Questions about orders and letters, with the answers that they should get. Those are
 * model-labelled.
 */
class QuestionsTest {

  private static Stream<Named<JsonNode>> rowsWith(String member) {
    return Samples.text("/conformance/questions.jsonl")
        .lines()
        .map(Samples::json)
        .filter(row -> row.has(member))
        .map(row -> Named.of(row.get("name").asString(), row));
  }

  static Stream<Named<JsonNode>> letters() {
    return rowsWith("letter");
  }

  static Stream<Named<JsonNode>> orders() {
    return rowsWith("pages");
  }

  @ParameterizedTest
  @MethodSource("letters")
  void aLetterGivesItsPatientsNumber(JsonNode row) {
    LetterSubmission letter =
        FhirMappers.letterSubmission().read(row.get("letter").toString()).orElseThrow();

    assertThat(letter.nhsNumber().map(NhsNumber::digits).orElse(""))
        .isEqualTo(row.get("nhsNumber").asString());
  }

  @ParameterizedTest
  @MethodSource("orders")
  void anOrderGivesItsAnswer(JsonNode row) {
    ContactAnswer answer =
        ContactPreferences.from(
                row.get("pages")
                    .valueStream()
                    .map(page -> OrderBundles.read(page.toString()))
                    .toList())
            .answer(
                Namer.ref(row.get("patient")),
                Namer.ref(row.get("order")),
                Medium.SMS,
                Instant.parse("2026-02-01T00:00:00Z"));

    String expected = row.get("expect").asString();
    assertThat(answer.mayContact()).isEqualTo(expected.equals("yes"));
    if (expected.equals("prohibited")) {
      assertThat(answer.decision()).isEqualTo(ContactAnswer.Decision.PROHIBITED);
    } else if (!expected.endsWith("yes")) {
      assertThat(answer.doubts()).containsExactly(ContactAnswer.Doubt.valueOf(expected));
    }
  }
}
