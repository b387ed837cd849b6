package org.patientcomms.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.text.PDFTextStripper;
import org.patientcomms.Problem;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.pdf.LetterPdfs;

/** A two-page letter with an embedded font, checked by us and merely read by PDFBox. */
final class PdfWork {

  private static final NhsNumber PATIENT = new NhsNumber("9990548609");
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private final byte[] pdf;

  PdfWork() {
    try (PDDocument document = new PDDocument();
        InputStream file = PDFont.class.getResourceAsStream(FONT)) {
      PDFont font = PDType0Font.load(document, file);
      for (int number = 0; number < 2; number++) {
        PDPage page = new PDPage(PDRectangle.A4);
        document.addPage(page);
        try (PDPageContentStream text = new PDPageContentStream(document, page)) {
          text.beginText();
          text.setFont(font, 11);
          text.newLineAtOffset(72, 760);
          text.showText("NHS number: 999 054 8609");
          for (int line = 1; line <= 30; line++) {
            text.newLineAtOffset(0, -18);
            text.showText(
                line + ". Please bring a list of your medicines, or ring us on 020 7946 0018.");
          }
          text.endText();
        }
      }
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      document.save(out);
      pdf = out.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Problem> check() {
    List<Problem> problems = LetterPdfs.check(pdf, PATIENT);
    if (!problems.isEmpty()) {
      throw new IllegalStateException(problems.toString());
    }
    return problems;
  }

  String extract() {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      return new PDFTextStripper().getText(document);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
