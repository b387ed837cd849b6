package org.patientcomms.fhir.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.SequenceReader;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.text.Text;
import org.patientcomms.internal.tree.Alphabet;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/**
 * Takes long quoted runs of base64 out of JSON or XML before it is parsed, and puts them back
 * after. Both parsers hold a value in wide characters and then copy it, which for a large PDF takes
 * five times its size. A syntax error later on the same line gets a column that leaves such a run
 * out.
 */
final class LongValues {

  /** A parser of text from which the long values may have been taken. */
  interface Parser {
    Node parse(Text text, LongValues lifted);
  }

  /** A run turned out to be other text, in which the spaces and escapes that it has lost matter. */
  private static final class NotBase64 extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final int PIECE = 64 * 1024;
  private static final int LONG = 4 * PIECE;
  private static final LongValues NONE = new LongValues("");
  private static final Pattern JSON_ESCAPE =
      Pattern.compile("\\\\(?:([/nrt])|u00([0-7]\\p{XDigit}))");
  private static final Pattern XML_ESCAPE =
      Pattern.compile("&#(?:([0-9]{1,3})|x(\\p{XDigit}{1,2}));");
  private static final int LONGEST_ESCAPE = 6;

  // Random, so that no document can hold a token of its own.
  private final String prefix;
  private final List<String> values = new ArrayList<>();

  private LongValues(String prefix) {
    this.prefix = prefix;
  }

  static Node read(Text text, Place at, Parser parser) {
    if (text.mayHaveValueOf(LONG)) {
      try {
        LongValues lifted = new LongValues(UUID.randomUUID().toString());
        List<String> rest = lifted.new Lifter(text).run();
        return parser.parse(
            Text.of(() -> new SequenceReader(rest.stream().map(StringReader::new).toList())),
            lifted);
      } catch (NotBase64 other) {
        at.startAfresh();
      }
    }
    return parser.parse(text, NONE);
  }

  /** Returns parsed text as the tree holds it. */
  String valueOf(ElementDef element, String text) {
    if (values.isEmpty() || !text.contains(prefix)) {
      return element.valueOf(text);
    }
    int end = text.indexOf(';');
    if (element.primitive() != Primitive.BASE64
        || !text.startsWith(prefix)
        || text.indexOf(prefix, 1) >= 0) {
      throw new NotBase64();
    }
    String value = values.get(Integer.parseInt(text, prefix.length(), end, 10));
    String after = text.substring(end + 1);
    return element.valueOf(after.chars().allMatch(Text::isSpace) ? value : value + after);
  }

  /** One pass over a text, which leaves a token in place of each long run. */
  private final class Lifter {
    private final Reader in;
    private final boolean isXml;
    private final char[] chunk = new char[PIECE];
    private final Matcher escape;
    private int at;
    private int end;

    private final List<String> rest = new ArrayList<>();
    private final StringBuilder outside = new StringBuilder();

    Lifter(Text text) {
      in = text.reader();
      isXml = text.isXml();
      escape = (isXml ? XML_ESCAPE : JSON_ESCAPE).matcher(CharBuffer.wrap(chunk));
    }

    List<String> run() {
      while (hasMore()) {
        char c = chunk[at++];
        outside.append(c);
        if (c == '"' || (c == '\'' && isXml)) {
          liftRun();
        }
        if (outside.length() >= PIECE) {
          rest.add(drain(outside));
        }
      }
      rest.add(drain(outside));
      return rest;
    }

    /** Copies a run as it stands, until it proves to be long. */
    private void liftRun() {
      int start = outside.length();
      StringBuilder run = new StringBuilder();
      List<String> pieces = new ArrayList<>();
      int lines = 0;
      while (hasMore()) {
        boolean isEscaped = chunk[at] == (isXml ? '&' : '\\') && escape.region(at, end).lookingAt();
        char c = isEscaped ? unescaped() : chunk[at];
        boolean isLayout = c == ' ' || (Text.isSpace(c) && (isXml || isEscaped));
        if (!isLayout && !Alphabet.BASE64.has(c) && c != '=') {
          break;
        }
        int length = isEscaped ? escape.end() - at : 1;
        if (pieces.isEmpty()) {
          outside.append(chunk, at, length);
        }
        lines += chunk[at] == '\n' ? 1 : 0;
        at += length;
        if (!isLayout && run.append(c).length() == PIECE) {
          pieces.add(drain(run));
        }
      }
      if (!pieces.isEmpty()) {
        pieces.add(drain(run));
        outside.setLength(start);
        // The line breaks stay, so that a later fault is on its own line.
        outside.append(prefix).append(values.size()).append(';').append("\n".repeat(lines));
        values.add(String.join("", pieces));
      }
    }

    private char unescaped() {
      String plain = escape.group(1);
      if (plain == null) {
        return (char) Integer.parseInt(escape.group(2), 16);
      }
      return isXml ? (char) Integer.parseInt(plain) : plain.equals("/") ? '/' : '\n';
    }

    /** Keeps enough at hand to hold any escape. */
    private boolean hasMore() {
      if (end - at < LONGEST_ESCAPE) {
        System.arraycopy(chunk, at, chunk, 0, end - at);
        end -= at;
        at = 0;
        try {
          for (int count = 0; count >= 0 && end < LONGEST_ESCAPE; end += Math.max(count, 0)) {
            count = in.read(chunk, end, chunk.length - end);
          }
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return at < end;
    }

    private static String drain(StringBuilder text) {
      String drained = text.toString();
      text.setLength(0);
      return drained;
    }
  }
}
