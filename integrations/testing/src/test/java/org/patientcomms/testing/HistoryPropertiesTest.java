package org.patientcomms.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterHistories;

class HistoryPropertiesTest {

  /** One letter's events, with so few ids and times that ties and conflicts are common. */
  @Provide
  Arbitrary<List<LetterStatusEvent>> oneLetter() {
    return Combinators.combine(
            Arbitraries.of(LetterStatusEvent.Format.class).flatMap(Generators::letterStatusEvents),
            Arbitraries.integers().between(0, 3),
            Arbitraries.integers().between(0, 1))
        .as(
            (event, id, time) ->
                event.toBuilder()
                    .data(event.data().toBuilder().domainId("ltr-1").build())
                    .id("0000000" + id + "-0000-4000-8000-000000000000")
                    .time(Instant.ofEpochSecond(time))
                    .build())
        .list()
        .ofMinSize(2)
        .ofMaxSize(12);
  }

  @Property(tries = 200, seed = "1")
  void anyOrderAnyRepeatsAndAnySplitGiveAnEqualHistory(
      @ForAll("oneLetter") List<LetterStatusEvent> events, @ForAll Random random) {
    List<LetterStatusEvent> arrived = new ArrayList<>(events);
    arrived.addAll(events.subList(0, random.nextInt(events.size())));
    Collections.shuffle(arrived, random);
    int split = 1 + random.nextInt(arrived.size() - 1);
    LetterHistory oneByOne = LetterHistory.of(arrived.get(0));
    for (LetterStatusEvent event : arrived) {
      oneByOne = LetterHistories.read(LetterHistories.toJson(oneByOne.with(event))).orElseThrow();
    }

    assertThat(
            List.of(
                oneByOne,
                LetterHistory.of(arrived),
                LetterHistory.of(arrived.subList(split, arrived.size()))
                    .merge(LetterHistory.of(arrived.subList(0, split)))))
        .containsOnly(LetterHistory.of(events));
  }

  @Provide
  Arbitrary<NhsNumber> numbers() {
    return Generators.nhsNumbers();
  }

  @Property(seed = "2")
  void generatedNhsNumbersAreInTheTestRange(@ForAll("numbers") NhsNumber number) {
    assertThat(number.digits()).startsWith("999");
  }
}
