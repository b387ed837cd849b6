package org.patientcomms.examples.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a document's bytes show without being parsed, which is enough to choose its reader. It looks
 * only for ASCII, to which each encoding that is read adds at most a zero.
 */
final class Glance {

  private static final Pattern XML_ROOT =
      Pattern.compile("(?s)(?:[^<]++|<\\?.*?\\?>|<!--.*?-->)*+<(?:[\\w.-]++:)?(\\w++)");

  private final byte[] bytes;
  private final CharSequence text;
  private final boolean isXml;

  Glance(byte[] bytes) {
    this.bytes = bytes;
    boolean isBigEndian = bytes.length > 1 && bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF;
    boolean isWide =
        isBigEndian || (bytes.length > 1 && bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE);
    text =
        isWide
            ? ByteBuffer.wrap(bytes)
                .order(isBigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .asCharBuffer()
            : new Narrow(bytes);
    isXml = text.chars().filter(c -> c == '<' || c == '{').findFirst().orElse('{') == '<';
  }

  byte[] bytes() {
    return bytes;
  }

  boolean isXml() {
    return isXml;
  }

  /** Whether any of the words that a pattern lists is anywhere in the document. */
  boolean mentions(String words) {
    return Pattern.compile(words).matcher(text).find();
  }

  /** Returns the type of the outermost resource, or an empty string if none shows. */
  String resourceType() {
    if (isXml) {
      Matcher root = XML_ROOT.matcher(text);
      return root.lookingAt() ? root.group(1) : "";
    }
    return member("resourceType").replaceFirst("^\"(\\w*).*|.*", "$1");
  }

  /**
   * Returns how one of the outermost JSON object's members begins, or an empty string if it has no
   * such member.
   */
  String member(String name) {
    // Members come in any order, so the first of a name may be that of an object within.
    Matcher member = Pattern.compile("\"" + name + "\"\\s*+:\\s*+(.\\w*+)").matcher(text);
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
      if (c == '"') {
        if (depth == 1 && member.region(i, text.length()).lookingAt()) {
          return member.group(1);
        }
        i = endOfString(i);
      }
    }
    return "";
  }

  private int endOfString(int start) {
    int end = start + 1;
    while (end < text.length() && text.charAt(end) != '"') {
      end += text.charAt(end) == '\\' ? 2 : 1;
    }
    return end;
  }

  /** Bytes as characters, without a copy of what may be 64 MiB. */
  private static final class Narrow implements CharSequence {
    private final byte[] bytes;

    Narrow(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public int length() {
      return bytes.length;
    }

    @Override
    public char charAt(int index) {
      return (char) (bytes[index] & 0xFF);
    }

    @Override
    public String subSequence(int start, int end) {
      return new String(bytes, start, end - start, ISO_8859_1);
    }

    @Override
    public String toString() {
      return subSequence(0, bytes.length);
    }
  }
}
