package org.patientcomms.examples;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** Stands for whatever makes your PDFs. */
final class MailMerge {

  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private MailMerge() {}

  static byte[] appointmentLetter(String nhsNumber) throws IOException {
    try (PDDocument document = new PDDocument();
        InputStream font = PDFont.class.getResourceAsStream(FONT)) {
      PDPage page = new PDPage(PDRectangle.A4);
      document.addPage(page);
      try (PDPageContentStream text = new PDPageContentStream(document, page)) {
        text.beginText();
        text.setFont(PDType0Font.load(document, font), 12);
        text.newLineAtOffset(72, 760);
        text.showText("NHS number: " + nhsNumber);
        text.newLineAtOffset(0, -24);
        text.showText("Your appointment is on 9 March.");
        text.endText();
      }
      ByteArrayOutputStream pdf = new ByteArrayOutputStream();
      document.save(pdf);
      return pdf.toByteArray();
    }
  }
}
