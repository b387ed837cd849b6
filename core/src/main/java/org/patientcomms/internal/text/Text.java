package org.patientcomms.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;

/** One whole document in memory, within its size limit, that is decoded as it is read. */
public final class Text {

  private static final int HEAD = 16;
  private static final int SMALL = 6 * Limits.MIB;

  private final @Nullable String whole;
  private final Supplier<Reader> readers;
  private final int length;
  private final IntPredicate isQuoteAt;

  private byte @Nullable [] source;
  private String head = "";
  private int blankLength;
  private int blankLines;

  private Text(
      @Nullable String whole, Supplier<Reader> readers, int length, IntPredicate isQuoteAt) {
    this.whole = whole;
    this.readers = readers;
    this.length = length;
    this.isQuoteAt = isQuoteAt;
  }

  /** Takes text, less any byte-order mark that a decoder left in it. */
  public static Text of(String text, int limit) {
    Limits.checkSize(text, limit);
    return (text.startsWith("\uFEFF")
            ? new Text(
                null,
                () -> skip(new StringReader(text), 1),
                text.length(),
                i -> text.charAt(i) == '"')
            : verbatim(text))
        .findStart();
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
        Text text = verbatim(whole).findStart();
        text.source =
            whole.length() == bytes.length && encoding.charset().equals(UTF_8) ? bytes : null;
        return text;
      }
    }
    return new Text(
            null, () -> new StrictReader(bytes, encoding), bytes.length, i -> bytes[i] == '"')
        .findStart();
  }

  /** Takes text as it is, without looking at how it starts. */
  public static Text verbatim(String text) {
    return new Text(text, () -> new StringReader(text), text.length(), i -> text.charAt(i) == '"');
  }

  /** Takes text that is read afresh each time. */
  public static Text of(Supplier<Reader> readers) {
    return new Text(null, readers, Integer.MAX_VALUE, i -> false).findStart();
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

  /** Whether it may have so many characters in a row without a double quote. */
  public boolean mayHaveValueOf(int run) {
    // Such a run covers a whole block of half its length.
    return length >= run
        && IntStream.range(0, length / (run / 2))
            .anyMatch(
                block ->
                    IntStream.range(block * (run / 2), (block + 1) * (run / 2))
                        .noneMatch(isQuoteAt));
  }

  public boolean isXml() {
    return head.startsWith("<");
  }

  public boolean isJson() {
    return head.startsWith("{") || head.startsWith("[");
  }

  /**
   * Returns its bytes if they are few, and ASCII with no backslash, so that none needs decoding.
   */
  public byte @Nullable [] plainBytes() {
    if (whole == null || length > SMALL || whole.indexOf('\\') >= 0) {
      return null;
    }
    byte[] bytes = source != null ? source : whole.getBytes(UTF_8);
    return source != null || new String(bytes, ISO_8859_1).equals(whole) ? bytes : null;
  }

  /** Returns it as one string, if it is held as one. */
  public @Nullable String whole() {
    return whole;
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

  private Text findStart() {
    if (whole != null && !whole.isEmpty() && !isSpace(whole.charAt(0))) {
      head = whole;
    } else {
      readStart();
    }
    if (head.isEmpty()) {
      throw new Unreadable(Rule.SYNTAX, "is empty");
    }
    if (isXml() && isHtml(head)) {
      throw html();
    }
    return this;
  }

  private void readStart() {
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
