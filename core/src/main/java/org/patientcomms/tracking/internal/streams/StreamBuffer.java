package org.patientcomms.tracking.internal.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.text.Encoding;
import org.patientcomms.internal.text.Text;

/**
 * The unread part of a stream of text. It can be read ahead, as a {@link Reader} or by position,
 * without being consumed, so that a reader can go back into a value that turns out to be torn.
 */
final class StreamBuffer extends Reader {

  /** Stands for bytes that did not decode. No decoder gives half of a surrogate pair by itself. */
  static final char UNDECODED = '\uDFFF';

  private static final int CHUNK = 4 * 1024;

  private final PushbackInputStream bytes;
  private final IntConsumer meter;
  private @Nullable Reader source;
  private Encoding encoding = new Encoding(UTF_8, 0);
  private @Nullable DamagedStreamException damage;
  private char[] chars = new char[2 * CHUNK];
  private int start;
  private int ahead;
  private int end;
  private long line = 1;
  private long column = 1;
  private int last;

  /** Takes bytes, and a check that is told of each number of characters that they give. */
  StreamBuffer(InputStream bytes, IntConsumer meter) {
    this.meter = meter;
    this.bytes = new PushbackInputStream(new Unzipper(bytes), Encoding.MARK_LENGTH);
  }

  long line() {
    return line;
  }

  long column() {
    return column;
  }

  /** Returns the last character to be consumed that was not blank. */
  int last() {
    return last;
  }

  Encoding encoding() {
    return encoding;
  }

  /** Returns the next character, or -1 at the end or at damage. */
  int peek() throws IOException {
    return at(0);
  }

  /** Returns a character further on, or -1 if that is past the end, damage or the size limit. */
  int at(int offset) throws IOException {
    while (start + offset >= end) {
      if (offset > Limits.WRAPPER_BYTES || !fill()) {
        return -1;
      }
    }
    return chars[start + offset];
  }

  /** Returns the offset of the first character from one on that is not blank. */
  int skipBlanks(int offset) throws IOException {
    int next = offset;
    while (Text.isSpace(at(next))) {
      next++;
    }
    return next;
  }

  /** Returns the damage that everything has been consumed up to, if any, and moves past it. */
  @Nullable DamagedStreamException takeDamage() {
    DamagedStreamException met = start == end ? damage : null;
    damage = met == null ? damage : null;
    return met;
  }

  /** Shows characters that have been read ahead. The view holds until the next read. */
  CharBuffer view(int length) {
    return CharBuffer.wrap(chars, start, length);
  }

  /** Consumes characters, and returns whether all their bytes decoded. */
  boolean consume(int length) {
    boolean decoded = true;
    for (int i = start; i < start + length; i++) {
      column++;
      if (chars[i] == '\n') {
        line++;
        column = 1;
      } else if (chars[i] == UNDECODED
          && (i == start || !Character.isHighSurrogate(chars[i - 1]))) {
        decoded = false;
      }
      last = Text.isSpace(chars[i]) ? last : chars[i];
    }
    start += length;
    ahead = 0;
    return decoded;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (ahead > Limits.WRAPPER_BYTES) {
      throw Limits.tooLarge(Limits.WRAPPER_BYTES);
    }
    if (start + ahead == end && !fill()) {
      return -1;
    }
    int count = Math.min(length, end - start - ahead);
    System.arraycopy(chars, start + ahead, target, offset, count);
    ahead += count;
    return count;
  }

  private boolean fill() throws IOException {
    if (damage != null) {
      return false;
    }
    if (chars.length - end < CHUNK) {
      int unread = end - start;
      // With room for as much again, each character is moved only a few times.
      int needed = unread + Math.min(unread, Limits.WRAPPER_BYTES / 4) + CHUNK;
      char[] target = needed > chars.length ? new char[needed] : chars;
      System.arraycopy(chars, start, target, 0, unread);
      chars = target;
      start = 0;
      end = unread;
    }
    try {
      source = source == null ? open() : source;
      int count = source.read(chars, end, CHUNK);
      meter.accept(Math.max(count, 0));
      end += Math.max(count, 0);
      return count > 0;
    } catch (DamagedStreamException met) {
      damage = met;
      return false;
    }
  }

  private Reader open() throws IOException {
    byte[] head = bytes.readNBytes(Encoding.MARK_LENGTH);
    encoding = Encoding.ofStream(head);
    bytes.unread(head, encoding.offset(), head.length - encoding.offset());
    // A decoder reads on while bytes are available, and would lose its text if that met damage.
    InputStream oneReadAtATime =
        new FilterInputStream(bytes) {
          @Override
          public int available() {
            return 0;
          }
        };
    return new InputStreamReader(
        oneReadAtATime,
        encoding
            .charset()
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(UNDECODED)));
  }

  /** Leaves the stream open, since each value's parser closes its reader. */
  @Override
  public void close() {}
}
