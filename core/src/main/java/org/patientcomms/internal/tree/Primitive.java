package org.patientcomms.internal.tree;

import java.net.URI;
import java.util.Base64;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.text.Text;

/** FHIR's primitive types, and the text that each allows. */
public enum Primitive {
  BOOLEAN("true or false"),
  INTEGER("a whole number that fits 32 bits"),
  UNSIGNED_INT("a whole number from 0 to 2147483647"),
  POSITIVE_INT("a whole number from 1 to 2147483647"),
  INTEGER64("a whole number that fits 64 bits"),
  DECIMAL("a decimal number"),
  STRING("text without characters below U+0020 other than tab, CR and LF"),
  CODE("a code, with no whitespace but single spaces inside it"),
  ID("an id of 1 to 64 ASCII letters, digits, hyphens and dots"),
  URI("a URI without whitespace; a urn:uuid: or urn:oid: must be well formed, in lower case"),
  OID("urn:oid: and a well-formed OID"),
  UUID("urn:uuid: and a UUID in lower case"),
  DATE("a real date, as YYYY, YYYY-MM or YYYY-MM-DD"),
  DATE_TIME(
      "a real date, as YYYY, YYYY-MM or YYYY-MM-DD, or YYYY-MM-DDThh:mm:ss with a zone such as Z or +10:00"),
  INSTANT("a real time, as YYYY-MM-DDThh:mm:ss with a zone such as Z or +10:00"),
  TIME("a time of day, as hh:mm:ss"),
  BASE64("base64, in groups of four characters with padding only at the end"),
  /** A URI where R4 allows no relative one. */
  ABSOLUTE_URI(
      "an absolute URI without whitespace; a urn:uuid: or urn:oid: must be well formed, in lower case"),
  /** The string in {@code Reference.reference}. */
  REFERENCE(
      "a URL or #id without whitespace; a urn:uuid: or urn:oid: must be well formed, in lower case"),
  /** A code whose required binding is to media types. */
  MEDIA_TYPE("a media type, such as application/pdf");

  public static final String UUID_URN = "urn:uuid:";

  private static final int MAX_STRING = Limits.MIB;
  private static final int MAX_DECIMAL = 1000;

  private final String wanted;

  Primitive(String wanted) {
    this.wanted = "must be " + wanted;
  }

  /** Returns the type of a FHIR name, such as {@code dateTime}. */
  public static Primitive named(String name) {
    return switch (name) {
      case "markdown" -> STRING;
      case "url", "canonical" -> URI;
      case "base64Binary" -> BASE64;
      default -> valueOf(name.replaceAll("([A-Z])", "_$1").toUpperCase(Locale.ROOT));
    };
  }

  public String wanted() {
    return wanted;
  }

  /** Reports what is wrong with a text, and returns whether it is sound. */
  public boolean check(String text, Place at) {
    if (isSound(text)) {
      return true;
    }
    if (text.isBlank()) {
      at.error(Rule.EMPTY, "must not be empty or blank; leave the element out");
    } else if (isTooLong(text)) {
      at.error(Rule.LIMIT, "is longer than FHIR's limit of 1,048,576 characters for a string");
    } else if (!accepts(text)) {
      at.error(Rule.FORMAT, wanted);
    } else {
      at.error(
          Rule.LIMIT, "is past the limit for a decimal: 1,000 characters, and an exponent of 999");
    }
    return false;
  }

  /** Whether a text has this type's lexical form, and is within its limits. */
  public boolean isSound(String text) {
    // HAPI spells an exponent out in full, which takes minutes for a large one.
    return !text.isBlank()
        && !isTooLong(text)
        && accepts(text)
        && !(this == DECIMAL
            && (text.length() > MAX_DECIMAL || Patterns.HUGE.matcher(text).find()));
  }

  private boolean isTooLong(String text) {
    return text.length() > MAX_STRING && (this == STRING || this == CODE);
  }

  /** Whether a text has this type's lexical form. */
  public boolean accepts(String text) {
    return !text.isEmpty()
        && switch (this) {
          case BOOLEAN -> text.equals("true") || text.equals("false");
          case INTEGER -> isWhole(text, Integer.MIN_VALUE, Integer.MAX_VALUE);
          case UNSIGNED_INT -> isWhole(text, 0, Integer.MAX_VALUE) && text.charAt(0) != '-';
          case POSITIVE_INT -> isWhole(text, 1, Integer.MAX_VALUE);
          case INTEGER64 -> isWhole(text, Long.MIN_VALUE, Long.MAX_VALUE);
          case DECIMAL -> Patterns.DECIMAL.matcher(text).matches();
          case STRING -> isText(text, ' ', true);
          case CODE ->
              isText(text, ' ', false)
                  && !text.startsWith(" ")
                  && !text.endsWith(" ")
                  && !text.contains("  ");
          case ID -> isId(text, 0, text.length());
          case URI, REFERENCE -> isUri(text);
          case ABSOLUTE_URI -> isUri(text) && hasScheme(text);

          case OID -> Patterns.OID.matcher(text).matches();
          case UUID -> Patterns.UUID.matcher(text).matches();
          case DATE -> text.length() <= Moment.DATE_LENGTH && Moment.parse(text) != null;
          case DATE_TIME -> Moment.parse(text) != null;
          case INSTANT -> text.length() > Moment.DATE_LENGTH && Moment.parse(text) != null;
          case TIME -> Moment.timeOfDay(text, 0, text.length()) != null;
          case BASE64 -> isBase64(text);
          case MEDIA_TYPE -> CODE.accepts(text) && Patterns.MEDIA_TYPE.matcher(text).matches();
        };
  }

  /** Drops what is only layout in base64: whitespace, and the spare bits before the padding. */
  public String withoutLayout(String text) {
    if (this != BASE64) {
      return text;
    }
    String compact = text;
    if (text.indexOf(' ') >= 0
        || text.indexOf('\n') >= 0
        || text.indexOf('\r') >= 0
        || text.indexOf('\t') >= 0) {
      StringBuilder kept = new StringBuilder(text.length());
      text.chars().filter(c -> !Text.isSpace(c)).forEach(c -> kept.append((char) c));
      compact = kept.toString();
    }
    int last = Math.max(0, compact.length() - 4);
    String group = compact.substring(last);
    if (!group.endsWith("=") || !isBase64(group)) {
      return compact;
    }
    String canonical = Base64.getEncoder().encodeToString(Base64.getDecoder().decode(group));
    return canonical.equals(group) ? compact : compact.substring(0, last) + canonical;
  }

  /** Whether a FHIR string, in JSON and in XML, can hold a code point. */
  public static boolean isCharacter(int c) {
    return c < ' '
        ? Text.isSpace(c)
        : c < Character.MIN_SURROGATE
            || (c > Character.MAX_SURROGATE && c != 0xFFFE && c != 0xFFFF);
  }

  public static boolean isId(String text, int from, int to) {
    return to > from && to - from <= 64 && Alphabet.ID.spells(text, from, to);
  }

  private static boolean hasScheme(String text) {
    int colon = text.indexOf(':');
    return colon > 0
        && colon < text.length() - 1
        && Character.isLetter(text.charAt(0))
        && Alphabet.SCHEME.spells(text, 0, colon);
  }

  private static boolean isUri(String text) {
    if (text.charAt(0) == 'u' && (text.startsWith(UUID_URN) || text.startsWith("urn:oid:"))) {
      // A canonical may go on with a version or a fragment.
      String urn = text.split("[|#]", 2)[0];
      if (!UUID.accepts(urn) && !OID.accepts(urn)) {
        return false;
      }
    }
    return isText(text, '!', false);
  }

  private static boolean isText(String text, char lowest, boolean lineBreaks) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= lowest && c < Character.MIN_SURROGATE) {
        continue;
      }
      // A pair is judged at both its halves, since a loop that never skips compiles better.
      int point = Character.isLowSurrogate(c) ? text.codePointBefore(i + 1) : text.codePointAt(i);
      if (!isCharacter(point) || (c < lowest && !lineBreaks)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isWhole(String text, long min, long max) {
    if (!Patterns.WHOLE.matcher(text).matches()) {
      return false;
    }
    try {
      long number = Long.parseLong(text);
      return number >= min && number <= max;
    } catch (NumberFormatException tooLarge) {
      return false;
    }
  }

  private static boolean isBase64(String text) {
    int end = text.length() - (text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0);
    return text.length() % 4 == 0 && Alphabet.BASE64.spells(text, 0, end);
  }

  // Groups repeat possessively, or Java would recurse once for each repeat.
  private static final class Patterns {
    static final Pattern WHOLE = Pattern.compile("-?(0|[1-9][0-9]{0,18})");
    static final Pattern DECIMAL =
        Pattern.compile("-?(0|[1-9][0-9]*+)(\\.[0-9]++)?([eE][+-]?[0-9]++)?");
    static final Pattern HUGE = Pattern.compile("[eE][+-]?0*+[0-9]{4}");
    static final Pattern OID = Pattern.compile("urn:oid:[0-2](?:\\.(?:0|[1-9][0-9]*+))++");
    static final Pattern UUID =
        Pattern.compile(UUID_URN + "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");
    static final Pattern MEDIA_TYPE = Pattern.compile("[\\w!#$&^.+*-]++/[\\w!#$&^.+*-]++( ?;.*)?");
  }
}
