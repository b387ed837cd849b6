package org.patientcomms.pdf;

import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** What the rules need to know of one page. */
record Page(boolean isA4Portrait, ShownNumbers numbers) {

  private static final double MM_PER_POINT = 25.4 / 72;
  private static final int TOLERANCE_MM = 2;

  static Page of(PDPage page, String text) {
    double scale = page.getUserUnit() * MM_PER_POINT;
    PDRectangle box = page.getCropBox();
    boolean isTurned = page.getRotation() % 180 != 0;
    double width = (isTurned ? box.getHeight() : box.getWidth()) * scale;
    double height = (isTurned ? box.getWidth() : box.getHeight()) * scale;
    return new Page(
        Math.abs(width - 210) <= TOLERANCE_MM && Math.abs(height - 297) <= TOLERANCE_MM,
        new ShownNumbers(text));
  }
}
