package org.patientcomms.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.patientcomms.pdf.RawPdf.OWN;
import static org.patientcomms.pdf.RawPdf.PATIENT;
import static org.patientcomms.pdf.RawPdf.codes;
import static org.patientcomms.pdf.RawPdf.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.font.encoding.WinAnsiEncoding;
import org.patientcomms.internal.identity.NhsNumberFormat;

/** Letters whose truth is known, in many layouts. Every number in them passes the check digit. */
class LayoutPropertiesTest {

  private static final List<String> FONTS =
      List.of("Helvetica", "Times-Roman", "Courier", "Helvetica-Bold");

  /** How the lines of a letter are drawn. */
  record Layout(
      String font,
      int points,
      boolean isInPieces,
      int quarterTurns,
      String watermark,
      int page,
      Random order) {

    byte[] draw(List<String> lines) {
      List<String> pieces = new ArrayList<>();
      for (int i = 0; i < lines.size(); i++) {
        double x = 40;
        for (String piece :
            isInPieces ? lines.get(i).split("(?<=\\G.{3})", -1) : new String[] {lines.get(i)}) {
          pieces.add(text(x, 500 - i * points * 1.3, piece).replace("/F 11", "/F " + points));
          x +=
              piece
                      .chars()
                      .mapToDouble(
                          c ->
                              Standard14Fonts.getAFM(font)
                                  .getCharacterWidth(WinAnsiEncoding.INSTANCE.getName(c)))
                      .sum()
                  * points
                  / 1000;
        }
      }
      Collections.shuffle(pieces, order);
      String turn = "0 1 -1 0 595 0 cm ".repeat(quarterTurns);
      RawPdf pdf = new RawPdf().font(RawPdf.HELVETICA.replace("Helvetica", font));
      IntStream.range(1, page).forEach(before -> pdf.page(OWN, ""));
      return pdf.page(turn + watermark + String.join("", pieces), "").bytes();
    }
  }

  @Provide
  Arbitrary<Layout> layouts() {
    return Combinators.combine(
            Arbitraries.of(FONTS),
            Arbitraries.integers().between(7, 24),
            Arbitraries.of(false, true),
            Arbitraries.integers().between(0, 3),
            Arbitraries.of(
                "",
                "BT /F 60 Tf 50 480 Td (COPY 1) Tj ET ",
                "BT /F 20 Tf .9 .4 -.4 .9 40 450 Tm (DRAFT 2 DRAFT 3 DRAFT) Tj ET "),
            Arbitraries.integers().between(1, 4),
            Arbitraries.randoms())
        .as(Layout::new);
  }

  @Provide
  Arbitrary<String> numbers() {
    return Arbitraries.longs()
        .between(9_990_000_000L, 9_999_999_900L)
        .withDistribution(RandomDistribution.uniform())
        .map(
            start ->
                LongStream.iterate(start, n -> n + 1)
                    .mapToObj(Long::toString)
                    .filter(NhsNumberFormat::isSound)
                    .filter(digits -> !digits.equals(PATIENT.digits()))
                    .findFirst()
                    .orElseThrow());
  }

  @Provide
  Arbitrary<String> labelled() {
    Arbitrary<String> labels =
        Arbitraries.of(
            "NHS number",
            "NHS Number",
            "NHS NO",
            "nhs no.",
            "N.H.S. num",
            "NHS ID",
            "NHS#",
            "NHS:",
            "Rhif GIG",
            "Rhif y GIG");
    Arbitrary<String> beside =
        Combinators.combine(
                labels,
                Arbitraries.of(" ", ": ", ":", " - ", " is ", " (", ":    "),
                Arbitraries.of(
                    "### ### ####", "##########", "###-###-####", "#### #### ##", "##### #####"))
            .as((label, between, form) -> label.replace("#", "@") + between + form);
    Arbitrary<String> apart =
        Combinators.combine(
                labels,
                Arbitraries.of(
                    "    Born\nH12345    ### ### ####    1 May 1980",
                    " (if known): ### ### ####",
                    " is\n### ### ####.",
                    " ### ###\n####"))
            .as((label, rest) -> label.replace("#", "@") + rest);
    return Combinators.combine(Arbitraries.oneOf(beside, apart), numbers())
        .as(LayoutPropertiesTest::fill);
  }

  @Provide
  Arbitrary<List<String>> innocents() {
    return Combinators.combine(
            Arbitraries.of(
                "Tel +44 ### ### ####",
                "Tel 0044 ### ### ####",
                "+44 (0)### ### ####",
                "+44 (0) ### ### ####",
                "(+44) ### ### ####",
                "+44##########",
                "+44\n### ### ####",
                "0### ### ####",
                "0#### ######",
                "(0###) ### ####",
                "Hospital number ##########",
                "Our ref: AB/##########",
                "Ref RX-### ### ####",
                "Booking 12## #### ####",
                "##########",
                "UBRN 00## #### ####",
                "Ref ###-###-####"),
            numbers())
        .as(LayoutPropertiesTest::fill)
        .list()
        .ofMinSize(1)
        .ofMaxSize(5);
  }

  private static String fill(String form, String digits) {
    PrimitiveIterator.OfInt next = digits.chars().iterator();
    return Pattern.compile("#")
        .matcher(form)
        .replaceAll(unused -> Character.toString(next.nextInt()))
        .replace('@', '#');
  }

  @Property(seed = "1", tries = 600)
  void aLabelledNumberOfSomeoneElsesIsAlwaysAnError(
      @ForAll("layouts") Layout layout,
      @ForAll("labelled") String labelled,
      @ForAll("innocents") List<String> innocents) {
    byte[] pdf =
        layout.draw(
            ("Dear Ann Other,\n" + labelled + "\nYours,\n" + String.join("\n", innocents))
                .lines()
                .toList());

    assertThat(LetterPdfs.check(pdf, PATIENT))
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.isError()).isTrue();
              assertThat(problem.rule()).isEqualTo("wrong-patient");
              assertThat(problem.message())
                  .contains("on page " + layout.page() + " of")
                  .doesNotContainPattern("\\d\\d");
            });
  }

  @Property(seed = "2", tries = 600)
  void phoneNumbersAndReferencesRaiseNoAlarmEvenUnderAHeading(
      @ForAll("layouts") Layout layout, @ForAll("innocents") List<String> innocents) {
    String rows =
        innocents.stream()
            .map(row -> "NHS number    Contact\n999 054 8609    " + row + "\n")
            .collect(Collectors.joining());

    assertThat(codes(layout.draw(rows.lines().toList()))).isEmpty();
  }
}
