package org.patientcomms.notify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.Result;

class DigitalLetterNewsTest {
  private static final String HEADER =
      "Message Reference,Time,Communication Type,Status,Reason Code,Reason\n";
  private static final String FIRST = "dl-1,2026-03-03T08:12:00Z,Digital,Read,,\n";
  private static final String SECOND =
      "dl-2,2026-03-03T09:00:00Z,Print,Returned,R02,\"Pas de numéro, \"\"none\"\"\"\n";
  private static final String REPORT = HEADER + FIRST + SECOND;

  private static List<Result<ReportRow>> read(byte[] csv) {
    return DigitalLetterNews.readReport(new ByteArrayInputStream(csv)).toList();
  }

  /** Gives each row's reference, or its problems. */
  private static List<String> summary(byte[] csv) {
    return read(csv).stream()
        .map(
            row ->
                row.problems().isEmpty()
                    ? row.orElseThrow().messageReference()
                    : row.problems().stream()
                        .map(problem -> (problem.path() + " " + problem.rule()).strip())
                        .collect(Collectors.joining(" and ")))
        .toList();
  }

  static Stream<byte[]> savedAgain() {
    return Stream.concat(
        Stream.of(
                REPORT.replace("\n", "\r\n"),
                REPORT.replace("\n", "\r"),
                REPORT.strip(),
                "\uFEFF" + REPORT,
                "sep=;\n" + REPORT.replaceAll(",(?! )", ";"),
                REPORT.replaceAll(",(?! )", "\t"),
                REPORT.replaceAll(",(?! )", ", "),
                "Daily report,,,,,\n\n"
                    + HEADER.toUpperCase(Locale.ROOT)
                    + ",,,,,\n"
                    + FIRST
                    + "\n"
                    + SECOND
                    + "\n\n",
                REPORT.replace("\n", ",x\n"),
                REPORT.replace("Read,,", "Read"),
                HEADER + FIRST + "\uFEFF" + HEADER + SECOND,
                REPORT.replace("T08:12:00Z", " 09:12:00+01:00"),
                REPORT.replaceAll("(?m)^([^,]+),([^,]+),", "$2,$1,"))
            .map(text -> text.getBytes(UTF_8)),
        Stream.of(REPORT.getBytes(StandardCharsets.UTF_16)));
  }

  @ParameterizedTest
  @MethodSource("savedAgain")
  void aReportThatASpreadsheetHasSavedAgainGivesTheSameRows(byte[] csv) {
    assertThat(read(csv))
        .extracting(Result::orElseThrow)
        .containsExactly(
            new ReportRow(
                "dl-1",
                Instant.parse("2026-03-03T08:12:00Z"),
                "Digital",
                "Read",
                Optional.empty(),
                Optional.empty()),
            new ReportRow(
                "dl-2",
                Instant.parse("2026-03-03T09:00:00Z"),
                "Print",
                "Returned",
                Optional.of("R02"),
                Optional.of("Pas de numéro, \"none\"")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
"""
dl-3,03/03/2026 08:12,Digital,Read,,               | line[2].Time format
1.23457E+11,2026-03-03T08:12:00Z,Digital,Read,,    | line[2].Message Reference format
,2026-03-03T08:12:00Z,Digital,Read,,               | line[2].Message Reference required
dl-3,2026-03-03T08:12:00Z,Print,Failed,P1,a,b      | line[2] syntax
dl-3,2026-03-03T08:12:00Z,Print,Failed,P1,"torn    | line[2] syntax
"dl-3"x,2026-03-03T08:12:00Z,Print,Failed,P1,      | line[2] syntax
dl-3,2026-03-03T08:12:00Z,Print,Read,,             | line[2].Status code
dl-3,2026-03-03T08:12:00Z,Pigeon,Read,,            | line[2].Communication Type code
""")
  void aBadRowCostsOnlyItself(String row, String problem) {
    assertThat(summary((HEADER + row + "\n" + FIRST + SECOND).getBytes(UTF_8)))
        .containsExactly(problem, "dl-1", "dl-2");
  }

  @Test
  void twoTornRowsDoNotSwallowWhatIsBetweenThem() {
    String torn = "\"dl-3\",\"2026-03-03T08:12:00Z\",\"Print\",\"Failed\",,\"torn\n";

    assertThat(summary((HEADER + torn + FIRST + torn + SECOND).getBytes(UTF_8)))
        .containsExactly("line[2] syntax", "dl-1", "line[4] syntax", "dl-2");
  }

  @Test
  void aRowThatIsTooLongCutShortOrInAnotherEncodingSaysSo() {
    assertThat(summary((HEADER + "x".repeat(2 << 20) + "\n" + FIRST).getBytes(UTF_8)))
        .containsExactly("line[2] limit", "dl-1");
    assertThat(
            summary(
                (HEADER + FIRST + "dl-2,2026-03-03T09:00:00Z,Print,Returned,R0").getBytes(UTF_8)))
        .containsExactly("dl-1", "line[3] syntax");
    assertThat(summary(REPORT.getBytes(ISO_8859_1))).containsExactly("dl-1", "line[3] encoding");
  }

  @Test
  void whatIsNoReportIsOneErrorThatNamesTheCause() {
    Map.of(
            "",
            "is empty",
            FIRST + HEADER,
            "must begin with a header",
            HEADER.replace("Status", "State") + FIRST,
            "no column named Status",
            HEADER.replace("Reason\n", "Time\n"),
            "more than one column named Time",
            "<html><body>",
            "HTML",
            "PK\3\4",
            "compressed")
        .forEach(
            (text, cause) ->
                assertThat(read(text.getBytes(UTF_8)))
                    .singleElement()
                    .asString()
                    .contains("invalid", cause));
    assertThat(read(HEADER.getBytes(UTF_8))).isEmpty();
  }

  @Test
  void rowsAreReadOnlyAsTheyAreAskedFor() {
    InputStream endless =
        new SequenceInputStream(
            new ByteArrayInputStream(HEADER.getBytes(UTF_8)),
            new InputStream() {
              private int at;

              @Override
              public int read() {
                return FIRST.charAt(at++ % FIRST.length());
              }

              @Override
              public int read(byte[] target, int offset, int length) {
                target[offset] = (byte) read();
                return 1;
              }
            });

    assertThat(DigitalLetterNews.readReport(endless).limit(1000).filter(Result::isValid).count())
        .isEqualTo(1000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
"""
'requestId':'trust_dl_1'                           |           | dl_1
'requestId':'our_trust_dl_1'                       | our_trust | dl_1
'requestId':'their_trust_dl_1'                     | our_trust | requestId agreement
'failureCode':'DL_CLIV_006'                        |           | MESH1
'failureCode':'DL_CLIV_006','requestId':'our_trust_' | our_trust | MESH1
'requestId':'trust'                                |           | requestId format
'message':'Accepted'                               |           | requestId required
""")
  void anAcknowledgementIsOfTheLetterWithItsLocalId(
      String members, String sender, String expected) {
    byte[] body = ("{'meshMessageId':'MESH1'," + members + "}").replace('\'', '"').getBytes(UTF_8);
    Result<LetterAcknowledgement> read =
        sender == null
            ? DigitalLetterNews.readAcknowledgement(body)
            : DigitalLetterNews.readAcknowledgement(body, sender);

    assertThat(
            read.value()
                .map(
                    news ->
                        MessageHistory.read(MessageHistory.of(news).toJson())
                            .orElseThrow()
                            .reference())
                .orElseGet(
                    () -> read.problems().get(0).path() + " " + read.problems().get(0).rule()))
        .isEqualTo(expected);
  }
}
