package org.patientcomms.internal.events;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import org.patientcomms.internal.Limits;

/**
 * The unread part of a stream of text. It can be read ahead as a {@link Reader} without being
 * consumed, so that a reader can go back into a value that turns out to be torn.
 */
final class Window extends Reader {

  /** Stands for bytes that did not decode. No decoder gives half of a surrogate pair by itself. */
  static final char UNDECODED = '\uDFFF';

  private static final int CHUNK = 16 * 1024;

  private final Reader source;
  private char[] chars = new char[4 * CHUNK];
  private int start;
  private int ahead;
  private int end;
  private long line = 1;
  private long column = 1;

  Window(Reader source) {
    this.source = source;
  }

  long line() {
    return line;
  }

  long column() {
    return column;
  }

  /** Returns the next character, or -1 at the end. */
  int peek() throws IOException {
    return start < end || fill() ? chars[start] : -1;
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
    if (chars.length - end < CHUNK) {
      int unread = end - start;
      int needed = Math.min(2 * unread, Limits.WRAPPER_BYTES + CHUNK) + CHUNK;
      char[] target = needed > chars.length ? new char[needed] : chars;
      System.arraycopy(chars, start, target, 0, unread);
      chars = target;
      start = 0;
      end = unread;
    }
    int count = source.read(chars, end, CHUNK);
    end += Math.max(count, 0);
    return count > 0;
  }

  /** Leaves the stream open, since each value's parser closes its reader. */
  @Override
  public void close() {}
}
