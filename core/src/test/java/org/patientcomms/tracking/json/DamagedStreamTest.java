package org.patientcomms.tracking.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.patientcomms.tracking.Fixtures;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusEvent;
import tools.jackson.databind.json.JsonMapper;

/** Damage costs only what is damaged, and is always reported. */
class DamagedStreamTest {

  private static final JsonMapper JSON = JsonMapper.shared();
  private static final String LOSS = "loss";
  private static final List<String> JUNK =
      List.of(
          "\\n",
          "\0",
          "ERROR: disk full",
          "}",
          "]",
          "\"",
          "é",
          "{oops}",
          "[INFO] 12:00",
          "null",
          ";",
          ",",
          "\\",
          "a\"b",
          ":");

  /** One top-level value, with the ids of its events. */
  private record Piece(String text, List<String> events) {}

  private final Random random = new Random(Long.getLong("worlds.seed", 1));
  private int serial;

  private Piece event() {
    LetterStatusEvent event = Fixtures.event(LetterStatus.ACCEPTED, serial++);
    // Some hold another whole event as text, which must never be read.
    if (random.nextInt(4) == 0) {
      event =
          event.toBuilder()
              .data(
                  event.data().toBuilder()
                      .reasonText(
                          "{} " + LetterEvents.toJson(Fixtures.event(LetterStatus.FAILED, 0)))
                      .build())
              .build();
    }
    return new Piece(LetterEvents.toJson(event), List.of(event.id()));
  }

  private Piece piece(boolean mayBeBatch) {
    Piece one = event();
    Piece two = event();
    List<String> both = List.of(one.events.get(0), two.events.get(0));
    Piece piece =
        switch (random.nextInt(mayBeBatch ? 7 : 6)) {
          case 0 ->
              new Piece(
                  "{\"Type\":\"Notification\",\"Message\":"
                      + JSON.writeValueAsString(one.text)
                      + "}",
                  one.events);
          case 1 ->
              new Piece(
                  "{\"Records\":[{\"messageId\":\"a\",\"body\":"
                      + JSON.writeValueAsString(one.text)
                      + "},{\"messageId\":\"b\",\"body\":"
                      + JSON.writeValueAsString(two.text)
                      + "}]}",
                  both);
          case 2 ->
              new Piece(
                  "{\"version\":\"0\",\"detail\":" + one.text + ",\"resources\":[]}", one.events);
          case 6 -> new Piece("[" + one.text + "," + two.text + "]", both);
          default -> one;
        };
    return random.nextInt(5) == 0
        ? new Piece(JSON.readTree(piece.text).toPrettyString(), piece.events)
        : piece;
  }

  private String torn() {
    String text = piece(false).text;
    // Structure is where a tear misleads most, so half of them are there.
    int cut;
    boolean atStructure = random.nextBoolean();
    do {
      cut = 1 + random.nextInt(text.length() - 1);
    } while ((atStructure && "{}[]:,\"\\".indexOf(text.charAt(cut - 1)) < 0)
        || endsWithEvent(text, cut));
    return text.substring(0, cut);
  }

  /**
   * A wrapper that is torn just after its event reads the same as one that is torn just before
   * another.
   */
  private static boolean endsWithEvent(String text, int cut) {
    return text.substring(cut).matches("(?s)\\s*,\\s*\"resources.*");
  }

  private static List<String> read(byte[] stream) {
    return LetterEvents.open(new ByteArrayInputStream(stream)).stream()
        .map(item -> item.result().value().map(LetterStatusEvent::id).orElse(LOSS))
        .toList();
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Stream.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  @Test
  @Tag("slow")
  void eachWholeValueGivesItsEventsOnceAndEachTearOrPieceOfJunkIsOneError() {
    for (int run = 0; run < 1500; run++) {
      String separator = List.of("", "", "\n", "\r\n", " ").get(random.nextInt(5));
      StringBuilder stream = new StringBuilder();
      List<String> expected = new ArrayList<>();
      for (int i = 0; i < 4; i++) {
        Piece whole = piece(true);
        int damage = random.nextInt(3);
        // After a tear, junk that is JSON's own punctuation may complete what was torn.
        String junk = JUNK.get(random.nextInt(JUNK.size()));
        if (damage > 0) {
          stream.append(damage == 1 ? torn() : junk).append(separator);
          expected.add(LOSS);
        }
        stream.append(whole.text).append(separator);
        expected.addAll(whole.events);
        if (damage == 1) {
          Piece next = piece(true);
          stream.append(next.text).append(separator);
          expected.addAll(next.events);
        }
      }

      assertThat(read(stream.toString().getBytes(UTF_8))).as("%s", stream).isEqualTo(expected);
    }
  }

  @Test
  void anyTwoPiecesOfJunkAroundAValueAreTwoErrorsAndCostNothing() {
    for (String before : JUNK) {
      for (String after : JUNK) {
        Piece first = piece(false);
        Piece second = event();
        String stream = before + first.text + after + second.text;
        List<String> expected = new ArrayList<>(List.of(LOSS, LOSS, second.events.get(0)));
        expected.addAll(1, first.events);

        assertThat(read(stream.getBytes(UTF_8))).as("%s", stream).isEqualTo(expected);
      }
    }
  }

  @Test
  void aBatchThatHasLostItsBeginningIsOneError() {
    Piece one = event();
    Piece two = event();
    String stream = event().text.substring(99) + "," + one.text + "," + two.text + "]";

    assertThat(read(stream.getBytes(UTF_8)))
        .containsExactly(LOSS, one.events.get(0), two.events.get(0));
  }

  @Test
  void tornLinesOneAfterAnotherAreEachAnError() {
    for (int run = 0; run < 500; run++) {
      Piece whole = event();
      String stream =
          Stream.generate(this::torn)
              .filter(text -> !text.contains("\n"))
              .limit(2)
              .collect(Collectors.joining("\n", "", "\n" + whole.text));

      assertThat(read(stream.getBytes(UTF_8)))
          .as("%s", stream)
          .containsExactly(LOSS, LOSS, whole.events.get(0));
    }
  }

  @Test
  void tornLinesThatSeemToContinueEachOtherAreEachAnError() {
    List<String> tears = List.of("{\"a\":[", "{\"a\":", "{\"a\":[1,", "{\"a\":{");
    for (String first : tears) {
      for (String second : tears) {
        Piece whole = event();
        String stream = String.join("\n", first, second, whole.text);

        assertThat(read(stream.getBytes(UTF_8)))
            .as("%s", stream)
            .containsExactly(LOSS, LOSS, whole.events.get(0));
      }
    }
  }

  @Test
  void gzipAndPlainTextMayFollowEachOther() {
    List<Piece> pieces = Stream.generate(this::event).limit(4).toList();
    String split = pieces.get(3).text;

    assertThat(
            read(
                join(
                    pieces.get(0).text.getBytes(UTF_8),
                    Fixtures.gzip(pieces.get(1).text),
                    pieces.get(2).text.getBytes(UTF_8),
                    Fixtures.gzip(split.substring(0, 99)),
                    Fixtures.gzip(""),
                    Fixtures.gzip(split.substring(99)))))
        .isEqualTo(pieces.stream().map(piece -> piece.events.get(0)).toList());
  }

  @Test
  void aMemberThatIsCutOrAlteredAnywhereIsReportedAndCostsNoOther() {
    Piece first = event();
    Piece last = event();
    byte[] middle = Fixtures.gzip(event().text + "\n");

    for (int at = 1; at < middle.length; at++) {
      byte[] altered = middle.clone();
      altered[at] ^= 0x55;
      // The time and the system in a header mean nothing to a reader.
      for (byte[] damaged :
          at >= 4 && at < 10
              ? List.of(Arrays.copyOf(middle, at))
              : List.of(Arrays.copyOf(middle, at), altered)) {
        assertThat(read(join(Fixtures.gzip(first.text), damaged)))
            .as("at %d", at)
            .startsWith(first.events.get(0))
            .contains(LOSS);
        assertThat(read(join(Fixtures.gzip(first.text), damaged, Fixtures.gzip(last.text))))
            .as("at %d", at)
            .startsWith(first.events.get(0))
            .contains(LOSS)
            .endsWith(last.events.get(0));
      }
    }
  }

  @Test
  void bytesThatOnlyLookLikeAMemberDoNotCutOne() throws IOException {
    Piece event = event();
    byte[] lookalike = {0x1F, (byte) 0x8B, 8, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (OutputStream member =
        new GZIPOutputStream(stored) {
          {
            def.setLevel(Deflater.NO_COMPRESSION);
          }
        }) {
      member.write(join(lookalike, event.text.getBytes(UTF_8)));
    }

    assertThat(read(join(Fixtures.gzip("    "), stored.toByteArray())))
        .containsExactly(LOSS, event.events.get(0));
  }

  @Test
  void aFailureOfTheSourceIsThrownWhereverItComes() {
    byte[] stream = join(Fixtures.gzip(event().text), Fixtures.gzip(event().text));

    for (IOException failure :
        List.of(new IOException("reset"), new EOFException(), new ZipException())) {
      for (int at = 0; at <= stream.length; at++) {
        InputStream fails =
            new SequenceInputStream(
                new ByteArrayInputStream(stream, 0, at),
                new BufferedInputStream(InputStream.nullInputStream()) {
                  @Override
                  public synchronized int read(byte[] target, int offset, int length)
                      throws IOException {
                    throw failure;
                  }
                });

        assertThatThrownBy(
                () ->
                    LetterEvents.open(fails)
                        .forEach(item -> assertThat(item.result().isValid()).isTrue()))
            .hasCause(failure);
      }
    }
  }
}
