package org.patientcomms.internal.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CodingErrorAction;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.Limits;
import org.patientcomms.internal.Refusal;
import org.patientcomms.internal.Rule;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.text.Encoding;
import org.patientcomms.internal.text.Text;

/**
 * Cuts a stream into its top-level JSON objects, whether they stand on lines, back to back or in an
 * array, and finds its feet again after one that is broken.
 */
final class Frames {

  private static final int NO_INDEX = -1;
  // A wrapper adds a few levels to the event that it holds.
  static final int MAX_DEPTH = Limits.DEPTH + 10;

  /**
   * A value or a fault, and where it begins.
   *
   * @param length how many characters the value took
   */
  record Frame(
      @Nullable JsonValue value, @Nullable Refusal fault, int length, long line, long index) {}

  private final InputStream bytes;
  private @Nullable Window window;
  private Encoding encoding = new Encoding(UTF_8, 0);
  private long index = NO_INDEX;
  private boolean arrayIsBroken;
  private boolean ended;

  Frames(InputStream bytes) {
    this.bytes = bytes;
  }

  /** Returns the next frame, or null at the end. */
  @Nullable Frame next() throws IOException {
    if (ended) {
      return null;
    }
    try {
      if (window == null) {
        window = open();
      }
      return next(window);
    } catch (Refusal unreadable) {
      return last(unreadable);
    } catch (ZipException | EOFException damaged) {
      return last(
          new Refusal(
              Rule.ENCODING, "is gzip that is damaged or cut short; the rest cannot be read"));
    }
  }

  private Frame last(Refusal fault) {
    ended = true;
    return new Frame(null, fault, 0, window == null ? 1 : window.line(), NO_INDEX);
  }

  private Window open() throws IOException {
    PushbackInputStream in = pushback(bytes);
    byte[] head = peek(in);
    if (head.length > 1 && head[0] == 0x1F && head[1] == (byte) 0x8B) {
      in = pushback(gunzip(in));
      head = peek(in);
    }
    encoding = Encoding.of(head);
    in.skipNBytes(encoding.offset());
    return new Window(
        new InputStreamReader(
            in,
            encoding
                .charset()
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(Window.UNDECODED))));
  }

  /**
   * The JDK looks for a further gzip member only if bytes are available, which on a pipe is luck.
   */
  private static InputStream gunzip(InputStream in) throws IOException {
    return new GZIPInputStream(
        new java.io.FilterInputStream(in) {
          @Override
          public int available() {
            return 1;
          }
        },
        1 << 16);
  }

  private static PushbackInputStream pushback(InputStream in) {
    return new PushbackInputStream(in, Encoding.MARK_LENGTH);
  }

  private static byte[] peek(PushbackInputStream in) throws IOException {
    byte[] head = in.readNBytes(Encoding.MARK_LENGTH);
    in.unread(head);
    return head;
  }

  private @Nullable Frame next(Window text) throws IOException {
    for (int c = text.peek(); c >= 0; c = text.peek()) {
      if (c == '[') {
        if (index != NO_INDEX && !arrayIsBroken) {
          return unclosedArray(text);
        }
        index = 0;
        arrayIsBroken = false;
      } else if (c == ']' && index != NO_INDEX) {
        index = NO_INDEX;
      } else if (c == '{') {
        return object(text);
      } else if (!Text.isSpace(c) && c != '\uFEFF' && !(c == ',' && index != NO_INDEX)) {
        return stray(text);
      }
      text.consume(1);
    }
    return index == NO_INDEX || arrayIsBroken ? null : unclosedArray(text);
  }

  private Frame unclosedArray(Window text) {
    arrayIsBroken = true;
    return new Frame(
        null,
        new Refusal(Rule.SYNTAX, "is not well-formed JSON: an array is not closed"),
        0,
        text.line(),
        index);
  }

  private Frame object(Window text) throws IOException {
    long line = text.line();
    long column = text.column();
    long position = index == NO_INDEX ? NO_INDEX : index++;
    JsonInput.Prefix prefix;
    try {
      prefix = JsonInput.parsePrefix(text, MAX_DEPTH, line, column);
      Limits.checkSize(text.view(prefix.length()), Limits.WRAPPER_BYTES);
    } catch (Refusal broken) {
      skipBroken(text, column);
      return new Frame(null, broken, 0, line, position);
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
    return text.consume(prefix.length())
        ? new Frame(prefix.value(), null, prefix.length(), line, position)
        : new Frame(
            null,
            encoding.undecodable("in the value that begins on line " + line),
            0,
            line,
            position);
  }

  /** Goes on from the next line, or from the next object on this one, or after an indented body. */
  private void skipBroken(Window text, long column) throws IOException {
    arrayIsBroken = true;
    text.consume(1);
    int last = '{';
    int seen = 0;
    for (int c = text.peek(); c >= 0 && c != '\n'; c = text.peek()) {
      if (c == '{' && last == '}') {
        return;
      }
      if (!Text.isSpace(c) && !(c == ',' && index != NO_INDEX)) {
        last = c;
        seen++;
      }
      text.consume(1);
    }
    if (seen == 0) {
      while (text.peek() >= 0 && (Text.isSpace(text.peek()) || text.column() > column)) {
        text.consume(1);
      }
      if (text.peek() == '}') {
        text.consume(1);
      }
    }
  }

  private Frame stray(Window text) throws IOException {
    long line = text.line();
    long position = index == NO_INDEX ? NO_INDEX : index++;
    StringBuilder head = new StringBuilder();
    String stops = index == NO_INDEX ? "\n" : "\n,]{";
    // Stray punctuation between objects must not cost the rest of an archive that has no lines.
    boolean onlyPunctuation = true;
    for (int c = text.peek();
        c >= 0 && stops.indexOf(c) < 0 && !(c == '{' && onlyPunctuation);
        c = text.peek()) {
      onlyPunctuation &= "}],; \t\0".indexOf(c) >= 0;
      if (head.length() < 16) {
        head.append((char) c);
      }
      text.consume(1);
    }
    if (line == 1) {
      Text.refuseHtml(head.toString());
    }
    return new Frame(null, new Refusal(Rule.SYNTAX, "is not a JSON object"), 0, line, position);
  }
}
