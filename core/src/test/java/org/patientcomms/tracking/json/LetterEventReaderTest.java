package org.patientcomms.tracking.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.tracking.Fixtures;
import org.patientcomms.tracking.LetterStatus;
import tools.jackson.databind.json.JsonMapper;

class LetterEventReaderTest {

  private static final String ACCEPTED =
      LetterEvents.toJson(Fixtures.event(LetterStatus.ACCEPTED, 0));
  private static final String PRINTED =
      LetterEvents.toJson(Fixtures.event(LetterStatus.PRINTED, 1));

  /** Returns each item as its line and its status or first rule. */
  private static List<String> read(byte[] stream) {
    return LetterEvents.open(new ByteArrayInputStream(stream)).stream()
        .map(item -> item.line() + " " + outcome(item))
        .toList();
  }

  private static List<String> read(String stream) {
    return read(stream.getBytes(UTF_8));
  }

  private static String outcome(StreamedEvent item) {
    return item.result()
        .value()
        .map(event -> event.data().status().name())
        .orElseGet(() -> item.result().problems().get(0).rule());
  }

  private static String sqs(String... bodies) {
    return JsonMapper.shared()
        .writeValueAsString(
            Map.of(
                "Records",
                IntStream.range(0, bodies.length)
                    .mapToObj(i -> Map.of("messageId", "m" + i, "body", bodies[i]))
                    .toList()));
  }

  @ParameterizedTest
  @CsvSource({
    "sns-notification.json,ACCEPTED",
    "sns-lambda.json,PRINTED",
    "sqs-lambda-raw.json,ACCEPTED ENCLOSED FAILED",
    "sqs-lambda-sns.json,DISPATCHED FAILED",
    "sqs-receive-raw.json,PENDING CANCELLED",
    "sqs-receive-sns.json,FORWARDED RETURNED",
    "eventbridge.json,DELIVERED",
    "sqs-lambda-eventbridge.json,PRINTED RETURNED",
    "firehose-sns.jsonl,PENDING ACCEPTED FAILED",
    "firehose-raw.jsonl,ACCEPTED DISPATCHED RETURNED",
    "cloudevents-batch.json,PRINTED DISPATCHED DELIVERED",
    "kinesis-lambda.json,ACCEPTED",
    "msk-lambda.json,DISPATCHED",
    "lambda-destination-sqs.json,RETURNED",
    "sqs-empty.json,''",
    "backslash-n.txt,ACCEPTED syntax DISPATCHED syntax RETURNED syntax",
    "torn.txt,syntax DISPATCHED syntax ACCEPTED"
  })
  void eachWrapperGivesItsEventsWithoutBeingNamed(String file, String statuses) {
    List<StreamedEvent> items =
        LetterEvents.open(new ByteArrayInputStream(Fixtures.bytes("/wrapped/" + file))).stream()
            .toList();

    assertThat(items.stream().map(LetterEventReaderTest::outcome).collect(Collectors.joining(" ")))
        .isEqualTo(statuses);
    assertThat(items).allMatch(item -> item.sqsMessageId().isPresent() == file.contains("sqs"));
  }

  @Test
  void everyCaseGetsTheSameVerdictInAStreamAsAlone() {
    assertThat(Fixtures.cases())
        .allSatisfy(
            each ->
                assertThat(
                        LetterEvents.open(new ByteArrayInputStream(each.input().getBytes(UTF_8)))
                            .stream()
                            .map(item -> item.result().isValid()))
                    .containsExactly(each.isValid()));
  }

  @Test
  void objectsMayStandOnLinesBackToBackOrInArrays() {
    assertThat(read(ACCEPTED + PRINTED + "\r\n\n[" + ACCEPTED + ",\n" + PRINTED + "][]"))
        .containsExactly("1 ACCEPTED", "1 PRINTED", "3 ACCEPTED", "4 PRINTED");
  }

  @Test
  void aLineTornAtAnyPointIsOneProblemAndTheStreamGoesOn() {
    for (String line : List.of(ACCEPTED, sqs(ACCEPTED))) {
      for (int cut = 1; cut < line.length(); cut++) {
        assertThat(read(ACCEPTED + "\n" + line.substring(0, cut) + "\n" + PRINTED + "\n" + PRINTED))
            .as("cut at %d", cut)
            .containsExactly("1 ACCEPTED", "2 syntax", "3 PRINTED", "4 PRINTED");
        assertThat(read(line.substring(cut) + "\n" + PRINTED))
            .as("from %d", cut)
            .hasSizeBetween(2, 3)
            .contains("1 syntax")
            .endsWith("2 PRINTED");
      }
    }
  }

  @Test
  void aMalformedObjectAmongOthersOnItsLineIsOneProblem() {
    String malformed = ACCEPTED.replace("\"plane\"", ",\"plane\"");

    assertThat(read(ACCEPTED + malformed + PRINTED))
        .containsExactly("1 ACCEPTED", "1 syntax", "1 PRINTED");
    assertThat(read("[" + malformed + "," + PRINTED + "]"))
        .containsExactly("1 syntax", "1 PRINTED");
    assertThat(
            read(
                JsonMapper.shared()
                        .readTree(ACCEPTED)
                        .toPrettyString()
                        .replace("\"plane\"", ",\"plane\"")
                    + "\n"
                    + PRINTED))
        .hasSize(2)
        .startsWith("1 syntax");
  }

  @Test
  void strayPunctuationBetweenJoinedObjectsCostsNoEvent() {
    assertThat(read(ACCEPTED + "}" + PRINTED + "," + ACCEPTED))
        .containsExactly("1 ACCEPTED", "1 syntax", "1 PRINTED", "1 syntax", "1 ACCEPTED");
  }

  @Test
  void aBatchThatIsCutShortSaysSo() {
    assertThat(read("[" + ACCEPTED + ",")).containsExactly("1 ACCEPTED", "1 syntax");
    assertThat(read("[1," + ACCEPTED + "]")).containsExactly("1 syntax", "1 ACCEPTED");
  }

  @Test
  void aBadMessageCarriesItsIdForAPartialBatchFailure() {
    String batch =
        sqs(
            ACCEPTED,
            "{\"specversion\":",
            PRINTED.replace("\"plane\"", "\"id\":1,\"plane\""),
            "{}",
            PRINTED);

    assertThat(
            LetterEvents.open(new ByteArrayInputStream(batch.getBytes(UTF_8))).stream()
                .map(
                    item ->
                        item.index().getAsLong()
                            + " "
                            + item.sqsMessageId().orElseThrow()
                            + " "
                            + outcome(item)))
        .containsExactly(
            "0 m0 ACCEPTED",
            "1 m1 syntax",
            "2 m2 duplicate-key",
            "3 m3 event-type",
            "4 m4 PRINTED");
  }

  @Test
  void otherTypesArePassedOverAndCountedButAnUnknownStatusIsAProblem() {
    String other =
        "{\"specversion\":\"1.0\",\"type\":\"uk.nhs.notify.supplier-api.mi.SUBMITTED.v1\",\"data\":{}}";
    LetterEventReader reader =
        LetterEvents.open(
            new ByteArrayInputStream(
                (other + sqs(other, PRINTED) + ACCEPTED.replace("ACCEPTED", "SHREDDED"))
                    .getBytes(UTF_8)));

    assertThat(reader.stream().map(LetterEventReaderTest::outcome))
        .containsExactly("PRINTED", "format");
    assertThat(reader.passedOver()).isEqualTo(2);
  }

  @Test
  void bytesThatDoNotDecodeSpoilOnlyTheirOwnEvent() {
    assertThat(
            read(
                ("[" + ACCEPTED.replace("recall", "é") + "," + PRINTED + "]").getBytes(ISO_8859_1)))
        .containsExactly("1 encoding", "1 PRINTED");
    assertThat(
            read(
                ("\uFEFF" + ACCEPTED.replace("recall", "\uD83D\uDFFF") + "\r\n" + PRINTED)
                    .getBytes(UTF_16LE)))
        .containsExactly("1 ACCEPTED", "2 PRINTED");
  }

  @Test
  void gzipIsUnpackedMemberByMemberAndDamageIsAProblem() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (String event : List.of(ACCEPTED, PRINTED)) {
      try (OutputStream member = new GZIPOutputStream(packed)) {
        member.write((event + "\n").getBytes(UTF_8));
      }
    }

    assertThat(read(packed.toByteArray())).containsExactly("1 ACCEPTED", "2 PRINTED");
    assertThat(read(Arrays.copyOf(packed.toByteArray(), packed.size() - 100)))
        .containsExactly("1 ACCEPTED", "2 encoding");
  }

  @Test
  void anEventOrAWrapperPastItsLimitIsOneProblem() {
    assertThat(read(sqs(ACCEPTED.replace("recall", "a".repeat(1 << 20)), PRINTED)))
        .containsExactly("1 limit", "1 PRINTED");
    assertThat(read(sqs("a".repeat(17 << 20)) + "\n" + "{\"a\":".repeat(500) + "\n" + PRINTED))
        .containsExactly("1 limit", "2 limit", "3 PRINTED");
  }

  @Test
  void anHtmlPageIsOneProblemAndAnEmptyStreamIsNone() {
    assertThat(read("<!DOCTYPE html>\n<html>\n</html>")).containsExactly("1 syntax");
    assertThat(read("")).isEmpty();
  }

  @Test
  void nothingIsReadBeforeItIsAskedFor() {
    InputStream failsAfterOne =
        new SequenceInputStream(
            new ByteArrayInputStream((ACCEPTED + "\n").getBytes(UTF_8)),
            new BufferedInputStream(InputStream.nullInputStream()) {
              @Override
              public synchronized int read(byte[] target, int offset, int length)
                  throws IOException {
                throw new IOException("broken pipe");
              }
            });
    Iterator<StreamedEvent> items = LetterEvents.open(failsAfterOne).iterator();

    assertThat(outcome(items.next())).isEqualTo("ACCEPTED");
    assertThatThrownBy(items::next).isInstanceOf(UncheckedIOException.class);
  }

  @Test
  void aRecordsBytesAreAStreamOfTheirOwn() {
    Function<byte[], String> kinesis =
        data -> "{\"kinesis\":{\"data\":\"" + Base64.getEncoder().encodeToString(data) + "\"}}";
    String records =
        Stream.of(
                kinesis.apply(Fixtures.gzip(ACCEPTED + "\n" + PRINTED)),
                kinesis.apply("junk".getBytes(UTF_8)),
                "{\"kinesis\":{\"data\":\"?\"}}",
                kinesis.apply(PRINTED.getBytes(UTF_8)))
            .collect(Collectors.joining(",", "{\"Records\":[", "]}"));

    assertThat(
            LetterEvents.open(new ByteArrayInputStream(records.getBytes(UTF_8))).stream()
                .map(item -> item.index().getAsLong() + " " + outcome(item)))
        .containsExactly("0 ACCEPTED", "0 PRINTED", "1 syntax", "2 format", "3 PRINTED");
  }

  @Test
  void anEmptyPollAndATombstoneAreNoProblemButADestinationRecordWithoutItsPayloadIs() {
    assertThat(
            read("{}\n{\"Messages\":[]}\n{\"records\":{\"t-0\":[{\"topic\":\"t\",\"offset\":1}]}}"))
        .isEmpty();
    assertThat(read("{\"requestContext\":{},\"KinesisBatchInfo\":{}}"))
        .containsExactly("1 event-type");
    assertThat(
            read(
                "{\"requestContext\":{},\"payload\":"
                    + JsonMapper.shared().writeValueAsString(sqs(PRINTED))
                    + "}"))
        .containsExactly("1 PRINTED");
  }

  @Test
  void textInsideAStringIsNeverTakenForAnEvent() {
    String quoted = JsonMapper.shared().writeValueAsString(PRINTED);

    assertThat(read("{\"a\":?,\"note\":" + quoted + "}" + ACCEPTED))
        .containsExactly("1 syntax", "1 ACCEPTED");
    assertThat(read("{\"body\":\"" + PRINTED + "\"}" + ACCEPTED))
        .containsExactly("1 syntax", "1 ACCEPTED");
  }

  @Test
  void aBatchSaysWhereItLacksACommaOrHasOneTooMany() {
    assertThat(read("[" + ACCEPTED + ",," + PRINTED + "]"))
        .containsExactly("1 ACCEPTED", "1 syntax", "1 PRINTED");
    assertThat(read("[" + ACCEPTED + PRINTED))
        .containsExactly("1 ACCEPTED", "1 syntax", "1 PRINTED");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<html>\n<body>502</body>\n</html>", "\0x\0", "x\0y\0", "\u00FF\u00FE"})
  void junkThatLooksLikeAnotherKindOfFileCostsNoEvent(String junk) {
    assertThat(
            read((junk + "\n" + ACCEPTED + junk + PRINTED).getBytes(ISO_8859_1)).stream()
                .map(item -> item.split(" ", 2)[1]))
        .containsExactly("syntax", "ACCEPTED", "syntax", "PRINTED");
  }

  @Test
  void anEventOnALineOfItsOwnIsReadWhateverIsTornBeforeItAndStraysAfterIt() {
    assertThat(read("{\"a\":\n" + ACCEPTED + "\n,\n" + PRINTED))
        .containsExactly("1 syntax", "2 ACCEPTED", "3 syntax", "4 PRINTED");
  }

  @Test
  void aWrappersRecordsMayUnpackToNoMoreThanItsLimit() {
    String record =
        "{\"kinesis\":{\"data\":\""
            + Base64.getEncoder().encodeToString(Fixtures.gzip(ACCEPTED + " ".repeat(9 << 20)))
            + "\"}}";
    String wrapper = "{\"Records\":[" + record + "," + record + "]}";

    assertThat(read(wrapper + "\n" + record))
        .containsExactly("1 ACCEPTED", "1 ACCEPTED", "1 limit", "2 ACCEPTED");
  }
}
