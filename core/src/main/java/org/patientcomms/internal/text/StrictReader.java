package org.patientcomms.internal.text;

import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/** Decodes bytes, and says where they stop making sense instead of replacing them. */
final class StrictReader extends Reader {

  private final ByteBuffer bytes;
  private final Encoding encoding;
  private final CharsetDecoder decoder;
  private final CharBuffer pair = CharBuffer.allocate(2).flip();

  StrictReader(byte[] content, Encoding encoding) {
    this.bytes = ByteBuffer.wrap(content).position(encoding.offset());
    this.encoding = encoding;
    this.decoder = encoding.charset().newDecoder();
  }

  @Override
  public int read(char[] target, int offset, int length) {
    // One character may be half of a surrogate pair, which a decoder will not split.
    if (length == 1 && !pair.hasRemaining()) {
      decode(pair.clear());
      pair.flip();
    }
    CharBuffer chars = CharBuffer.wrap(target, offset, length);
    if (length > 0 && pair.hasRemaining()) {
      chars.put(pair.get());
    } else {
      decode(chars);
    }
    return chars.position() == offset && length > 0 ? -1 : chars.position() - offset;
  }

  private void decode(CharBuffer chars) {
    if (decoder.decode(bytes, chars, true).isError()) {
      long line = 1;
      for (int i = 0; i < bytes.position(); i++) {
        line += bytes.get(i) == '\n' ? 1 : 0;
      }
      throw encoding.undecodable("on line " + line + ", at byte " + (bytes.position() + 1));
    }
  }

  @Override
  public void close() {}
}
