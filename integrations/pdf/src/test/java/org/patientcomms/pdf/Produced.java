package org.patientcomms.pdf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** Letters as a real producer writes them: with an embedded font, and objects packed in streams. */
final class Produced {

  private Produced() {}

  static byte[] letter(String line, Consumer<PDDocument> change) {
    try (PDDocument document = new PDDocument();
        InputStream font =
            PDFont.class.getResourceAsStream(
                "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf")) {
      PDPage page = new PDPage(PDRectangle.A4);
      document.addPage(page);
      try (PDPageContentStream text = new PDPageContentStream(document, page)) {
        text.beginText();
        text.setFont(PDType0Font.load(document, font), 12);
        text.newLineAtOffset(72, 760);
        text.showText(line);
        text.endText();
      }
      document.setDocumentId(1L);
      change.accept(document);
      ByteArrayOutputStream pdf = new ByteArrayOutputStream();
      document.save(pdf);
      return pdf.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] letter() {
    return letter("NHS number: 999 054 8609", document -> {});
  }
}
