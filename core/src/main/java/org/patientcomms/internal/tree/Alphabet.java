package org.patientcomms.internal.tree;

import java.util.Arrays;

/**
 * Some ASCII characters, in a table: a chain of comparisons is slow on text that cannot be
 * foreseen.
 */
public final class Alphabet {
  public static final Alphabet ID = new Alphabet("-.0-9A-Za-z");
  public static final Alphabet BASE64 = new Alphabet("+/0-9A-Za-z");
  static final Alphabet SCHEME = new Alphabet("-+.0-9A-Za-z");
  public static final Alphabet DIGIT = new Alphabet("0-9");
  public static final Alphabet SLUG = new Alphabet("-0-9a-z");

  private final boolean[] table = new boolean[0x100];

  /** Takes characters and ranges, as a pattern has them between square brackets. */
  public Alphabet(String ranges) {
    for (int i = 0; i < ranges.length(); i++) {
      char first = ranges.charAt(i);
      i += i + 2 < ranges.length() && ranges.charAt(i + 1) == '-' ? 2 : 0;
      Arrays.fill(table, first, ranges.charAt(i) + 1, true);
    }
  }

  public boolean has(char c) {
    return c < table.length && table[c];
  }

  /** Whether it has every character of part of a text. */
  public boolean spells(String text, int from, int to) {
    for (int i = from; i < to; i++) {
      if (!has(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }
}
