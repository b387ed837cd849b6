package org.patientcomms.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;

/**
 * The character set that a document marks, and how many bytes the mark takes.
 *
 * @param offset the length of the byte-order mark, if there is one
 */
public record Encoding(Charset charset, int offset) {

  /** How many bytes at the start of a stream tell its byte-order mark. */
  public static final int MARK_LENGTH = 4;

  private static final int DECLARATION_LENGTH = 256;

  /** Reads the byte-order mark, or failing that an XML declaration; the default is UTF-8. */
  public static Encoding of(byte[] bytes) {
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return new Encoding(UTF_8, 3);
    }
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      throw new Unreadable(Rule.ENCODING, "is in UTF-32; save it as UTF-8");
    }
    if (startsWith(bytes, 0xFF, 0xFE)) {
      return new Encoding(UTF_16LE, 2);
    }
    if (startsWith(bytes, 0xFE, 0xFF)) {
      return new Encoding(UTF_16BE, 2);
    }
    if (startsWith(bytes, 0x1F, 0x8B) || startsWith(bytes, 'P', 'K', 3, 4)) {
      throw new Unreadable(Rule.ENCODING, "is compressed; unpack it first");
    }
    if (bytes.length > 1 && (bytes[0] == 0) != (bytes[1] == 0)) {
      throw new Unreadable(
          Rule.ENCODING, "looks like UTF-16 without a byte-order mark; save it as UTF-8");
    }
    return new Encoding(declared(bytes), 0);
  }

  /** Does the same for the start of a stream of JSON, where junk may merely look like UTF-16. */
  public static Encoding ofStream(byte[] head) {
    if (head.length == MARK_LENGTH) {
      boolean isMarked = startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF);
      boolean beginsWide = (head[0] == 0) != (head[1] == 0);
      boolean goesOnWide = head[head[0] == 0 || head[0] == (byte) 0xFE ? 2 : 3] == 0;
      int first = head[0] | head[1];
      if ((isMarked || beginsWide)
          && !(goesOnWide && (isMarked || first == '{' || first == '[' || Text.isSpace(first)))) {
        return new Encoding(UTF_8, 0);
      }
    }
    return of(head);
  }

  /** Returns the fault of bytes that do not decode. */
  public Unreadable undecodable(String where) {
    return new Unreadable(
        Rule.ENCODING,
        "has bytes that are not valid " + charset.name() + " " + where + "; save it as UTF-8");
  }

  private static Charset declared(byte[] bytes) {
    int start = 0;
    while (start < bytes.length && Text.isSpace(bytes[start])) {
      start++;
    }
    if (start == bytes.length || bytes[start] != '<') {
      return UTF_8;
    }
    String head =
        new String(bytes, start, Math.min(bytes.length - start, DECLARATION_LENGTH), ISO_8859_1);
    Matcher declaration = Xml.DECLARATION.matcher(head);
    if (!declaration.lookingAt()) {
      return UTF_8;
    }
    Charset charset;
    try {
      charset = Charset.forName(declaration.group(1));
    } catch (IllegalArgumentException unknown) {
      throw new Unreadable(Rule.ENCODING, "declares an unknown encoding; save it as UTF-8");
    }
    if (!new String(bytes, start, 5, charset).equals("<?xml")) {
      throw new Unreadable(Rule.ENCODING, "declares an encoding that it is not in; declare UTF-8");
    }
    return charset;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i == bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }

  private static final class Xml {
    static final Pattern DECLARATION =
        Pattern.compile("<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([^\"']*)[\"']");
  }
}
