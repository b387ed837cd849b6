package org.patientcomms.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.contentstream.operator.MissingOperandException;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/** A page's text in reading order, with its form fields and notes, and without watermarks. */
final class PageText extends PDFTextStripper {

  private static final int LARGEST_POINTS = 40;
  private static final int MOST_DEGREES_OFF_SQUARE = 10;
  private static final int STEPS_FOR_AN_OPERATOR = 10;

  /** Roughly where a character is. */
  private record Spot(String character, int x, int y) {}

  private final Budget.Spent spent;
  private final Set<Spot> taken = new HashSet<>();
  private final List<String> notes = new ArrayList<>();
  private @Nullable PDFont helvetica;
  private float unit;
  private int openSections;

  PageText(Budget.Spent spent) {
    this.spent = spent;
    setSortByPosition(true);
    setShouldSeparateByBeads(false);
    // PDFBox's own way takes time that grows with the square of a page's characters.
    setSuppressDuplicateOverlappingText(false);
  }

  String of(PDPage page) throws IOException {
    spent.clear(Budget.CHARACTERS);
    spent.clear(Budget.OPEN_STATES);
    spent.clear(Budget.OBJECTS);
    taken.clear();
    notes.clear();
    unit = page.getUserUnit();
    output = new StringWriter();
    processPage(page);
    return output + "\n" + String.join("\n", notes);
  }

  @Override
  protected void writePage() throws IOException {
    for (PDAnnotation annotation : getCurrentPage().getAnnotations()) {
      spent.add(Budget.STEPS, STEPS_FOR_AN_OPERATOR);
      if (getAppearance(annotation) == null) {
        showValue(annotation);
      }
      showAnnotation(annotation);
      String note = annotation.getContents();
      if (note != null) {
        spent.add(Budget.CHARACTERS, note.length());
        notes.add(note);
      }
    }
    super.writePage();
  }

  /** A field that was filled in but never drawn is left for the viewer or printer to draw. */
  private void showValue(PDAnnotation annotation) throws IOException {
    COSDictionary widget = annotation.getCOSObject();
    COSDictionary field =
        widget.containsKey(COSName.V) ? widget : widget.getCOSDictionary(COSName.PARENT);
    String value = field == null ? null : field.getString(COSName.V);
    PDRectangle box = annotation.getRectangle();
    if (value != null && box != null) {
      getGraphicsState().getTextState().setFontSize(10);
      setTextMatrix(
          Matrix.getTranslateInstance(
              box.getLowerLeftX(), box.getLowerLeftY() + Math.max(0, box.getHeight() / 2 - 4)));
      showText(ShownNumbers.plain(value).replace('\n', ' ').getBytes(ISO_8859_1));
    }
  }

  @Override
  protected void showText(byte[] text) throws IOException {
    if (getGraphicsState().getTextState().getFont() == null) {
      helvetica = helvetica == null ? Fonts.helvetica() : helvetica;
      getGraphicsState().getTextState().setFont(helvetica);
    }
    spent.add(Budget.STEPS, (long) text.length * STEPS_FOR_AN_OPERATOR);
    super.showText(text);
  }

  @Override
  protected void processTextPosition(TextPosition text) {
    boolean isShown = !isWatermark(text.getTextMatrix()) && !isDrawnAgain(text);
    if (isShown) {
      super.processTextPosition(text);
    }
    // Only now has it any replacement text that the page gives.
    spent.add(Budget.CHARACTERS, Math.max(1, text.getUnicode().length()));
  }

  private boolean isWatermark(Matrix text) {
    double degrees = Math.toDegrees(Math.atan2(text.getShearY(), text.getScaleX()));
    return Math.hypot(text.getShearX(), text.getScaleY()) * unit > LARGEST_POINTS + 0.01
        || Math.abs(Math.IEEEremainder(degrees, 90)) > MOST_DEGREES_OFF_SQUARE;
  }

  /** Some programs make text bold by drawing it twice. */
  private boolean isDrawnAgain(TextPosition text) {
    float cell = Math.max(text.getWidthDirAdj() / 4, 0.01f);
    int x = Math.round(text.getX() / cell);
    int y = Math.round(text.getY() / cell);
    for (int near = 0; near < 9; near++) {
      if (taken.contains(new Spot(text.getUnicode(), x + near % 3 - 1, y + near / 3 - 1))) {
        return true;
      }
    }
    taken.add(new Spot(text.getUnicode(), x, y));
    return false;
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    spent.clear(Budget.OBJECTS);
    spent.add(Budget.STEPS, STEPS_FOR_AN_OPERATOR);
    Budget.FORM_DEPTH.require(getLevel());
    super.processOperator(operator, operands);
  }

  /** PDFBox would skip the rest of a drawing that it cannot parse, and any text in it. */
  @Override
  protected void operatorException(Operator operator, List<COSBase> operands, IOException e)
      throws IOException {
    if (operator.getName().equals("Do") && !(e instanceof MissingOperandException)) {
      throw e;
    }
    super.operatorException(operator, operands, e);
  }

  @Override
  public void saveGraphicsState() {
    spent.add(Budget.OPEN_STATES, 1);
    super.saveGraphicsState();
  }

  @Override
  public void restoreGraphicsState() {
    spent.add(Budget.OPEN_STATES, -1);
    super.restoreGraphicsState();
  }

  @Override
  public void beginMarkedContentSequence(COSName tag, COSDictionary properties) {
    Budget.OPEN_STATES.require(++openSections);
    super.beginMarkedContentSequence(tag, properties);
  }

  @Override
  public void endMarkedContentSequence() {
    openSections = Math.max(0, openSections - 1);
    super.endMarkedContentSequence();
  }
}
