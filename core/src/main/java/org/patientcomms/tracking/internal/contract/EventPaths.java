package org.patientcomms.tracking.internal.contract;

import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.plainjson.Template;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.plainjson.ValueForms;
import org.patientcomms.internal.tree.Alphabet;

/** The forms of an event's source and subject, which are paths. */
final class EventPaths {

  static final String DATA_PLANE = "/data-plane";
  static final String CUSTOMER =
      "customer/[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}";
  static final String OR_BELOW = "(?:/.*)?";

  private static final Template CUSTOMER_START = new Template(CUSTOMER);
  private static final int CUSTOMER_LENGTH = "customer/".length() + 36;
  private static final String SUPPLIER_API = DATA_PLANE + "/supplier-api";
  private static final String CONTROL_PLANE = "/control-plane";
  private static final String ORIGIN = "letter-origin/";
  private static final String LETTER = "/letter/";
  private static final String SEGMENT = "[a-z0-9-]+";
  private static final String SEGMENTS = "(?:/" + SEGMENT + ")*";

  static final ValueForm<String> SOURCE =
      EventForms.attribute(
          ValueForms.passing(
              SUPPLIER_API + OR_BELOW,
              SUPPLIER_API + ", or a path below it",
              text ->
                  text.startsWith(SUPPLIER_API) && endsOrGoesBelow(text, SUPPLIER_API.length())));

  static final ValueForm<String> SUBJECT =
      EventForms.attribute(
          ValueForms.passing(
              ORIGIN + SEGMENT + LETTER + "[^/]+" + OR_BELOW,
              "letter-origin/<origin>/letter/<id>, with an origin of lower-case letters, digits and hyphens",
              EventPaths::isSubject));

  static final ValueForm<String> DRAFT_SOURCE =
      ValueForms.passing(
          "(?:" + DATA_PLANE + "/" + SEGMENT + "|" + CONTROL_PLANE + ")" + SEGMENTS,
          "/data-plane or /control-plane and then segments of lower-case letters, digits and hyphens, in at least 12 characters",
          text ->
              (text.startsWith(DATA_PLANE + "/")
                      || text.startsWith(CONTROL_PLANE + "/")
                      || text.equals(CONTROL_PLANE))
                  && isSegments(text, 1));

  static final ValueForm<String> DRAFT_SUBJECT =
      ValueForms.passing(
          "(?=.{5})" + SEGMENT + SEGMENTS,
          "segments of lower-case letters, digits and hyphens, in at least 5 characters",
          text -> text.length() >= 5 && isSegments(text, 0));

  private EventPaths() {}

  /** Returns the {@code customer/<uuid>} with which a draft subject begins, if it does. */
  static @Nullable String customerOf(String subject) {
    String start = subject.substring(0, Math.min(CUSTOMER_LENGTH, subject.length()));
    return CUSTOMER_START.fits(start) && endsOrGoesBelow(subject, CUSTOMER_LENGTH) ? start : null;
  }

  /** Returns a current subject, which is not checked. */
  static String subjectOf(String origin, String letter) {
    return ORIGIN + origin + LETTER + letter;
  }

  /** Whether a sound current subject names a letter. */
  static boolean names(String subject, String letter) {
    int start = subject.indexOf('/', ORIGIN.length()) + LETTER.length();
    return subject.startsWith(letter, start) && endsOrGoesBelow(subject, start + letter.length());
  }

  static boolean isSegment(String text) {
    return text.indexOf('/') < 0 && isSegments(text, 0);
  }

  private static boolean isSubject(String subject) {
    int cut = subject.indexOf('/', ORIGIN.length());
    int start = cut + LETTER.length();
    int end = subject.indexOf('/', start);
    return subject.startsWith(ORIGIN)
        && cut > ORIGIN.length()
        && Alphabet.SLUG.spells(subject, ORIGIN.length(), cut)
        && subject.startsWith(LETTER, cut)
        && (end < 0 ? start < subject.length() : end > start && endsOrGoesBelow(subject, end));
  }

  private static boolean isSegments(String text, int from) {
    int cut = text.indexOf('/', from);
    for (; cut > from && Alphabet.SLUG.spells(text, from, cut); cut = text.indexOf('/', from)) {
      from = cut + 1;
    }
    return cut < 0 && from < text.length() && Alphabet.SLUG.spells(text, from, text.length());
  }

  /** A pattern's dot takes no end of a line. */
  private static boolean endsOrGoesBelow(String text, int at) {
    for (int i = at; i < text.length(); i++) {
      char c = text.charAt(i);
      if (i == at ? c != '/' : c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029) {
        return false;
      }
    }
    return true;
  }
}
