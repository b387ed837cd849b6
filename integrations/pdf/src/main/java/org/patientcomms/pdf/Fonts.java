package org.patientcomms.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.fontbox.afm.FontMetrics;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.font.encoding.DictionaryEncoding;
import org.apache.pdfbox.pdmodel.font.encoding.Encoding;
import org.jspecify.annotations.Nullable;

/**
 * Makes the fonts of a PDF in memory safe for PDFBox to load. For one that is not embedded, it
 * would search the machine's fonts and write {@code ~/.pdfbox.cache}, though text needs only a
 * font's encoding and widths.
 */
final class Fonts {

  private static final Set<String> SIMPLE = Set.of("Type1", "MMType1", "TrueType");
  private static final Set<String> COMPOSITE = Set.of("CIDFontType0", "CIDFontType2");
  private static final String STAND_IN =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final Pattern RANGES = Pattern.compile("(?s)beginbfrange(.*?)(?:endbfrange|\\z)");
  private static final Pattern RANGE =
      Pattern.compile("<([^<>]*+)>\\s*+<([^<>]*+)>\\s*+(?:<[^<>]*+>|\\[[^\\]]*+]?)");
  private static final Pattern NOT_HEX = Pattern.compile("\\P{XDigit}");
  private static final int STEPS_FOR_A_CODE = 100;

  private final Budget.Spent spent;
  private @Nullable COSStream standIn;

  Fonts(Budget.Spent spent) {
    this.spent = spent;
  }

  /** Returns a font for text that names none. */
  static PDFont helvetica() throws IOException {
    COSDictionary font = new COSDictionary();
    font.setName(COSName.BASE_FONT, "Helvetica");
    font.setItem(COSName.ENCODING, COSName.WIN_ANSI_ENCODING);
    dropGlyphs(font);
    return new PDType3Font(font);
  }

  /** Does nothing to what is not a font. */
  void prepare(COSDictionary font) throws IOException {
    String kind = font.getNameAsString(COSName.SUBTYPE, "");
    COSDictionary descriptor = font.getCOSDictionary(COSName.FONT_DESC);
    boolean isEmbedded =
        descriptor != null
            && Stream.of(COSName.FONT_FILE, COSName.FONT_FILE2, COSName.FONT_FILE3)
                .anyMatch(key -> descriptor.getCOSStream(key) != null);
    if (SIMPLE.contains(kind) && !isEmbedded) {
      dropGlyphs(font);
    } else if (COMPOSITE.contains(kind)) {
      countCodes(font.getCOSArray(COSName.W), 1);
      countCodes(font.getCOSArray(COSName.W2), 3);
      if (!isEmbedded) {
        COSDictionary own =
            descriptor == null ? new COSDictionary() : new COSDictionary(descriptor);
        own.setItem(COSName.FONT_FILE2, standIn());
        font.setItem(COSName.FONT_DESC, own);
        font.setItem(COSName.SUBTYPE, COSName.CID_FONT_TYPE2);
      }
    }
    countCodes(font.getCOSStream(COSName.TO_UNICODE));
    countCodes(font.getCOSStream(COSName.ENCODING));
  }

  /** A Type 3 font brings its own glyphs, so none is looked for. */
  private static void dropGlyphs(COSDictionary font) {
    COSDictionary given = font.getCOSDictionary(COSName.ENCODING);
    COSDictionary encoding = given == null ? new COSDictionary() : new COSDictionary(given);
    COSName base =
        given == null ? font.getCOSName(COSName.ENCODING) : given.getCOSName(COSName.BASE_ENCODING);
    encoding.setItem(COSName.BASE_ENCODING, base == null ? COSName.STANDARD_ENCODING : base);
    if (!font.containsKey(COSName.WIDTHS)) {
      String name = font.getNameAsString(COSName.BASE_FONT, "");
      FontMetrics metrics =
          Standard14Fonts.getAFM(Standard14Fonts.containsName(name) ? name : "Helvetica");
      Encoding names = new DictionaryEncoding(encoding, true, null);
      COSArray widths = new COSArray();
      for (int code = 0; code < 256; code++) {
        float width = metrics.getCharacterWidth(names.getName(code));
        // The tables have no width for a space that does not break.
        widths.add(
            COSInteger.get((long) (width == 0 ? metrics.getCharacterWidth("space") : width)));
      }
      font.setItem(COSName.WIDTHS, widths);
      font.setInt(COSName.FIRST_CHAR, 0);
      font.setInt(COSName.LAST_CHAR, 255);
    }
    font.setItem(COSName.SUBTYPE, COSName.TYPE3);
    font.setItem(COSName.ENCODING, encoding);
    font.setItem(COSName.FONT_BBOX, new PDRectangle(0, -225, 1000, 1150));
    font.removeItem(COSName.FONT_MATRIX);
  }

  private COSStream standIn() throws IOException {
    if (standIn == null) {
      standIn = new COSStream();
      try (InputStream in = requireNonNull(PDFont.class.getResourceAsStream(STAND_IN));
          OutputStream out = standIn.createOutputStream()) {
        in.transferTo(out);
      }
    }
    spent.add(Budget.KEPT_BYTES, standIn.getLength());
    return standIn;
  }

  /** PDFBox keeps an entry for each code of a range, however long that is. */
  private void countCodes(@Nullable COSArray widths, int valuesOfARange) {
    for (int i = 0; widths != null && i + 1 < widths.size(); i += 2) {
      if (widths.getObject(i) instanceof COSNumber first
          && widths.getObject(i + 1) instanceof COSNumber last) {
        countCodes(first.intValue(), last.intValue());
        i += valuesOfARange;
      }
    }
  }

  private void countCodes(@Nullable COSStream characterMap) throws IOException {
    if (characterMap != null) {
      Matcher ranges =
          RANGES.matcher(
              new String(characterMap.createRawInputStream().readAllBytes(), ISO_8859_1));
      while (ranges.find()) {
        RANGE
            .matcher(ranges.group(1))
            .results()
            .forEach(range -> countCodes(code(range.group(1)), code(range.group(2))));
      }
    }
  }

  private void countCodes(int first, int last) {
    spent.add(Budget.STEPS, Math.max(0, (long) last - first) * STEPS_FOR_A_CODE);
  }

  private static int code(String hex) {
    String digits = NOT_HEX.matcher(hex).replaceAll("");
    return HexFormat.fromHexDigits(digits, Math.max(0, digits.length() - 8), digits.length());
  }
}
