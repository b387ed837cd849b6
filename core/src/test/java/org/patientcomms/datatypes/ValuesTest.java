package org.patientcomms.datatypes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {

  private static final ZoneId SYDNEY = ZoneId.of("Australia/Sydney");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0001",
        "2026-02",
        "2028-02-29",
        "2026-02-03T09:15:00+00:00",
        "2016-12-31T23:59:60Z",
        "2026-02-03T09:15:00.1234567891-14:00"
      })
  void aDateTimeKeepsItsText(String text) {
    assertThat(FhirDateTime.parse(text)).hasToString(text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "0000",
        "202",
        "2026-",
        "2026-13",
        "2026-2-3",
        "2026-02-29",
        "2026-02-03T",
        "2026-02-03T09:15Z",
        "2026-02-03T09:15:00",
        "2026-02-03T24:00:00Z",
        "2026-02-03T09:15:00.Z",
        "2026-02-03t09:15:00z",
        "2026-02-03T09:15:00+14:01",
        "2026-02-03T09:15:00+0100",
        "2026-02-03T09:15:00Z ",
        "2026-02-03TZ"
      })
  void whatIsNoDateTimeIsRefused(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> FhirDateTime.parse(text));
  }

  @ParameterizedTest
  @CsvSource({
    "2026,2025-12-31T13:00:00Z,2026-12-31T12:59:59.999999999Z",
    "2026-04-05,2026-04-04T13:00:00Z,2026-04-05T13:59:59.999999999Z",
    "2026-04-05T10:00:00+01:00,2026-04-05T09:00:00Z,2026-04-05T09:00:00.999999999Z",
    "2026-04-05T10:00:00.25Z,2026-04-05T10:00:00.25Z,2026-04-05T10:00:00.259999999Z"
  })
  void aDateTimeCoversAllOfItsLastUnit(String text, Instant first, Instant last) {
    assertThat(FhirDateTime.parse(text).firstInstant(SYDNEY)).isEqualTo(first);
    assertThat(FhirDateTime.parse(text).lastInstant(SYDNEY)).isEqualTo(last);
  }

  @Test
  void onlyATimeHasAnInstantSinceNoZoneIsAssumed() {
    assertThat(FhirDateTime.from(LocalDate.of(2026, 2, 3)).toInstant()).isEmpty();
    assertThat(FhirDateTime.from(OffsetDateTime.parse("2026-02-03T10:00+10:00")).toInstant())
        .contains(Instant.parse("2026-02-03T00:00:00Z"));
  }

  @Test
  void bytesAreCopiedInAndOut() {
    byte[] given = {1, 2};
    Bytes bytes = Bytes.from(given);
    given[0] = 9;
    bytes.toByteArray()[1] = 9;

    assertThat(bytes.toByteArray()).containsExactly(1, 2).hasSize(bytes.size());
  }
}
