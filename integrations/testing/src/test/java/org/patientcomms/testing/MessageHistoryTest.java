package org.patientcomms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.Result;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.notify.BatchReply;
import org.patientcomms.notify.DigitalLetterNews;
import org.patientcomms.notify.MessageHistory;
import org.patientcomms.notify.MessageSent;
import org.patientcomms.notify.NotifyBatch;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyMessages;
import org.patientcomms.notify.ReportRow;
import org.patientcomms.tracking.MessageNews;
import org.patientcomms.tracking.ReturnReason;

class MessageHistoryTest {
  private static final Instant START = Instant.parse("2026-03-02T09:00:00Z");

  private static Instant day(long number) {
    return START.plus(Duration.ofDays(number));
  }

  private static String summary(MessageHistory history) {
    return (history.outcome()
            + " "
            + history.channel().orElse("-")
            + " "
            + history.reasonCode().orElse(""))
        .strip();
  }

  @Provide
  Arbitrary<List<MessageNews>> news() {
    return Generators.messageNews();
  }

  @Property(tries = 300, seed = "1")
  void anyOrderRepeatsAndMergesGiveOneHistory(
      @ForAll("news") List<MessageNews> news, @ForAll Random random) {
    List<MessageNews> shuffled = new ArrayList<>(news);
    news.stream().filter(each -> random.nextBoolean()).forEach(shuffled::add);
    Collections.shuffle(shuffled, random);
    MessageHistory whole = MessageHistory.of(news);
    MessageHistory merged =
        shuffled.stream()
            .map(MessageHistory::of)
            .reduce((one, other) -> random.nextBoolean() ? one.merge(other) : other.merge(one))
            .orElseThrow();

    assertThat(merged).isEqualTo(whole);
    assertThat(summary(merged)).isEqualTo(summary(whole));
    assertThat(merged.toJson()).isEqualTo(whole.toJson());
    assertThat(MessageHistory.read(whole.toJson()).orElseThrow()).isEqualTo(whole);
    assertThat(MessageHistory.ofEach(shuffled)).containsExactly(whole);
  }

  @Property(tries = 200, seed = "2")
  void aStepThatIsNotFinalUndoesNoOutcomeHoweverLateItIsStamped(
      @ForAll("news") List<MessageNews> news) {
    MessageHistory before = MessageHistory.of(news);
    MessageHistory after =
        before.messageId().isEmpty()
            ? before.with(MessageSent.of(before.reference(), day(9)))
            : before
                .with(NotifySamples.messageUpdate(before.reference(), "sending", "", day(9)))
                .with(NotifySamples.channelUpdate(before.reference(), "letter", "sending", day(9)));

    assertThat(summary(after)).isEqualTo(summary(before));
  }

  @Property(tries = 100, seed = "3")
  void theRowsOfAnyReportComeBack(@ForAll("news") List<MessageNews> news) {
    List<ReportRow> rows =
        news.stream().filter(ReportRow.class::isInstance).map(ReportRow.class::cast).toList();

    assertThat(
            DigitalLetterNews.readReport(
                    new ByteArrayInputStream(NotifySamples.report(rows).getBytes(UTF_8)))
                .map(Result::orElseThrow))
        .containsExactlyElementsOf(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
accepted                                         | PENDING -
DL_CLIV_005                                      | FAILED - DL_CLIV_005
DL_CLIV_004                                      | PENDING -
DL_CLIV_005, DL_CLIV_004                         | FAILED - DL_CLIV_005
DL_CLIV_005, accepted                            | PENDING -
DL_CLIV_005, 1 Digital Unread                    | PENDING -
1 Digital Failed, 2 Print Dispatched             | DELIVERED letter
1 Print Rejected, 2 Print Dispatched             | DELIVERED letter
1 Print Dispatched, 2 Print Rejected             | FAILED letter Rejected2
1 Print Rejected, 1 Print Dispatched             | DELIVERED letter
1 Print Failed, 1 Print Dispatched               | FAILED letter Failed1
1 Print Returned, 2 Print Dispatched             | RETURNED letter Returned1
1 Print Returned, 2 Digital Read                 | DELIVERED nhsapp
1 Print Dispatched, 2 Print Shredded             | DELIVERED letter
""")
  void aDigitalLettersNewsIsJoinedAcrossDays(String story, String expected) {
    List<MessageNews> news =
        Stream.of(story.split(", "))
            .map(item -> item.split(" "))
            .<MessageNews>map(
                words ->
                    words.length == 1
                        ? DigitalLetterNews.readAcknowledgement(
                                NotifySamples.acknowledgement(
                                        "trust", "dl-1", words[0].replace("accepted", ""))
                                    .getBytes(UTF_8))
                            .orElseThrow()
                        : new ReportRow(
                            "dl-1",
                            day(Long.parseLong(words[0])),
                            words[1],
                            words[2],
                            Optional.of(words[2] + words[0]),
                            Optional.empty()))
            .toList();

    assertThat(summary(MessageHistory.of(news))).isEqualTo(expected);
  }

  @Test
  void aPendingMessageIsStuckOnceItsLatestNewsIsOlderThanTheLimit() {
    MessageHistory sent = MessageHistory.of(MessageSent.of("a", START));
    MessageHistory heard = sent.with(NotifySamples.channelUpdate("a", "nhsapp", "failed", day(3)));

    assertThat(
            List.of(
                sent.isStuck(day(7)),
                sent.isStuck(day(7).plusSeconds(1)),
                sent.isStuck(day(2), Duration.ofDays(1))))
        .containsExactly(false, true, true);
    assertThat(List.of(heard.isStuck(day(9)), heard.isStuck(day(11)))).containsExactly(false, true);
    assertThat(heard.with(NotifySamples.messageUpdate("a", "failed", "", day(3))).isStuck(day(99)))
        .isFalse();
  }

  @Test
  void twoMessagesWithOneReferenceAreNeverMixed() {
    MessageNews failed = NotifySamples.messageUpdate("a", "failed", "MFR_PDSV_0112", START);
    MessageNews inAnotherBatch = new MessageSent("a", Optional.of("B".repeat(27)), START);
    MessageNews digital =
        new ReportRow("a", START, "Digital", "Read", Optional.empty(), Optional.empty());

    assertThat(
            MessageHistory.ofEach(
                List.of(failed, inAnotherBatch, digital, MessageSent.of("a", START))))
        .extracting(MessageHistoryTest::summary)
        .containsExactlyInAnyOrder(
            "FAILED - MFR_PDSV_0112", "PENDING -", "DELIVERED nhsapp", "PENDING -");
    for (MessageNews other : List.of(inAnotherBatch, digital, MessageSent.of("b", START))) {
      assertThatIllegalArgumentException().isThrownBy(() -> MessageHistory.of(failed).with(other));
    }
  }

  @Test
  void aBatchsReplyGivesEachMessageItsIdAndSending() {
    NotifyBatch batch =
        NotifyBatch.split(
                "day",
                List.of(
                    NotifyMessage.builder()
                        .routingPlan(new UUID(1, 1))
                        .reference("a")
                        .patient(new NhsNumber("9990548609"))
                        .build()))
            .get(0);
    BatchReply reply =
        (BatchReply) NotifyMessages.readReply(NotifySamples.created(batch)).orElseThrow();
    MessageHistory history = MessageHistory.of(reply.sentAt(START));

    assertThat(history.isStuck(day(8))).isTrue();
    assertThat(summary(history.with(NotifySamples.returnedMail("a", ReturnReason.R01, day(9)))))
        .isEqualTo("RETURNED letter R01");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\":1 | \"version\":2 | version fixed-value",
        "\"sent\" | \"rumour\" | news[0] required",
        "\"b\" | \"c\" | news one-letter"
      })
  void aStoredHistoryThatIsNotOursSaysWhy(String ours, String other, String problem) {
    String json =
        MessageHistory.of(List.of(MessageSent.of("b", START), MessageSent.of("b", day(1))))
            .toJson();

    assertThat(MessageHistory.read(json.replaceFirst(ours, other)).problems())
        .extracting(each -> each.path() + " " + each.rule())
        .containsExactly(problem);
  }
}
