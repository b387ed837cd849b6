package org.patientcomms.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.patientcomms.pdf.RawPdf.OWN;
import static org.patientcomms.pdf.RawPdf.PATIENT;
import static org.patientcomms.pdf.RawPdf.codes;
import static org.patientcomms.pdf.RawPdf.deflated;
import static org.patientcomms.pdf.RawPdf.stream;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.Problem;
import org.patientcomms.testing.SamplePdfs;

class WholeFileTest {

  private static final String DAMAGED = "error damaged-pdf";

  static Stream<Named<byte[]>> letters() {
    return Stream.of(
        named("produced", Produced.letter()),
        named("plain", RawPdf.of(OWN)),
        named("sample", SamplePdfs.showing(PATIENT)));
  }

  private static byte[] plus(byte[] pdf, String more) {
    return (new String(pdf, ISO_8859_1) + more).getBytes(ISO_8859_1);
  }

  @ParameterizedTest
  @MethodSource("letters")
  void aLetterIsRefusedWhereverItIsCutShortUnlessItLosesOnlyWhiteSpace(byte[] pdf) {
    int whole = new String(pdf, ISO_8859_1).stripTrailing().length();

    for (int length = 0; length <= pdf.length; length++) {
      assertThat(codes(Arrays.copyOf(pdf, length)))
          .as("at %d", length)
          .isEqualTo(length >= whole ? List.of() : List.of(length < 5 ? "error not-pdf" : DAMAGED));
    }
  }

  @ParameterizedTest
  @MethodSource("letters")
  void zerosMayFollowItButNotAnotherFileOrPartOfAnUpdate(byte[] pdf) {
    assertThat(codes(Arrays.copyOf(pdf, pdf.length + 8192))).isEmpty();
    assertThat(
            List.of(
                new String(pdf, ISO_8859_1),
                "\0\0" + new String(pdf, ISO_8859_1),
                "%PDF-1.",
                "9",
                "9 0 o",
                "9 0 obj\n<<"))
        .allSatisfy(more -> assertThat(codes(plus(pdf, more))).containsExactly(DAMAGED));
  }

  @ParameterizedTest
  @MethodSource("letters")
  void aLetterThatHasBeenThroughAStringIsDamaged(byte[] pdf) {
    assertThat(codes(new String(pdf, UTF_8).getBytes(UTF_8))).containsExactly(DAMAGED);
  }

  @Test
  void aSpoiltByteAnywhereInAPagesOrAPicturesStreamIsFound() {
    String sound = deflated(OWN, 1);
    // The last few bits before the checksum may be spare.
    for (int at :
        IntStream.range(0, sound.length()).filter(i -> i != sound.length() - 5).toArray()) {
      String spoilt =
          sound.substring(0, at) + (char) (sound.charAt(at) ^ 0x41) + sound.substring(at + 1);
      for (String data : List.of(spoilt, sound.substring(0, at + 1))) {
        List<String> expected = data.equals(sound) ? List.of() : List.of(DAMAGED);
        assertThat(codes(new RawPdf().rawPage(stream("/Filter/FlateDecode", data), "").bytes()))
            .isEqualTo(expected);
        assertThat(
                codes(
                    new RawPdf()
                        .xObject(stream("/Subtype/Image/Filter[/FlateDecode/DCTDecode]", data))
                        .page(OWN, "")
                        .bytes()))
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void filtersMayBeChained() {
    String hex = HexFormat.of().formatHex(deflated(OWN, 1).getBytes(ISO_8859_1));

    assertThat(
            codes(
                new RawPdf()
                    .rawPage(stream("/Filter[/ASCIIHexDecode/FlateDecode]", hex + ">"), "")
                    .bytes()))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/Count 0/Kids[]",
        "/Count 2/Kids[5 0 R]",
        "/Count 2/Kids[5 0 R 99 0 R]",
        "/Count 1/Kids[2 0 R]",
        "/Count 1/Kids[3 0 R]"
      })
  void thePagesMustBeThereAndAsManyAsStated(String tree) {
    assertThat(codes(new RawPdf().page(OWN, "").tree(tree).bytes())).containsExactly(DAMAGED);
  }

  @Test
  void anUnreadableObjectMattersOnlyIfAPageUsesIt() {
    RawPdf unused = new RawPdf();
    unused.add("<</A 1>> oops");

    assertThat(codes(unused.page(OWN, "").bytes())).isEmpty();
    assertThat(codes(new RawPdf().xObject("<</A 1>> oops").page(OWN, "").bytes()))
        .containsExactly(DAMAGED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "secret"})
  void anEncryptedLetterIsRefusedWhetherOrNotItNeedsAPassword(String password) {
    byte[] pdf =
        Produced.letter(
            "NHS number: 999 054 8609",
            document -> {
              try {
                document.protect(
                    new StandardProtectionPolicy("owner", password, new AccessPermission()));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });

    assertThat(codes(pdf)).containsExactly("error encrypted-pdf");
  }

  @ParameterizedTest
  @CsvSource({
    "8,",
    "9,warning page-count",
    "10,warning page-count",
    "11,error page-count",
    "100,error page-count",
    "101,error limit"
  })
  void pagesAreCounted(int pages, String code) {
    assertThat(codes(RawPdf.of(Collections.nCopies(pages, OWN).toArray(String[]::new))))
        .isEqualTo(Stream.ofNullable(code).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "/MediaBox[0 0 612 792],false",
    "/Rotate 90,false",
    "/Rotate 180,true",
    "/MediaBox[0 0 842 595]/Rotate -90,true",
    "/MediaBox[0 0 700 900]/CropBox[20 30 615 872],true",
    "/MediaBox[0 0 297.5 421]/UserUnit 2,true",
    "/MediaBox[0 0 600 847],true",
    "/MediaBox[0 0 602 842],false"
  })
  void aPageIsMeasuredAsItIsShown(String entries, boolean isA4) {
    assertThat(LetterPdfs.check(new RawPdf().page(OWN, "").page("", entries).bytes(), PATIENT))
        .map(Problem::toString)
        .isEqualTo(
            isA4
                ? List.of()
                : List.of(
                    "warning: the size should be A4 portrait, 210 by 297 mm, but is not on page 2 of the PDF [page-size]"));
  }
}
