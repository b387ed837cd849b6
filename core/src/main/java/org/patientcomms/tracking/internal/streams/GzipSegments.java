package org.patientcomms.tracking.internal.streams;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/**
 * A stream of bytes, cut wherever a gzip member begins. A member that is torn would otherwise run
 * on into the next, and spoil it too.
 */
final class GzipSegments {

  private static final byte[] MAGIC = {0x1F, (byte) 0x8B, 8};
  private static final int LOOKAHEAD = 2048;
  private static final int SAMPLE = 128;
  private static final int SHORTEST_SAMPLE = 16;

  private final InputStream source;
  private final byte[] buffer = new byte[4 * LOOKAHEAD];
  private int start;
  private int end;

  /** How far the bytes are known to be of this segment. */
  private int clear;

  private boolean isAtStart = true;

  GzipSegments(InputStream source) {
    this.source = source;
  }

  /** Returns the next bytes of this segment, of which there are none at its end. */
  ByteBuffer peek() throws IOException {
    if (clear == start && has(1) && (isAtStart || !beginsMember())) {
      clear = start + 1;
      while (clear < end
          && (buffer[clear] != MAGIC[0] || (clear + 1 < end && buffer[clear + 1] != MAGIC[1]))) {
        clear++;
      }
    }
    return ByteBuffer.wrap(buffer, start, clear - start);
  }

  void skip(int count) {
    start += count;
    isAtStart &= count == 0;
  }

  /** Returns the next byte of this segment, or -1. */
  int read() throws IOException {
    ByteBuffer next = peek();
    if (!next.hasRemaining()) {
      return -1;
    }
    int value = next.get() & 0xFF;
    skip(1);
    return value;
  }

  /**
   * Goes on from here, whether a segment has ended or not. Returns false at the end of the stream.
   */
  boolean resume() throws IOException {
    isAtStart = true;
    return has(1);
  }

  /** Whether the next bytes are those that gzip begins with. */
  boolean isAtMagic() throws IOException {
    return has(1) && buffer[start] == MAGIC[0] && has(2) && buffer[start + 1] == MAGIC[1];
  }

  /** Those bytes also occur by chance in what is packed, so a sample must unpack to text. */
  private boolean beginsMember() throws IOException {
    if (!isAtMagic() || !has(MAGIC.length) || buffer[start + 2] != MAGIC[2]) {
      return false;
    }
    has(LOOKAHEAD);
    int length = Math.min(end - start, LOOKAHEAD);
    byte[] sample = new byte[SAMPLE];
    int count = 0;
    try (InputStream trial = new GZIPInputStream(new ByteArrayInputStream(buffer, start, length))) {
      for (int b = trial.read(); b >= 0 && count < SAMPLE; b = trial.read()) {
        sample[count++] = (byte) b;
      }
    } catch (IOException damaged) {
      if (count < SHORTEST_SAMPLE) {
        return false;
      }
    }
    return IntStream.range(0, count).allMatch(i -> sample[i] <= 0 || sample[i] >= '\t');
  }

  /** Reads until so many bytes are at hand, and no further, since the source may be a pipe. */
  private boolean has(int count) throws IOException {
    if (end - start < count) {
      System.arraycopy(buffer, start, buffer, 0, end - start);
      end -= start;
      clear -= start;
      start = 0;
      for (int read = 0; read >= 0 && end < count; end += Math.max(read, 0)) {
        read = source.read(buffer, end, buffer.length - end);
      }
    }
    return end - start >= count;
  }
}
