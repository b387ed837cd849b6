package org.patientcomms.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.patientcomms.letter.NhsNumber;

/**
 * Writes a PDF object by object, so that a test can give it any fault. A char stands for a byte.
 */
final class RawPdf {

  static final NhsNumber PATIENT = new NhsNumber("9990548609");
  static final NhsNumber OTHER = new NhsNumber("9991234578");
  static final String OWN = text(72, 760, "NHS number: 999 054 8609");
  static final String HELVETICA =
      "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>";

  private final List<String> objects =
      new ArrayList<>(List.of("<</Type/Catalog/Pages 2 0 R>>", "", HELVETICA));
  private final List<String> pages = new ArrayList<>();
  private String resources = "";
  private String trailer = "";
  private String tree;

  static byte[] of(String... contents) {
    RawPdf pdf = new RawPdf();
    Stream.of(contents).forEach(content -> pdf.page(content, ""));
    return pdf.bytes();
  }

  /** Returns each problem as its severity and code. */
  static List<String> codes(byte[] pdf, NhsNumber... allowed) {
    return LetterPdfs.check(pdf, PATIENT, allowed).stream()
        .map(problem -> (problem.isError() ? "error " : "warning ") + problem.rule())
        .toList();
  }

  static String text(double x, double y, String words) {
    return "BT /F 11 Tf "
        + x
        + " "
        + y
        + " Td ("
        + words.replaceAll("[()]", "\\\\$0")
        + ") Tj ET\n";
  }

  static String stream(String entries, String data) {
    return "<<" + entries + "/Length " + data.length() + ">>\nstream\n" + data + "\nendstream";
  }

  static String deflated(String piece, int times) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] bytes = piece.getBytes(ISO_8859_1);
    try (OutputStream deflating = new DeflaterOutputStream(out)) {
      for (int i = 0; i < times; i++) {
        deflating.write(bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString(ISO_8859_1);
  }

  /** Returns a reference to the new object. The first is object 4. */
  String add(String object) {
    objects.add(object);
    return objects.size() + " 0 R";
  }

  RawPdf font(String font) {
    objects.set(2, font);
    return this;
  }

  RawPdf xObject(String object) {
    resources = "/XObject<</P " + add(object) + ">>";
    return this;
  }

  RawPdf trailer(String entries) {
    trailer = entries;
    return this;
  }

  RawPdf tree(String entries) {
    tree = entries;
    return this;
  }

  RawPdf page(String content, String entries) {
    return rawPage(stream("/Filter/FlateDecode", deflated(content, 1)), entries);
  }

  RawPdf rawPage(String stream, String entries) {
    pages.add(add("<</Type/Page/Parent 2 0 R/Contents " + add(stream) + entries + ">>"));
    return this;
  }

  byte[] bytes() {
    objects.set(
        1,
        "<</Type/Pages/MediaBox[0 0 595 842]/Resources<</Font<</F 3 0 R>>"
            + resources
            + ">>"
            + (tree == null
                ? "/Count " + pages.size() + "/Kids[" + String.join(" ", pages) + "]"
                : tree)
            + ">>");
    List<String> parts = new ArrayList<>(List.of("%PDF-1.7\n"));
    StringBuilder table =
        new StringBuilder("xref\n0 " + (objects.size() + 1) + "\n0000000000 65535 f \n");
    int length = parts.get(0).length();
    for (int i = 0; i < objects.size(); i++) {
      table.append(String.format(Locale.ROOT, "%010d 00000 n \n", length));
      for (String part : List.of((i + 1) + " 0 obj\n", objects.get(i), "\nendobj\n")) {
        parts.add(part);
        length += part.length();
      }
    }
    parts.add(
        table + "trailer\n<</Root 1 0 R" + trailer + ">>\nstartxref\n" + length + "\n%%EOF\n");
    return String.join("", parts).getBytes(ISO_8859_1);
  }
}
