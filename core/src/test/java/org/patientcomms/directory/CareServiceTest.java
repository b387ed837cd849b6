package org.patientcomms.directory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.validation.ConstraintViolationException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirExtension;
import org.patientcomms.datatypes.FhirTime;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.datatypes.TimeSpan;
import org.patientcomms.directory.CareService.Opening;

class CareServiceTest {

  private static final ZoneId SYDNEY = ZoneId.of("Australia/Sydney");

  private final CareService service =
      CareService.builder()
          .addAvailableTime(
              OpeningHours.of(
                  LocalTime.of(8, 30), LocalTime.of(17, 0), DayOfWeek.MONDAY, DayOfWeek.FRIDAY))
          .addAvailableTime(OpeningHours.ofAllDay(DayOfWeek.WEDNESDAY))
          .addAvailableTime(
              OpeningHours.of(LocalTime.of(22, 0), LocalTime.of(6, 0), DayOfWeek.SUNDAY))
          .addAvailableTime(
              new OpeningHours(
                  List.of(DayOfWeek.THURSDAY),
                  Optional.empty(),
                  Optional.of(FhirTime.parse("09:00:00")),
                  Optional.empty(),
                  Extras.none()))
          .addNotAvailable(
              Closure.of("Christmas", LocalDate.of(2026, 12, 23), LocalDate.of(2026, 12, 25)))
          .build();

  private static Opening at(CareService service, String local) {
    return service.openingAt(LocalDateTime.parse(local).atZone(SYDNEY).toInstant(), SYDNEY);
  }

  @ParameterizedTest
  @CsvSource({
    "2026-12-14T08:29, CLOSED",
    "2026-12-14T08:30, OPEN",
    "2026-12-14T17:00, CLOSED",
    "2026-06-15T08:30, OPEN",
    "2026-12-15T12:00, CLOSED",
    "2026-12-16T00:00, OPEN",
    "2026-12-16T23:59, OPEN",
    "2026-12-17T08:00, CLOSED",
    "2026-12-17T12:00, UNKNOWN",
    "2026-12-18T00:30, UNKNOWN",
    "2026-12-18T18:00, CLOSED",
    "2026-12-13T05:00, CLOSED",
    "2026-12-13T22:00, OPEN",
    "2026-12-14T05:59, OPEN",
    "2026-12-14T06:00, CLOSED",
    "2026-12-23T00:00, CLOSED",
    "2026-12-25T16:00, CLOSED"
  })
  void hoursAndClosuresAreReadInTheServicesZone(String local, Opening expected) {
    assertThat(at(service, local)).isEqualTo(expected);
  }

  @Test
  void withoutHoursItIsUnknownUnlessItIsClosedOrInactive() {
    CareService noHours = service.toBuilder().availableTime(List.of()).build();

    assertThat(at(noHours, "2026-12-14T12:00")).isEqualTo(Opening.UNKNOWN);
    assertThat(at(noHours, "2026-12-24T12:00")).isEqualTo(Opening.CLOSED);
    assertThat(at(service.toBuilder().active(false).build(), "2026-12-14T12:00"))
        .isEqualTo(Opening.CLOSED);
  }

  @Test
  void aClosureWithoutDatesMayFallInAnyOpenHour() {
    CareService vague =
        service.toBuilder()
            .addNotAvailable(
                new Closure(Optional.of("Public holidays"), Optional.empty(), Extras.none()))
            .build();

    assertThat(List.of(at(vague, "2026-12-14T12:00"), at(vague, "2026-12-15T12:00")))
        .containsExactly(Opening.UNKNOWN, Opening.CLOSED);
  }

  @Test
  void theBuilderListsEveryViolation() {
    Telecom bare =
        new Telecom(
            Optional.empty(),
            Optional.of("1"),
            Optional.empty(),
            Optional.of(0),
            Optional.empty(),
            Extras.none());

    assertThatThrownBy(
            CareService.builder().addTelecom(bare).addLocation(Ref.of("Patient/1"))::build)
        .isInstanceOfSatisfying(
            ConstraintViolationException.class,
            thrown ->
                assertThat(thrown.getConstraintViolations())
                    .extracting(
                        violation ->
                            violation.getPropertyPath().toString().replace(".<list element>", ""))
                    .containsExactlyInAnyOrder(
                        "location[0]", "telecom[0].rank", "telecom[0].system"));
  }

  @Test
  void hoursThatEndAtOneMinuteToMidnightLastUntilMidnight() {
    for (LocalTime opens : List.of(LocalTime.MIDNIGHT, LocalTime.NOON)) {
      CareService service =
          CareService.builder()
              .addAvailableTime(OpeningHours.of(opens, LocalTime.of(23, 59), DayOfWeek.MONDAY))
              .build();

      assertThat(
              Stream.of("2026-03-09T23:59:59.999Z", "2026-03-10T00:00:00Z")
                  .map(time -> service.openingAt(Instant.parse(time), ZoneOffset.UTC)))
          .containsExactly(CareService.Opening.OPEN, CareService.Opening.CLOSED);
    }
  }

  @ParameterizedTest
  @CsvSource({"start,UNKNOWN,OPEN", "end,OPEN,UNKNOWN"})
  void aClosureWithAWithheldEndIsUnknownWhereItMightReach(
      String withheld, CareService.Opening before, CareService.Opening after) {
    Optional<FhirDateTime> day = Optional.of(FhirDateTime.parse("2026-03-09"));
    TimeSpan span =
        new TimeSpan(
            day.filter(unused -> withheld.equals("end")),
            day.filter(unused -> withheld.equals("start")),
            Extras.none().withOn(withheld, Extras.of(FhirExtension.dataAbsent("unknown"))));
    CareService service =
        CareService.builder()
            .addAvailableTime(OpeningHours.ofAllDay())
            .addNotAvailable(Closure.of("Repairs", span))
            .build();

    assertThat(
            Stream.of("2026-01-01T12:00:00Z", "2026-04-01T12:00:00Z")
                .map(time -> service.openingAt(Instant.parse(time), ZoneOffset.UTC)))
        .containsExactly(before, after);
  }
}
