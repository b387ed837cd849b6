package org.patientcomms.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.patientcomms.tracking.Fixtures.event;
import static org.patientcomms.tracking.LetterStatus.ACCEPTED;
import static org.patientcomms.tracking.LetterStatus.DELIVERED;
import static org.patientcomms.tracking.LetterStatus.DISPATCHED;
import static org.patientcomms.tracking.LetterStatus.PENDING;
import static org.patientcomms.tracking.LetterStatus.PRINTED;
import static org.patientcomms.tracking.LetterStatus.REJECTED;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.Problem;
import org.patientcomms.tracking.json.LetterHistories;
import tools.jackson.databind.json.JsonMapper;

class LetterHistoryTest {

  @ParameterizedTest
  @CsvSource({
    "PENDING,REJECTED ACCEPTED",
    "REJECTED,PENDING FAILED",
    "ACCEPTED,PRINTED ENCLOSED FORWARDED DISPATCHED DELIVERED CANCELLED FAILED",
    "PRINTED,ENCLOSED DISPATCHED DELIVERED CANCELLED FAILED",
    "ENCLOSED,DISPATCHED DELIVERED CANCELLED FAILED",
    "FORWARDED,DELIVERED RETURNED CANCELLED FAILED",
    "DISPATCHED,DELIVERED RETURNED",
    "DELIVERED,RETURNED",
    "RETURNED,''",
    "CANCELLED,''",
    "FAILED,''",
    "DESTROYED,''"
  })
  void theLifecycleSaysWhatMayFollowWhat(LetterStatus status, String next) {
    assertThat(status.next().stream().map(Enum::name).collect(Collectors.joining(" ")))
        .isEqualTo(next);
    assertThat(status.isFinal()).isEqualTo(next.isEmpty());
    assertThat(status.mayFollow(status)).isTrue();
  }

  @Test
  void timeOrdersTheStepsAndRankBreaksTies() {
    LetterHistory history =
        LetterHistory.of(
            List.of(
                event(DISPATCHED, 2), event(PRINTED, 2), event(ACCEPTED, 1), event(ACCEPTED, 1)));

    assertThat(history.steps())
        .extracting(LetterHistory.Step::status)
        .containsExactly(ACCEPTED, PRINTED, DISPATCHED);
    assertThat(history.timeOf(PRINTED)).contains(Instant.parse("2026-03-09T09:02:00Z"));
    assertThat(history.disallowedSteps()).isEmpty();
  }

  @Test
  void aPendingFollowsARejectedOnlyIfItIsLater() {
    assertThat(LetterHistory.of(event(REJECTED, 1)).with(event(PENDING, 1)).status())
        .isEqualTo(REJECTED);
    assertThat(LetterHistory.of(event(REJECTED, 1)).with(event(PENDING, 2)).status())
        .isEqualTo(PENDING);
  }

  @Test
  void aStepThatTheLifecycleDoesNotAllowIsKeptAndFlagged() {
    LetterHistory history = LetterHistory.of(event(DELIVERED, 1)).with(event(PRINTED, 2));

    assertThat(history.status()).isEqualTo(PRINTED);
    assertThat(history.disallowedSteps()).containsExactly(history.latest());
  }

  @ParameterizedTest
  @CsvSource({
    "ACCEPTED FAILED PRINTED, 1",
    "CANCELLED PENDING REJECTED FORWARDED, 0",
    "DISPATCHED RETURNED DELIVERED, 1",
    "RETURNED FAILED ENCLOSED, 1",
    "FAILED FAILED PRINTED, 1",
    "FAILED PRINTED DISPATCHED, 2",
    "CANCELLED DELIVERED, 1",
    "REJECTED ACCEPTED, 1"
  })
  void anEndingStandsAndLateStepsAreKept(String statuses, int deciding) {
    List<LetterStatusEvent> events = new ArrayList<>();
    Stream.of(statuses.split(" "))
        .forEach(status -> events.add(event(LetterStatus.valueOf(status), events.size())));

    LetterHistory history = LetterHistory.of(events);

    assertThat(history.steps()).extracting(LetterHistory.Step::event).isEqualTo(events);
    assertThat(history.latest()).isEqualTo(history.steps().get(deciding));
  }

  @Test
  void twoEventsWithOneSourceAndIdAreOneStepAndAConflict() {
    LetterStatusEvent first = event(ACCEPTED, 1);
    LetterStatusEvent second = event(PRINTED, 1).toBuilder().id(first.id()).build();

    LetterHistory history = LetterHistory.of(second).with(first);

    assertThat(history.steps()).extracting(LetterHistory.Step::event).containsExactly(second);
    assertThat(history.conflicts()).containsExactly(first);
    assertThat(history.with(first.toBuilder().source(Fixtures.SOURCE + "/b").build()).steps())
        .hasSize(2);
  }

  @Test
  void aHistoryIsAboutOneLetter() {
    LetterStatusEvent other =
        event(PRINTED, 1).toBuilder()
            .data(Fixtures.change(PRINTED).domainId("ltr-2").build())
            .build();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> LetterHistory.of(event(ACCEPTED, 1)).with(other));
    assertThatIllegalArgumentException().isThrownBy(() -> LetterHistory.of(List.of()));
  }

  @Test
  void theStoredFormatOpensWholeAndIsStillWhatWeWrite() {
    byte[] stored = Fixtures.bytes("/stored/history-0.1.0.json");
    LetterHistory history = LetterHistory.of(List.of(event(ACCEPTED, 1), event(PRINTED, 2)));

    assertThat(LetterHistories.read(stored).orElseThrow()).isEqualTo(history);
    assertThat(JsonMapper.shared().readTree(LetterHistories.toJson(history)))
        .isEqualTo(JsonMapper.shared().readTree(stored));
  }

  @Test
  void aDamagedStoredHistoryIsRefusedAtItsFault() {
    String stored =
        LetterHistories.toJson(LetterHistory.of(List.of(event(ACCEPTED, 1), event(PRINTED, 2))));

    assertThat(
            Stream.of(
                    stored.replace("\"version\":1", "\"version\":2"),
                    stored.replace("\"status\":\"PRINTED\"", "\"status\":1"),
                    stored.replaceFirst("\"ltr-1\"", "\"ltr-2\""))
                .map(
                    text ->
                        LetterHistories.read(text).problems().stream()
                            .filter(Problem::isError)
                            .map(Problem::path)
                            .toList()))
        .containsExactly(
            List.of("version"), List.of("events[1].data.status"), List.of("events[1]"));
  }

  @Test
  void aStoredHistoryWhoseEventsAreNoArrayShowsItsOtherFaultsToo() {
    assertThat(LetterHistories.read("{\"version\":1,\"events\":7,\"extra\":1}").problems())
        .extracting(problem -> problem.rule() + " " + problem.path())
        .containsExactlyInAnyOrder("required events", "unknown-element extra");
  }
}
