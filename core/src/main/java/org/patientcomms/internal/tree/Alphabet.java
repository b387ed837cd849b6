package org.patientcomms.internal.tree;

/**
 * Some ASCII characters, in a table: a chain of comparisons is slow on text that cannot be
 * foreseen.
 */
public final class Alphabet {

  private static final String DIGITS = "0123456789";
  private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

  public static final Alphabet ID = new Alphabet(LETTERS + DIGITS + "-.");
  public static final Alphabet BASE64 = new Alphabet(LETTERS + DIGITS + "+/");

  public static final Alphabet DIGIT = new Alphabet(DIGITS);

  public static final Alphabet SLUG = new Alphabet(DIGITS + LETTERS.substring(26) + "-");

  private final boolean[] table = new boolean[0x80];

  private Alphabet(String characters) {
    characters.chars().forEach(c -> table[c] = true);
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
