package org.patientcomms.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;

/** One whole document in memory, within its size limit, that is decoded as it is read. */
public final class Text {

  private static final int HEAD = 16;
  private static final int SMALL = 64 * 1024;

  private final int size;
  private final Supplier<Reader> readers;
  private String head = "";
  private int blankLength;
  private int blankLines;

  private Text(int size, Supplier<Reader> readers) {
    this.size = size;
    this.readers = readers;
    findStart();
  }

  /** Takes text, less any byte-order mark that a decoder left in it. */
  public static Text of(String text, int limit) {
    Limits.checkSize(text, limit);
    int start = text.startsWith("\uFEFF") ? 1 : 0;
    return new Text(text.length(), () -> skip(new StringReader(text), start));
  }

  public static Text of(byte[] bytes, int limit) {
    if (bytes.length > limit) {
      throw Limits.tooLarge(limit);
    }
    Encoding encoding = Encoding.of(bytes);
    if (bytes.length <= SMALL) {
      // Much the quickest way to decode, and exact whenever it has replaced nothing.
      String whole =
          new String(
              bytes, encoding.offset(), bytes.length - encoding.offset(), encoding.charset());
      if (whole.indexOf('\uFFFD') < 0) {
        return new Text(bytes.length, () -> new StringReader(whole));
      }
    }
    return new Text(bytes.length, () -> new StrictReader(bytes, encoding));
  }

  public static boolean isSpace(int c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t';
  }

  /** Whether text starts as a web page does, which is what a failed request often returns. */
  public static boolean isHtml(String head) {
    return head.regionMatches(true, 0, "<!doctype html", 0, 14)
        || head.regionMatches(true, 0, "<html", 0, 5);
  }

  public static Unreadable html() {
    return new Unreadable(
        Rule.SYNTAX, "is an HTML page, such as a server's error page, and not data");
  }

  public boolean isLarge() {
    return size > Limits.MIB;
  }

  public boolean isXml() {
    return head.startsWith("<");
  }

  public boolean isJson() {
    return head.startsWith("{") || head.startsWith("[");
  }

  public Reader reader() {
    return readers.get();
  }

  /** Reads from the first character that is not blank, since XML allows none before it starts. */
  public Reader trimmedReader() {
    return skip(reader(), blankLength);
  }

  /** How many lines {@link #trimmedReader} passes over. */
  public int blankLines() {
    return blankLines;
  }

  private void findStart() {
    char[] chunk = new char[HEAD * 2];
    StringBuilder start = new StringBuilder();
    try (Reader reader = reader()) {
      int count;
      while (start.length() < HEAD && (count = reader.read(chunk)) > 0) {
        int from = 0;
        for (; start.isEmpty() && from < count && isSpace(chunk[from]); from++) {
          blankLength++;
          blankLines += chunk[from] == '\n' ? 1 : 0;
        }
        start.append(chunk, from, count - from);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    head = start.toString();
    if (head.isEmpty()) {
      throw new Unreadable(Rule.SYNTAX, "is empty");
    }
    if (isHtml(head)) {
      throw html();
    }
  }

  private static Reader skip(Reader reader, int count) {
    try {
      for (long left = count; left > 0; ) {
        left -= reader.skip(left);
      }
      return reader;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
