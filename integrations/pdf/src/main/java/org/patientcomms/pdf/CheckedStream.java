package org.patientcomms.pdf;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FilterFactory;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A stream that is decoded here, within the budget, and that PDFBox sees as having no filter.
 * PDFBox itself would inflate without limit, and skips checksums, so a spoilt page reads as blank.
 */
final class CheckedStream extends COSStream {

  private static final Set<String> FLATE = Set.of("FlateDecode", "Fl");
  private static final Set<String> OTHER_LOSSLESS =
      Set.of(
          "LZWDecode",
          "LZW",
          "ASCII85Decode",
          "A85",
          "ASCIIHexDecode",
          "AHx",
          "RunLengthDecode",
          "RL",
          "Crypt");
  private static final int MOST_FILTERS = 4;
  private static final int STEPS_TO_OPEN = 1_000;

  private final COSStream encoded;
  private final Budget.Spent spent;
  private @Nullable Buffer decoded;

  CheckedStream(COSStream encoded, Budget.Spent spent) {
    this.encoded = encoded;
    this.spent = spent;
    addAll(encoded);
    removeItem(COSName.FILTER);
  }

  /** Checks a stream that nothing has read, such as a picture's, without keeping it. */
  void verify() throws IOException {
    List<String> filters = filters();
    for (int i = filters.size() - 1; i >= 0 && decoded == null; i--) {
      if (FLATE.contains(filters.get(i))) {
        inflate(input(i), OutputStream.nullOutputStream());
        return;
      }
    }
  }

  @Override
  public InputStream createRawInputStream() {
    return open().input();
  }

  /** Counts what a parser reads, since one may gather any number of operands before it returns. */
  @Override
  public RandomAccessRead createView() {
    return new RandomAccessReadBuffer(open().bytes()) {
      private int last;

      @Override
      public int read() throws IOException {
        int b = super.read();
        spent.add(Budget.STEPS, 1);
        // A parser looks at a byte several times over.
        if (pointer > last) {
          last = (int) pointer;
          if (b <= ' ' || "[]</(+".indexOf(b) >= 0) {
            spent.add(Budget.OBJECTS, 1);
          }
        }
        return b;
      }
    };
  }

  private Buffer open() {
    if (decoded == null) {
      try {
        decoded = decode(filters().size());
      } catch (IOException e) {
        throw StrictParser.damaged();
      }
      spent.add(Budget.KEPT_BYTES, decoded.size());
    }
    spent.add(Budget.STEPS, STEPS_TO_OPEN + decoded.size() / 8);
    return decoded;
  }

  private InputStream input(int filters) throws IOException {
    return filters == 0 ? encoded.createRawInputStream() : decode(filters).input();
  }

  /** Undoes the first so many filters. */
  private Buffer decode(int count) throws IOException {
    Buffer out = new Buffer();
    if (count == 0) {
      input(0).transferTo(out);
      return out;
    }
    String filter = filters().get(count - 1);
    long row = predictorRow();
    Budget.OBJECTS.require(row);
    if (FLATE.contains(filter)) {
      inflate(input(count - 1), out);
      if (row == 0) {
        return out;
      }
      out.reset();
    } else if (!OTHER_LOSSLESS.contains(filter)) {
      throw StrictParser.damaged();
    }
    FilterFactory.INSTANCE.getFilter(filter).decode(input(count - 1), out, encoded, count - 1);
    spent.add(Budget.INFLATED_BYTES, out.size());
    return out;
  }

  private void inflate(InputStream in, OutputStream out) throws IOException {
    if (in.available() == 0) {
      return;
    }
    Inflater inflater = new Inflater();
    try (InputStream inflating = new InflaterInputStream(in, inflater, 8192)) {
      byte[] chunk = new byte[8192];
      for (int length; (length = inflating.read(chunk)) >= 0; ) {
        spent.add(Budget.INFLATED_BYTES, length);
        out.write(chunk, 0, length);
      }
      if (!inflater.finished()) {
        throw StrictParser.damaged();
      }
    } finally {
      inflater.end();
    }
  }

  /** Returns the bytes in a row that a predictor holds, or zero if there is none. */
  private long predictorRow() {
    long row = 0;
    for (COSBase each : items(encoded.getDictionaryObject(COSName.DECODE_PARMS, COSName.DP))) {
      if (each instanceof COSDictionary given && given.getInt(COSName.PREDICTOR) > 1) {
        double bits =
            (double) given.getInt(COSName.COLUMNS, 1)
                * given.getInt(COSName.COLORS, 1)
                * given.getInt(COSName.BITS_PER_COMPONENT, 8);
        if (given.getInt(COSName.COLUMNS, 1) < 1
            || given.getInt(COSName.COLORS, 1) < 1
            || bits < 1) {
          throw StrictParser.damaged();
        }
        row = Math.max(row, (long) Math.ceil(bits / 8));
      }
    }
    return row;
  }

  private List<String> filters() {
    List<COSBase> filters = items(encoded.getFilters());
    if (filters.size() > MOST_FILTERS || !filters.stream().allMatch(COSName.class::isInstance)) {
      throw StrictParser.damaged();
    }
    return filters.stream().map(name -> ((COSName) name).getName()).toList();
  }

  private static List<COSBase> items(@Nullable COSBase oneOrMany) {
    if (oneOrMany instanceof COSArray many) {
      return IntStream.range(0, many.size()).mapToObj(many::getObject).toList();
    }
    return oneOrMany == null ? List.of() : List.of(oneOrMany);
  }

  /** Decoded bytes, which are read in place. */
  private static final class Buffer extends ByteArrayOutputStream {

    @Override
    public synchronized void write(int b) {
      Budget.KEPT_BYTES.require(count + 1L);
      super.write(b);
    }

    @Override
    public synchronized void write(byte[] bytes, int from, int length) {
      Budget.KEPT_BYTES.require((long) count + length);
      super.write(bytes, from, length);
    }

    InputStream input() {
      return new ByteArrayInputStream(buf, 0, count);
    }

    ByteBuffer bytes() {
      return ByteBuffer.wrap(buf, 0, count);
    }
  }
}
