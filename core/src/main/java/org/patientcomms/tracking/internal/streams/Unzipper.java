package org.patientcomms.tracking.internal.streams;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks gzip members and passes plain bytes through, in any mixture. The JDK's own stream ends in
 * silence at anything but a sound member; this one throws {@link DamagedStreamException}, and can
 * then be read on.
 */
final class Unzipper extends InputStream {

  private static final int DEFLATE = 8;
  private static final int HAS_HEADER_CRC = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;
  private static final int RESERVED = 0xE0;

  private enum State {
    BETWEEN,
    PLAIN,
    PACKED
  }

  private final GzipSegments segments;
  private final CRC32 checksum = new CRC32();
  private @Nullable Inflater inflater;
  private State state = State.BETWEEN;

  Unzipper(InputStream source) {
    segments = new GzipSegments(source);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count = 0;
    while (count == 0 && length > 0) {
      if (state == State.BETWEEN && !begin()) {
        return -1;
      }
      count =
          state == State.PLAIN
              ? copy(target, offset, length)
              : inflate(requireNonNull(inflater), target, offset, length);
    }
    return count;
  }

  private boolean begin() throws IOException {
    if (!segments.resume()) {
      return false;
    }
    state = State.PLAIN;
    if (segments.isAtMagic()) {
      skipHeader();
      checksum.reset();
      inflater = new Inflater(true);
      state = State.PACKED;
    }
    return true;
  }

  private int copy(byte[] target, int offset, int length) throws IOException {
    ByteBuffer bytes = segments.peek();
    int count = Math.min(length, bytes.remaining());
    bytes.get(target, offset, count);
    segments.skip(count);
    state = count == 0 ? State.BETWEEN : state;
    return count;
  }

  private int inflate(Inflater member, byte[] target, int offset, int length) throws IOException {
    if (member.finished()) {
      long size = member.getBytesWritten() & 0xFFFF_FFFFL;
      endMember();
      long expected = number(4);
      if (number(4) != size || expected != checksum.getValue()) {
        throw new DamagedStreamException(
            "fails its checksum, so what it held may have been altered");
      }
      return 0;
    }
    long before = member.getBytesWritten();
    // What it still holds comes first, since asking for more may block.
    boolean isStarved = false;
    boolean isSound = inflate(member, ByteBuffer.allocate(0), target, offset, length);
    if (isSound && member.getBytesWritten() == before && !member.finished()) {
      ByteBuffer bytes = segments.peek();
      int offered = bytes.remaining();
      isStarved = offered == 0;
      isSound = inflate(member, bytes, target, offset, length);
      segments.skip(offered - bytes.remaining());
    }
    int count = (int) (member.getBytesWritten() - before);
    // What came before a fault is still good, and the next call meets the fault again.
    if (count == 0 && (isStarved || !isSound)) {
      throw lost(isSound ? "is cut short" : "is damaged");
    }
    checksum.update(target, offset, count);
    return count;
  }

  private static boolean inflate(
      Inflater member, ByteBuffer bytes, byte[] target, int offset, int length) {
    member.setInput(bytes);
    try {
      member.inflate(target, offset, length);
      return true;
    } catch (DataFormatException damaged) {
      return false;
    }
  }

  private void skipHeader() throws IOException {
    number(2);
    long method = number(1);
    long flags = number(1);
    if (method != DEFLATE || (flags & RESERVED) != 0) {
      throw lost("has a damaged header");
    }
    number(6);
    for (long left = (flags & HAS_EXTRA) == 0 ? 0 : number(2); left > 0; left--) {
      number(1);
    }
    for (int text = Long.bitCount(flags & (HAS_NAME | HAS_COMMENT)); text > 0; ) {
      text -= number(1) == 0 ? 1 : 0;
    }
    number((flags & HAS_HEADER_CRC) == 0 ? 0 : 2);
  }

  /** Reads a number of so many bytes, the lowest first. */
  private long number(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      long next = segments.read();
      if (next < 0) {
        throw lost("is cut short");
      }
      value |= next << (8 * i);
    }
    return value;
  }

  private DamagedStreamException lost(String why) throws IOException {
    endMember();
    for (int count = segments.peek().remaining(); count > 0; count = segments.peek().remaining()) {
      segments.skip(count);
    }
    return new DamagedStreamException(why + "; the rest of that member cannot be read");
  }

  private void endMember() {
    if (inflater != null) {
      inflater.end();
    }
    inflater = null;
    state = State.BETWEEN;
  }
}
