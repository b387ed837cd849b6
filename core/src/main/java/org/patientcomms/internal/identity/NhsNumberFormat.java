package org.patientcomms.internal.identity;

import java.util.regex.Pattern;

/** The form of an NHS number: the one identifier that shows what it names. */
public final class NhsNumberFormat {

  public static final String WANTED =
      "must be ten digits, without spaces, that pass the modulus 11 check";

  public static final String SYSTEM = "https://fhir.nhs.uk/Id/nhs-number";

  static final String OLDER_SYSTEM = "http://fhir.nhs.net/Id/nhs-number";

  private static final int LENGTH = 10;

  // Spaces, dashes and the minus signs that pass for them, and what a web page hides between
  // groups.
  private static final Pattern SEPARATORS =
      Pattern.compile(
          "[\\s\\x85\\p{Z}\\p{Pd}\\x{2212}\\x{2043}\\x{2D7}\\x{207B}\\x{208B}\\p{Cf}\\x{34F}\\x{FE00}-\\x{FE0F}]");

  private NhsNumberFormat() {}

  /** Ten ASCII digits that pass modulus 11. */
  public static boolean isSound(CharSequence text) {
    if (text.length() != LENGTH) {
      return false;
    }
    // The check digit has weight one, which makes every valid total a multiple of 11.
    int total = 0;
    for (int i = 0; i < LENGTH; i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return false;
      }
      total += (LENGTH - i) * digit;
    }
    return total % 11 == 0;
  }

  public static String withoutSeparators(String text) {
    return isSound(text) ? text : SEPARATORS.matcher(text).replaceAll("");
  }
}
