package org.patientcomms.tracking.internal;

import org.patientcomms.internal.tree.Alphabet;
import org.patientcomms.internal.tree.Moment;

/**
 * Quick tests for the usual spelling of some members. Each accepts only what the member's pattern
 * does, and leaves anything else to that pattern.
 */
final class Usual {

  private static final int SECONDS = "2026-01-01T00:00:".length();

  private Usual() {}

  static boolean isUuid(String text) {
    return text.length() == 36
        && isHex(text, 0, 8)
        && isHex(text, 8, '-', 13)
        && isHex(text, 13, '-', 18)
        && isHex(text, 18, '-', 23)
        && isHex(text, 23, '-', 36)
        && text.charAt(14) >= '1'
        && text.charAt(14) <= '8'
        && "89ab".indexOf(text.charAt(19)) >= 0;
  }

  static boolean isTraceParent(String text) {
    return text.length() == 55
        && text.startsWith("00-")
        && isHex(text, 3, 35)
        && isHex(text, 35, '-', 52)
        && isHex(text, 52, '-', 55);
  }

  static boolean isTime(String text) {
    return text.length() > SECONDS
        && text.charAt(SECONDS) != '6'
        && text.endsWith("Z")
        && Moment.parse(text) != null;
  }

  /**
   * Whether a text has something after a prefix, and all that is printable ASCII with no slash
   * first.
   */
  static boolean isBelow(String prefix, String text) {
    if (text.length() <= prefix.length()
        || !text.startsWith(prefix)
        || text.charAt(prefix.length()) == '/') {
      return false;
    }
    for (int i = prefix.length(); i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  /** Whether a text is a prefix and then segments of lower-case letters, digits and hyphens. */
  static boolean isSegments(String prefix, String text) {
    char before = '/';
    for (int i = prefix.length(); i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '/' ? before == '/' : !Alphabet.SLUG.has(c)) {
        return false;
      }
      before = c;
    }
    return before != '/' && text.startsWith(prefix);
  }

  static boolean isVersion(String text) {
    int dot = text.indexOf('.', 2);
    return text.startsWith("1.")
        && dot > 2
        && dot < text.length() - 1
        && Alphabet.DIGIT.spells(text, 2, dot)
        && Alphabet.DIGIT.spells(text, dot + 1, text.length());
  }

  private static boolean isHex(String text, int from, char first, int to) {
    return text.charAt(from) == first && isHex(text, from + 1, to);
  }

  private static boolean isHex(String text, int from, int to) {
    return Alphabet.HEX.spells(text, from, to);
  }
}
