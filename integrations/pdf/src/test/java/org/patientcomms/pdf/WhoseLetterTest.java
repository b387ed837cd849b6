package org.patientcomms.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.patientcomms.pdf.RawPdf.OTHER;
import static org.patientcomms.pdf.RawPdf.OWN;
import static org.patientcomms.pdf.RawPdf.PATIENT;
import static org.patientcomms.pdf.RawPdf.codes;
import static org.patientcomms.pdf.RawPdf.stream;
import static org.patientcomms.pdf.RawPdf.text;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.patientcomms.Problem;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.OdsCode;

class WhoseLetterTest {

  private static final String WRONG = "error wrong-patient";
  private static final String ANOTHERS = text(72, 700, "NHS number: 999 123 4578");

  private static String lines(String lines) {
    List<String> each = List.of(lines.split(";", -1));
    return IntStream.range(0, each.size())
        .mapToObj(i -> text(72, 700 - 16 * i, each.get(i)))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      NHS no. 9991 2345 78                         | error
      Your N.H.S. number is (9991234578)           | error
      Your NHS;number is 9991234578                | error
      NHS number 999 123;4578                      | error
      Hospital/NHS No: H1234 / 999 123 4578        | error
      Name  NHS number;Ann Other  999 123 4578     | error
      NHS number;Ann Other;999 123 4578            | warning
      Baby: 999 123 4578                           | warning
      NHS number: 999 054 8609, 999 123 4578       | warning
      Hospital/NHS No: 9991234578                  |
      NHS Notify 9991234578                        |
      NHS number: 99912345780                      |
      NHS number;Ring +44 (0) 999 123 4578         |
      NHS number;Ref X999 123 4578                 |
      """)
  void aLabelMakesAnErrorAndTheUsualGroupingAWarning(String lines, String severity) {
    assertThat(codes(RawPdf.of(OWN + lines(lines))))
        .isEqualTo(Stream.ofNullable(severity).map(level -> level + " wrong-patient").toList());
  }

  @Test
  void spacesAndDashesOfAnyKindAreRead() {
    assertThat(codes(Produced.letter("NHS\u00a0number:\u00a0999–123–4578", document -> {})))
        .containsExactly(WRONG);
    assertThat(codes(RawPdf.of(lines("NHS\u00a0number: 999\u0096123\u00a04578"))))
        .containsExactly(WRONG);
  }

  @Test
  void textThatIsHiddenOrDrawnTwiceOrInADrawingIsRead() {
    assertThat(
            List.of(
                RawPdf.of("3 Tr " + ANOTHERS),
                RawPdf.of(ANOTHERS + text(72.3, 700.3, "NHS number: 999 123 4578")),
                RawPdf.of(ANOTHERS.replace("/F 11", "/Missing 11")),
                new RawPdf()
                    .xObject(stream("/Subtype/Form/BBox[0 0 595 842]", ANOTHERS))
                    .page("/P Do", "")
                    .bytes()))
        .allSatisfy(pdf -> assertThat(codes(pdf)).containsExactly(WRONG));
  }

  @Test
  void formFieldsAndNotesAreReadWhetherOrNotTheyHaveBeenDrawn() {
    String field = "/Annots[<</Subtype/Widget/Rect[150 694 300 712]";
    String label = text(72, 700, "NHS number:");
    RawPdf drawn = new RawPdf();
    String appearance =
        drawn.add(stream("/Subtype/Form/BBox[0 0 150 18]", text(2, 6, "9991234578")));

    assertThat(
            List.of(
                drawn.page(label, field + "/AP<</N " + appearance + ">>>>]"),
                new RawPdf().page(label, field + "/V(9991234578)>>]"),
                new RawPdf().page(label, field + "/Parent<</V(9991234578)>>>>]"),
                new RawPdf().page(OWN, "/Annots[<</Subtype/Text/Contents(NHS no 9991234578)>>]")))
        .allSatisfy(pdf -> assertThat(codes(pdf.bytes())).containsExactly(WRONG));
  }

  @Test
  void aLetterThatDoesNotShowTheNumberIsUnconfirmed() {
    assertThat(LetterPdfs.check(RawPdf.of(""), PATIENT))
        .map(Problem::toString)
        .containsExactly(
            "warning: the PDF has no text, so we cannot tell whose letter it is; check it by eye [patient-unconfirmed]");
    assertThat(codes(RawPdf.of(ANOTHERS), OTHER)).containsExactly("warning patient-unconfirmed");
    assertThat(codes(RawPdf.of(lines("Ref 99-90 548609")))).isEmpty();
  }

  @Test
  void aProblemNamesTheDocumentAndThePageButNoNumber() {
    byte[] twoLetters = RawPdf.of(OWN, ANOTHERS);
    DigitalLetter letter =
        DigitalLetter.builder()
            .patient(PATIENT)
            .sender(OdsCode.parse("X26"), "Example")
            .pdf(twoLetters, "Letter")
            .build();
    LetterSubmission submission =
        LetterSubmission.builder()
            .patient(PATIENT)
            .sender(OdsCode.parse("X26"), "Example")
            .addPdf(RawPdf.of(OWN))
            .addPdf(twoLetters)
            .build();
    String advice =
        "; do not send it. If that number belongs there, give it to check as one that is allowed [wrong-patient]";

    assertThat(LetterPdfs.check(letter))
        .map(Problem::toString)
        .containsExactly(
            "error at DocumentReference.content[0].attachment.data: another patient's NHS number is on page 2 of the PDF"
                + advice);
    assertThat(LetterPdfs.check(submission))
        .map(Problem::toString)
        .containsExactly(
            "error at Bundle.entry[5].resource.data: another patient's NHS number is on page 2 of PDF 2"
                + advice);
    assertThat(submission.entry().get(5).resource().orElseThrow().type()).isEqualTo("Binary");
    assertThat(LetterPdfs.check(letter, OTHER)).isEmpty();
    assertThat(LetterPdfs.check(submission, OTHER)).isEmpty();
  }
}
