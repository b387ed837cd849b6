package org.patientcomms.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.patientcomms.tracking.LetterStatus.ACCEPTED;
import static org.patientcomms.tracking.LetterStatus.CANCELLED;
import static org.patientcomms.tracking.LetterStatus.DELIVERED;
import static org.patientcomms.tracking.LetterStatus.DESTROYED;
import static org.patientcomms.tracking.LetterStatus.DISPATCHED;
import static org.patientcomms.tracking.LetterStatus.FAILED;
import static org.patientcomms.tracking.LetterStatus.PENDING;
import static org.patientcomms.tracking.LetterStatus.RETURNED;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;

/** Compares the present status with that of a reader who takes the steps one by one, in order. */
class EndingPropertiesTest {

  private static final Set<LetterStatus> ENDINGS = Set.of(RETURNED, CANCELLED, FAILED, DESTROYED);
  private static final Map<LetterStatus, String> SUPPLIER_CODES =
      Map.of(
          PENDING, "pending_virus_check",
          ACCEPTED, "accepted",
          DISPATCHED, "received",
          CANCELLED, "cancelled",
          FAILED, "permanent_failure");

  /** There are so few times and ids that ties and conflicts are common. */
  record News(LetterStatus status, int second, int id) {

    LetterStatusEvent asEvent() {
      return LetterStatusEvent.builder()
          .format(LetterStatusEvent.Format.DRAFT)
          .source("/control-plane")
          .subject("letters")
          .id("0000000" + id + "-0000-4000-8000-000000000000")
          .time(Instant.ofEpochSecond(second))
          .data(
              LetterStatusChange.builder()
                  .domainId("ltr-1")
                  .status(status)
                  .sourceSubject("request")
                  .build())
          .build();
    }

    ChannelUpdate asUpdate() {
      return new ChannelUpdate(
          "key-" + id,
          "A".repeat(27),
          "letter-1",
          "https://example.org/messages/1",
          "letter",
          "sending",
          Instant.ofEpochSecond(second),
          "primary",
          1,
          Optional.empty(),
          Optional.of(SUPPLIER_CODES.get(status)),
          Optional.empty(),
          Optional.empty(),
          JsonMembers.none());
    }
  }

  @Provide
  Arbitrary<List<News>> news() {
    return Combinators.combine(
            Arbitraries.of(LetterStatus.class),
            Arbitraries.integers().between(0, 5),
            Arbitraries.integers().between(0, 9))
        .as(News::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(10);
  }

  @Property(seed = "3")
  void anEndingStandsInAHistoryInAnyOrderOfArrivalAndWithAnyRepeats(
      @ForAll("news") List<News> news, @ForAll Random random) {
    List<LetterStatusEvent> events = news.stream().map(News::asEvent).toList();
    List<LetterHistory.Step> steps = LetterHistory.of(events).steps();
    LetterHistory.Step expected =
        steps.stream()
            .reduce((now, next) -> holdsAgainst(now.status(), next.status()) ? now : next)
            .orElseThrow();

    LetterHistory history =
        asTheyArrive(events, random).stream()
            .map(LetterHistory::of)
            .reduce(LetterHistory::merge)
            .orElseThrow();

    assertThat(history.latest()).isEqualTo(expected);
    assertThat(history.status()).isEqualTo(expected.status());
    assertThat(history.steps()).hasSize((int) news.stream().map(News::id).distinct().count());
  }

  @Property(seed = "4")
  void anEndingStandsAmongCallbacksAndShortOfOneNoLetterGoesBack(
      @ForAll("news") List<News> news, @ForAll Random random) {
    List<News> told =
        news.stream().filter(each -> SUPPLIER_CODES.containsKey(each.status)).toList();
    Set<List<Object>> seen = new HashSet<>();
    Optional<LetterStatus> expected =
        told.stream()
            .sorted(Comparator.comparing(News::second).thenComparing(News::status))
            // Of the repeats under one key, the earliest counts.
            .filter(each -> seen.add(List.of(each.id, each.status)))
            .map(News::status)
            .reduce(
                (now, next) ->
                    holdsAgainst(now, next) || (!ENDINGS.contains(now) && now.compareTo(next) > 0)
                        ? now
                        : next);

    List<ChannelUpdate> updates = asTheyArrive(told.stream().map(News::asUpdate).toList(), random);

    assertThat(ChannelUpdate.presentStatus(updates).map(LetterStatusChange::status))
        .isEqualTo(expected);
  }

  private static boolean holdsAgainst(LetterStatus now, LetterStatus next) {
    return ENDINGS.contains(now)
        && !ENDINGS.contains(next)
        && (now == RETURNED || !Set.of(DISPATCHED, DELIVERED).contains(next));
  }

  private static <T> List<T> asTheyArrive(List<T> sent, Random random) {
    List<T> arrived = new ArrayList<>();
    sent.forEach(each -> arrived.addAll(Collections.nCopies(1 + random.nextInt(3), each)));
    Collections.shuffle(arrived, random);
    return arrived;
  }
}
