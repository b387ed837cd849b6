package org.patientcomms.notify.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.text.Encoding;

/**
 * The rows of a CSV file, one at a time. Each is parsed by itself, so that a quote that is never
 * closed costs only its own line. Not thread-safe.
 */
final class CsvRows {
  /** Stands for bytes that did not decode. No decoder gives half of a surrogate pair by itself. */
  private static final char UNDECODED = '\uDFFF';

  /**
   * One line of the file.
   *
   * @param text all of it with its ending, unless it is past the limit
   */
  record Line(long number, String text) {
    boolean isWhole() {
      return text.endsWith("\n") || text.endsWith("\r");
    }

    boolean isUndecoded() {
      return text.codePoints().anyMatch(c -> c == UNDECODED);
    }

    private boolean togglesQuote() {
      return text.chars().filter(c -> c == '"').count() % 2 == 1;
    }
  }

  private final BufferedReader in;
  private final Encoding encoding;
  private final Deque<Line> ahead = new ArrayDeque<>();
  private final List<Line> borrowed = new ArrayList<>();
  private long lines;

  CsvRows(InputStream bytes) throws IOException {
    PushbackInputStream start = new PushbackInputStream(bytes, Encoding.MARK_LENGTH);
    byte[] head = start.readNBytes(Encoding.MARK_LENGTH);
    encoding = Encoding.of(head);
    start.unread(head, encoding.offset(), head.length - encoding.offset());
    in =
        new BufferedReader(
            new InputStreamReader(
                start,
                encoding
                    .charset()
                    .newDecoder()
                    .onMalformedInput(CodingErrorAction.REPLACE)
                    .replaceWith(String.valueOf(UNDECODED))));
  }

  Encoding encoding() {
    return encoding;
  }

  /**
   * Returns the next line, joined to those that a quoted cell in it goes on to, or null at the end.
   */
  @Nullable Line next() throws IOException {
    borrowed.clear();
    Line first = nextLine();
    if (first == null || !first.togglesQuote()) {
      return first;
    }
    StringBuilder row = new StringBuilder(first.text);
    for (Line more = nextLine();
        more != null;
        more = row.length() > Limits.MIB ? null : nextLine()) {
      borrowed.add(more);
      row.append(more.text);
      if (more.togglesQuote()) {
        return new Line(first.number, row.toString());
      }
    }
    giveBack();
    return first;
  }

  /** Says that the last row was none, so that the lines after its first are read again. */
  void giveBack() {
    for (int i = borrowed.size() - 1; i >= 0; i--) {
      ahead.push(borrowed.get(i));
    }
    borrowed.clear();
  }

  /** Returns a row's cells, or null if its quotes are out of place. */
  static @Nullable List<String> cellsOf(Line row, char separator, boolean isPadded) {
    // The parser can lose a row that has a bare CR in a cell and an LF at its end.
    String text =
        row.text.substring(
            0, row.text.length() - (row.text.endsWith("\r\n") ? 2 : row.isWhole() ? 1 : 0));
    try {
      List<CsvRecord> records =
          CsvReader.builder()
              .fieldSeparator(separator)
              .trimWhitespacesAroundQuotes(isPadded)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .skipEmptyLines(false)
              .ofCsvRecord(text)
              .stream()
              .limit(2)
              .toList();
      return text.isEmpty()
          ? List.of()
          : row.togglesQuote() || records.size() != 1 ? null : records.get(0).getFields();
    } catch (CsvParseException malformed) {
      return null;
    }
  }

  private @Nullable Line nextLine() throws IOException {
    if (!ahead.isEmpty()) {
      return ahead.pop();
    }
    StringBuilder text = new StringBuilder();
    int c = 0;
    while (c != '\n' && c != '\r' && (c = in.read()) >= 0) {
      if (text.length() <= Limits.MIB) {
        text.append((char) c);
      }
    }
    in.mark(1);
    if (c == '\r' && in.read() == '\n') {
      text.append('\n');
    } else {
      in.reset();
    }
    return text.isEmpty() ? null : new Line(++lines, text.toString());
  }
}
