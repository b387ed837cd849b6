package org.patientcomms.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.patientcomms.notify.NotifyMessageTest.PLAN;
import static org.patientcomms.notify.NotifyMessageTest.faults;
import static org.patientcomms.notify.NotifyMessageTest.least;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class NotifyBatchTest {
  private static final int MOST_BYTES = 5_200_000;

  private static List<NotifyMessage> messages(int count, String value) {
    NotifyMessage first = (value.isEmpty() ? least() : least().personalise("note", value)).build();
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new NotifyMessage(
                    PLAN,
                    "r" + i,
                    first.recipient(),
                    Optional.empty(),
                    Optional.empty(),
                    first.personalisation()))
        .toList();
  }

  private static int bytesOf(NotifyBatch batch) {
    return NotifyMessages.toJson(batch).getBytes(UTF_8).length;
  }

  @Test
  void eachFaultIsLocatedAtItsMessageAndHidesNoOther() {
    NotifyMessage good = least().build();
    NotifyMessage blank =
        new NotifyMessage(
            PLAN, " ", good.recipient(), Optional.empty(), Optional.empty(), Optional.empty());
    NotifyMessage ofAnotherPlan = least().routingPlan(new UUID(1, 1)).reference("b").build();

    assertThat(
            faults(
                NotifyBatch.builder()
                        .reference("day-1")
                        .addMessages(good, blank, good, ofAnotherPlan)
                    ::build))
        .containsExactlyInAnyOrder(
            "messages[1].reference required",
            "messages[2].reference duplicate-entry",
            "messages[3] agreement");
    assertThat(faults(() -> NotifyBatch.split("day-1", List.of(good, blank, good, ofAnotherPlan))))
        .containsExactly("messages[1].reference required", "messages[2].reference duplicate-entry");
    assertThat(faults(NotifyBatch.builder()::build))
        .containsExactly("reference required", "messages required");
  }

  @Test
  @Tag("slow")
  void itHasAtMost45000MessagesIn5200000Bytes() {
    NotifyBatch large = new NotifyBatch("b", messages(52, "a".repeat(99_000)));
    NotifyBatch full =
        new NotifyBatch("b".repeat(1 + MOST_BYTES - bytesOf(large)), large.messages());

    assertThat(NotifyMessages.readBatch(NotifyMessages.toJson(full)).orElseThrow()).isEqualTo(full);
    assertThat(NotifyMessages.readBatch(NotifyMessages.toJson(full) + " ").problems().toString())
        .contains("5,200,000 bytes");
    assertThat(faults(full.toBuilder().reference(full.reference() + "b")::build))
        .containsExactly(" limit");
    assertThat(faults(NotifyBatch.builder().reference("b").messages(messages(45_001, ""))::build))
        .containsExactly("messages cardinality");
  }

  @Test
  @Tag("slow")
  void manyMessagesAreSplitByCountWithNoneLostOrRepeated() {
    List<NotifyMessage> messages = messages(100_000, "");
    List<NotifyBatch> batches = NotifyBatch.split("recall", messages);

    assertThat(batches)
        .extracting(batch -> batch.messages().size())
        .containsExactly(45_000, 45_000, 10_000);
    assertThat(
            batches.stream()
                .flatMap(batch -> batch.messages().stream())
                .collect(Collectors.toSet())
                .equals(new HashSet<>(messages)))
        .isTrue();
    assertThat(batches)
        .extracting(NotifyBatch::reference)
        .doesNotHaveDuplicates()
        .allMatch(reference -> reference.startsWith("recall-"));
  }

  @Test
  void largeMessagesAreSplitByTheirBytesAndPlansApart() {
    List<NotifyMessage> messages = new ArrayList<>(messages(40, "語".repeat(90_000)));
    messages.add(least().routingPlan(new UUID(1, 1)).build());

    assertThat(NotifyBatch.split("recall", messages))
        .allMatch(batch -> bytesOf(batch) <= MOST_BYTES)
        .extracting(batch -> batch.messages().size())
        .containsExactly(1, 19, 19, 2);
  }

  @Test
  void messagesWithNoNhsNumberToDifferentPeopleGiveDifferentReferences() {
    assertThat(Stream.of("one@example.org", "two@example.org"))
        .map(email -> NotifyMessage.builder().routingPlan(PLAN).reference("1").email(email).build())
        .map(message -> NotifyBatch.split("recall", List.of(message)).get(0).reference())
        .doesNotHaveDuplicates();
  }

  @Test
  @Tag("slow")
  void aRetryInAnyOrderGivesTheSameBatchesAndOtherMessagesGiveOtherReferences() {
    List<NotifyMessage> messages = new ArrayList<>(messages(120, "a".repeat(90_000)));
    List<NotifyBatch> first = NotifyBatch.split("recall", messages);
    Collections.shuffle(messages, new Random(1));

    assertThat(NotifyBatch.split("recall", messages)).hasSize(3).isEqualTo(first);
    assertThat(NotifyBatch.split("recall", List.of(least().build())).get(0).reference())
        .isEqualTo("recall-75444ddd-be69-84ab-954f-d29c93d4fa9b")
        .isNotEqualTo(
            NotifyBatch.split(
                    "recall",
                    List.of(
                        NotifyMessage.builder()
                            .routingPlan(PLAN)
                            .reference("appt-41")
                            .patient(NotifyMessageTest.OTHER)
                            .build()))
                .get(0)
                .reference());
    assertThat(NotifyBatch.split("recall", List.of())).isEmpty();
  }
}
