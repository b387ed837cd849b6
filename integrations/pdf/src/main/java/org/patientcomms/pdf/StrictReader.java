package org.patientcomms.pdf;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.DefaultResourceCache;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Unreadable;

/** Reads a PDF's pages, or stops at the first sign that it is not whole. */
final class StrictReader {

  /** These lead away from what a page shows: to other pages, actions and attached files. */
  private static final Set<String> NOT_SHOWN =
      Set.of(
          "Parent",
          "P",
          "B",
          "Dest",
          "A",
          "AA",
          "PA",
          "FS",
          "AF",
          "Thumb",
          "Metadata",
          "PieceInfo");

  private final Budget.Spent spent = new Budget.Spent();
  private final Set<COSBase> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<CheckedStream> streams = new ArrayList<>();
  private final Fonts fonts = new Fonts(spent);
  private int pageCount;

  private StrictReader() {}

  /**
   * Returns at least one page.
   *
   * @throws Unreadable with no cause, since PDFBox's exceptions can quote the file
   */
  static List<Page> read(byte[] pdf) {
    int length = FileEnds.check(pdf);
    try {
      return new StrictReader().read(pdf, length);
    } catch (Unreadable fault) {
      throw fault;
    } catch (IOException | RuntimeException e) {
      throw StrictParser.damaged();
    } catch (StackOverflowError | OutOfMemoryError e) {
      // The last defence: a font's own tables can ask for any amount, which no budget sees.
      throw Budget.STEPS.exceeded();
    }
  }

  private List<Page> read(byte[] pdf, int length) throws IOException {
    try (PDDocument document = new StrictParser(pdf, length, spent).parse(false)) {
      document.setResourceCache(new KeptFonts());
      countPages(
          document
              .getDocument()
              .getTrailer()
              .getCOSDictionary(COSName.ROOT)
              .getCOSDictionary(COSName.PAGES),
          Collections.newSetFromMap(new IdentityHashMap<>()),
          0);
      List<PDPage> listed = new ArrayList<>();
      document.getPages().forEach(listed::add);
      if (pageCount == 0
          || pageCount != listed.size()
          || pageCount != document.getNumberOfPages()) {
        throw StrictParser.damaged();
      }
      for (PDPage page : listed) {
        loadAllThatItUses(page);
      }
      PageText text = new PageText(spent);
      List<Page> pages = new ArrayList<>();
      for (PDPage page : listed) {
        pages.add(Page.of(page, text.of(page)));
      }
      for (CheckedStream stream : streams) {
        stream.verify();
      }
      return pages;
    }
  }

  /** PDFBox would put a blank page in the place of one that is missing. */
  private void countPages(@Nullable COSBase node, Set<COSBase> branches, int depth) {
    Budget.DEPTH.require(depth);
    if (!(node instanceof COSDictionary dictionary)) {
      throw StrictParser.damaged();
    }
    COSArray kids = dictionary.getCOSArray(COSName.KIDS);
    if (kids == null) {
      Budget.PAGES.require(++pageCount);
    } else if (branches.add(dictionary)) {
      for (int i = 0; i < kids.size(); i++) {
        countPages(kids.getObject(i), branches, depth + 1);
      }
    } else {
      throw StrictParser.damaged();
    }
  }

  private void loadAllThatItUses(PDPage page) throws IOException {
    Deque<COSBase> waiting = new ArrayDeque<>(List.of(page.getCOSObject()));
    Optional.ofNullable(page.getResources()).ifPresent(own -> waiting.add(own.getCOSObject()));
    while (!waiting.isEmpty()) {
      COSBase next = waiting.pop();
      COSBase part = next instanceof COSObject link ? link.getObject() : next;
      if (part instanceof COSArray array && seen.add(array)) {
        array.toList().stream().filter(Objects::nonNull).forEach(waiting::add);
      } else if (part instanceof COSDictionary dictionary && seen.add(dictionary)) {
        dictionary.forEach(
            (key, value) -> {
              // A font or a picture may have any name, but only its resources list it.
              if (!NOT_SHOWN.contains(key.getName()) || !isPageOrAnnotationOrStream(dictionary)) {
                waiting.add(value);
              }
            });
        fonts.prepare(dictionary);
        if (dictionary instanceof CheckedStream stream) {
          streams.add(stream);
        }
      }
    }
  }

  private static boolean isPageOrAnnotationOrStream(COSDictionary dictionary) {
    return dictionary instanceof COSStream
        || dictionary.containsKey(COSName.RECT)
        || COSName.PAGE.equals(dictionary.getCOSName(COSName.TYPE));
  }

  /** PDFBox would parse each font again for every page. */
  private static final class KeptFonts extends DefaultResourceCache {
    @Override
    public @Nullable PDFont removeFont(COSObject font) {
      return null;
    }
  }
}
