package org.patientcomms.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;
import org.patientcomms.letter.NhsNumber;

/** Small, whole PDFs for your own tests. Thread-safe. */
public final class SamplePdfs {

  private SamplePdfs() {}

  /**
   * Returns an A4 page that shows a number under the label "NHS number". It passes the checks of
   * {@code patient-comms-pdf} for that patient, and fails them for any other. The same number
   * always gives the same bytes.
   */
  public static byte[] showing(NhsNumber patient) {
    String digits = patient.digits();
    String page =
        "BT /F 12 Tf 72 760 Td (This is a test letter.) Tj 0 -24 Td (NHS number: "
            + String.join(" ", digits.substring(0, 3), digits.substring(3, 6), digits.substring(6))
            + ") Tj ET";
    List<String> objects =
        List.of(
            "<</Type/Catalog/Pages 2 0 R>>",
            "<</Type/Pages/Kids[3 0 R]/Count 1>>",
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>>",
            "<</Length " + page.length() + ">>\nstream\n" + page + "\nendstream",
            "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>");
    // The second line is not text, so that a file that has been through a string shows it.
    StringBuilder pdf = new StringBuilder("%PDF-1.4\n%âãÏÓ\n");
    StringBuilder table = new StringBuilder("xref\n0 6\n0000000000 65535 f \n");
    for (int i = 0; i < objects.size(); i++) {
      table.append(String.format(Locale.ROOT, "%010d 00000 n \n", pdf.length()));
      pdf.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
    }
    String trailer = "trailer\n<</Size 6/Root 1 0 R>>\nstartxref\n" + pdf.length() + "\n%%EOF\n";
    return pdf.append(table).append(trailer).toString().getBytes(ISO_8859_1);
  }
}
