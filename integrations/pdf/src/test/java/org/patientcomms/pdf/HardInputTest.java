package org.patientcomms.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.patientcomms.pdf.RawPdf.OWN;
import static org.patientcomms.pdf.RawPdf.PATIENT;
import static org.patientcomms.pdf.RawPdf.codes;
import static org.patientcomms.pdf.RawPdf.deflated;
import static org.patientcomms.pdf.RawPdf.stream;
import static org.patientcomms.pdf.RawPdf.text;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.pdfbox.pdmodel.font.FontMapper;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.testing.SamplePdfs;

/** The build runs these in a 256 MiB heap. */
@Tag("slow")
@net.jqwik.api.Tag("slow")
class HardInputTest {

  private static final String FLATE = "/Filter/FlateDecode";

  private static RawPdf inflating(String piece, int mib) {
    return new RawPdf()
        .rawPage(stream(FLATE, deflated(piece.repeat((1 << 20) / piece.length()), mib)), "");
  }

  private static RawPdf composite(String widths, String map) {
    RawPdf pdf = new RawPdf();
    return pdf.font(
            "<</Type/Font/Subtype/Type0/Encoding/Identity-H/ToUnicode "
                + pdf.add(
                    stream(
                        "",
                        "1 begincodespacerange <0000> <FFFF> endcodespacerange 1 beginbfrange "
                            + map
                            + " endbfrange"))
                + "/DescendantFonts[<</Type/Font/Subtype/CIDFontType2/BaseFont/Absent/W["
                + widths
                + "]>>]>>")
        .page(
            "BT /F 11 Tf 72 700 Td <"
                + HexFormat.of().formatHex("NHS no 9990548609".getBytes(UTF_16BE))
                + "> Tj ET",
            "");
  }

  private static Arguments hard(String name, String limit, Supplier<RawPdf> pdf) {
    return arguments(named(name, pdf), limit);
  }

  static Stream<Arguments> hard() {
    String form = "/Subtype/Form/BBox[0 0 9 9]";
    return Stream.of(
        hard("a page that inflates", "40 MiB", () -> inflating(" ", 41)),
        hard(
            "a picture that inflates",
            "1 GiB",
            () ->
                new RawPdf()
                    .xObject(stream("/Subtype/Image/Filter/FlateDecode", zeros(1025)))
                    .page(OWN, "")),
        hard("operands without an operator", "500,000", () -> inflating("[]", 20)),
        hard("states that are never closed", "10,000", () -> inflating("q ", 20)),
        hard("sections that are never closed", "10,000", () -> inflating("/S BMC ", 20)),
        hard(
            "too much text", "50,000", () -> new RawPdf().page(text(9, 9, "a".repeat(50_001)), "")),
        hard(
            "nested arrays",
            "100 levels",
            () -> new RawPdf().page(OWN, "/X" + "[".repeat(9_000) + "]".repeat(9_000))),
        hard(
            "too many arrays",
            "500,000",
            () -> new RawPdf().page(OWN, "/X[" + "[]".repeat(4_000_000) + "]")),
        hard(
            "a drawing of itself",
            "40 levels",
            () -> new RawPdf().xObject(stream(form, "/P Do /P Do")).page("/P Do", "")),
        hard(
            "one drawing many times",
            "more work",
            () -> new RawPdf().xObject(stream(form, "n")).page("/P Do ".repeat(200_000), "")),
        hard(
            "a vast row",
            "500,000",
            () ->
                new RawPdf()
                    .rawPage(
                        stream(
                            FLATE + "/DecodeParms<</Predictor 12/Columns 200000000>>",
                            deflated(OWN, 1)),
                        "")),
        hard(
            "a vast range of widths",
            "more work",
            () -> composite("0 2000000000 500", "<0020> <007E> <0020>")),
        hard(
            "a vast range of codes",
            "more work",
            () -> composite("", "<00000000> <7FFFFFF0> <0020>")));
  }

  /** Repeats one deflated MiB of zeros, which is quicker than deflating them all. */
  private static String zeros(int mib) {
    Deflater deflater = new Deflater();
    byte[] out = new byte[1 << 16];
    deflater.setInput(new byte[1 << 20]);
    String block =
        new String(
            out, 2, deflater.deflate(out, 0, out.length, Deflater.FULL_FLUSH) - 2, ISO_8859_1);
    deflater.end();
    return "x\u009c" + block.repeat(mib);
  }

  @ParameterizedTest
  @MethodSource("hard")
  void aSmallFileThatAsksForTooMuchIsToldWhichLimitItBreaks(Supplier<RawPdf> pdf, String limit) {
    assertThat(LetterPdfs.check(pdf.get().bytes(), PATIENT))
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.rule()).isEqualTo("limit");
              assertThat(problem.message()).contains(limit);
            });
  }

  @Test
  void aTableOfObjectsWithNoEndIsRefused() {
    String pdf =
        "%PDF-1.7\n1 0 obj\n"
            + stream("/Type/XRef/W[0 0 0]/Size 2000000000", "x")
            + "\nendobj\nstartxref\n9\n%%EOF";

    assertThat(codes(pdf.getBytes(ISO_8859_1))).containsExactly("error limit");
  }

  @Test
  void aFileOfOver48MibIsRefused() {
    assertThat(codes(Arrays.copyOf(RawPdf.of(OWN), (48 << 20) + 1))).containsExactly("error limit");
  }

  @Test
  void aScanOf30MibIsChecked() {
    byte[] noise = new byte[1 << 20];
    new Random(1).nextBytes(noise);
    byte[] scan =
        new RawPdf()
            .xObject(
                stream(
                    "/Subtype/Image/Width 5120/Height 6144" + FLATE,
                    deflated(new String(noise, ISO_8859_1), 30)))
            .page("595 0 0 842 0 0 cm /P Do", "")
            .bytes();

    assertThat(scan).hasSizeGreaterThan(30 << 20);
    assertThat(codes(scan)).containsExactly("warning patient-unconfirmed");
  }

  @Test
  void aFontThatIsNotEmbeddedIsNotLookedForOnTheMachine() {
    List<Object> asked = new ArrayList<>();
    FontMapper before = FontMappers.instance();
    FontMappers.set(
        (FontMapper)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {FontMapper.class},
                (proxy, method, args) -> asked.add(args[0])));
    try {
      assertThat(
              List.of(
                  SamplePdfs.showing(PATIENT),
                  RawPdf.of(OWN.replace("/F 11", "/Missing 11")),
                  new RawPdf()
                      .font(
                          "<</Type/Font/Subtype/TrueType/BaseFont/Absent/Encoding<</Differences[1/nine]>>>>")
                      .page(OWN.replace("999", "\1\1\1"), "")
                      .bytes(),
                  composite("32 126 500", "<0020> <007E> <0020>").bytes()))
          .allSatisfy(pdf -> assertThat(codes(pdf)).isEmpty());
    } finally {
      FontMappers.set(before);
    }
    assertThat(asked).isEmpty();
  }

  @Property(seed = "3", tries = 1500)
  void noSpoiltByteMakesItThrowOrQuoteTheFile(
      @ForAll @IntRange(max = 3) int seed, @ForAll Random random) {
    byte[] pdf = Fuzzing.SEEDS.get(seed).clone();
    pdf[random.nextInt(pdf.length)] = (byte) random.nextInt();

    Fuzzing.fuzzerTestOneInput(pdf);
  }
}
