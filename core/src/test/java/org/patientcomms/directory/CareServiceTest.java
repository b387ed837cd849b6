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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.datatypes.Code;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirExtension;
import org.patientcomms.datatypes.FhirTime;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.datatypes.TimeSpan;
import org.patientcomms.directory.CareService.Opening;

class CareServiceTest {

  private static final ZoneId SYDNEY = ZoneId.of("Australia/Sydney");
  private static final String TIMEZONE = "http://hl7.org/fhir/StructureDefinition/timezone";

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

  /** Each time is written as {@code 09:00 Perth}, and may lack its zone, or be {@code -}. */
  private static CareService onSundays(String start, String end) {
    Extras zones = Extras.none();
    List<Optional<FhirTime>> times = new ArrayList<>();
    for (String text : List.of(start, end)) {
      List<String> words = List.of(text.split(" "));
      Extras zone = Extras.none();
      for (String city : words.subList(1, words.size())) {
        zone = zone.withExtension(FhirExtension.of(TIMEZONE, "code", "Australia/" + city));
      }
      zones = zones.withOn(times.isEmpty() ? "availableStartTime" : "availableEndTime", zone);
      times.add(
          Optional.of(words.get(0) + ":00")
              .filter(time -> !time.startsWith("-"))
              .map(FhirTime::parse));
    }
    return CareService.builder()
        .addAvailableTime(
            new OpeningHours(
                List.of(DayOfWeek.SUNDAY), Optional.empty(), times.get(0), times.get(1), zones))
        .build();
  }

  // Sydney is two hours ahead of Perth in June, and three from 02:00 on Sunday 4 October.
  @ParameterizedTest
  @CsvSource({
    "09:00 Perth,    17:00 Perth,    2026-06-07T11:00, 2026-06-07T19:00, OPEN",
    "09:00 Perth,    17:00 Perth,    2026-10-04T12:00, 2026-10-04T20:00, OPEN",
    "22:30 Perth,    23:59 Perth,    2026-06-08T00:30, 2026-06-08T02:00, OPEN",
    "23:00 Perth,    06:00 Perth,    2026-06-08T01:00, 2026-06-08T08:00, OPEN",
    "09:00 Perth,    17:00 Adelaide, 2026-06-07T11:00, 2026-06-07T17:30, OPEN",
    "09:00 Sydney,   08:00 Perth,    2026-06-07T09:00, 2026-06-07T10:00, OPEN",
    "09:00 Perth,    10:00 Sydney,   2026-06-07T11:00, 2026-06-08T10:00, OPEN",
    "00:00 Sydney,   23:59 Perth,    2026-06-07T00:00, 2026-06-08T02:00, OPEN",
    "09:00 Perth,    17:00,          2026-06-07T11:00, 2026-06-07T17:00, OPEN",
    "09:00,          17:00 Perth,    2026-06-07T09:00, 2026-06-07T19:00, OPEN",
    "01:00 Adelaide, 06:00 Adelaide, 2026-10-04T01:30, 2026-10-04T06:30, OPEN",
    "02:30 Sydney,   03:15 Sydney,   2026-10-04T03:00, 2026-10-04T03:15, OPEN",
    "01:00 Sydney,   04:00 Perth,    2026-04-05T01:00, 2026-04-05T06:00, OPEN",
    "09:00 Perth,    -,              2026-06-07T11:00, 2026-06-08T11:00, UNKNOWN",
    "-,              06:00 Perth,    2026-06-07T02:00, 2026-06-08T08:00, UNKNOWN"
  })
  void aTimeAndItsDayAreReadInTheZoneThatItNames(
      String start, String end, LocalDateTime from, LocalDateTime until, Opening between) {
    CareService zoned = onSundays(start, end);
    Instant first = from.atZone(SYDNEY).toInstant();
    Instant over = until.atZone(SYDNEY).toInstant();

    assertThat(
            Stream.of(first.minusSeconds(1), first, over.minusSeconds(1), over)
                .map(instant -> zoned.openingAt(instant, SYDNEY)))
        .containsExactly(Opening.CLOSED, between, between, Opening.CLOSED);
  }

  @ParameterizedTest
  @CsvSource({
    "09:00 Atlantis, 17:00 Perth",
    "09:00 Perth, 17:00 Atlantis",
    "09:00 Perth Sydney, 17:00"
  })
  void hoursInAZoneThatIsNotKnownAreUnknownUnlessOtherHoursAreOpen(String start, String end) {
    CareService lost =
        onSundays(start, end).toBuilder()
            .addAvailableTime(OpeningHours.ofAllDay(DayOfWeek.MONDAY))
            .build();

    assertThat(List.of(at(lost, "2026-06-07T13:00"), at(lost, "2026-06-08T13:00")))
        .containsExactly(Opening.UNKNOWN, Opening.OPEN);
  }

  @Test
  void theOlderExtensionNamesAZoneTooEvenForHoursThatLastAllDay() {
    FhirExtension perth =
        FhirExtension.of(
            "http://hl7.org.au/fhir/StructureDefinition/au-timezone",
            Concept.of(Code.of("https://www.iana.org/time-zones", "Australia/Perth")));
    CareService allSunday =
        CareService.builder()
            .addAvailableTime(
                new OpeningHours(
                    List.of(DayOfWeek.SUNDAY),
                    Optional.of(true),
                    Optional.of(FhirTime.parse("09:00:00")),
                    Optional.empty(),
                    Extras.none().withOn("availableStartTime", Extras.of(perth))))
            .build();

    assertThat(List.of(at(allSunday, "2026-06-07T01:00"), at(allSunday, "2026-06-08T01:00")))
        .containsExactly(Opening.CLOSED, Opening.OPEN);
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
