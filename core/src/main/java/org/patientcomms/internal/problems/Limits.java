package org.patientcomms.internal.problems;

import java.util.Locale;

/** How much a reader takes before it stops. */
public final class Limits {

  public static final int MIB = 1024 * 1024;
  public static final int DOCUMENT_BYTES = 64 * MIB;
  public static final int EVENT_BYTES = MIB;
  public static final int WRAPPER_BYTES = 16 * MIB;
  public static final int ELEMENTS = 1_000_000;
  public static final int DEPTH = 100;
  public static final int PROBLEMS = 100;

  private Limits() {}

  public static Unreadable tooLarge(int limit) {
    String size =
        limit % MIB == 0 ? limit / MIB + " MiB" : String.format(Locale.ROOT, "%,d bytes", limit);
    return new Unreadable(Rule.LIMIT, "is larger than the size limit of " + size);
  }

  public static Unreadable tooDeep() {
    return new Unreadable(Rule.LIMIT, "is nested deeper than the limit of " + DEPTH + " levels");
  }

  public static Unreadable tooManyElements() {
    return new Unreadable(Rule.LIMIT, "has more than the limit of 1,000,000 elements");
  }

  /** Refuses text whose UTF-8 form is longer than the limit. */
  public static void checkSize(CharSequence text, int limit) {
    long bytes = text.length();
    if (bytes * 3 <= limit) {
      return;
    }
    for (int i = 0; i < text.length() && bytes <= limit; i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        bytes += c < 0x800 || Character.isSurrogate(c) ? 1 : 2;
      }
    }
    if (bytes > limit) {
      throw tooLarge(limit);
    }
  }
}
