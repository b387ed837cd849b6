package org.patientcomms.tracking.internal.streams;

import java.io.IOException;
import org.patientcomms.internal.text.Text;

/**
 * How far the JSON object at the head of a window goes, by its structure alone.
 *
 * @param length all of it if it is whole; otherwise the part in which no other value can begin
 */
record ObjectBounds(boolean isWhole, int length) {

  private enum Wanted {
    VALUE,
    KEY,
    COLON,
    COMMA
  }

  static ObjectBounds of(StreamBuffer text) throws IOException {
    return new Scan(text).run();
  }

  private static final class Scan {
    private final StreamBuffer text;
    private final int[] open = new int[JsonSplitter.MAX_DEPTH + 1];
    private int depth;
    private int at;
    private Wanted wanted = Wanted.VALUE;
    private boolean mayClose;

    /** Where the object or array begins that was the last thing read, or 0. */
    private int justClosed;

    /** Where the first value begins that is a member's and yet starts a line, or 0. */
    private int firstOnOwnLine;

    Scan(StreamBuffer text) {
      this.text = text;
    }

    ObjectBounds run() throws IOException {
      do {
        at = text.skipBlanks(at);
        if (!step(text.at(at))) {
          return new ObjectBounds(false, resumption());
        }
      } while (depth > 0);
      return new ObjectBounds(true, at);
    }

    /** Takes one token, or stops at the first character that is out of place. */
    private boolean step(int c) throws IOException {
      int opener = depth == 0 ? 0 : text.at(open[depth - 1]);
      if (mayClose && c == (opener == '{' ? '}' : ']')) {
        justClosed = open[--depth];
        at++;
        wanted = Wanted.COMMA;
        return true;
      }
      if (wanted == Wanted.COMMA || wanted == Wanted.COLON) {
        return c == (wanted == Wanted.COMMA ? ',' : ':')
            && next(at + 1, c == ',' && opener == '{' ? Wanted.KEY : Wanted.VALUE, false);
      }
      if (c == '"') {
        return string()
            && next(at, wanted == Wanted.KEY ? Wanted.COLON : Wanted.COMMA, wanted == Wanted.VALUE);
      }
      if (wanted == Wanted.KEY) {
        return false;
      }
      if ((c == '{' || c == '[') && depth < open.length) {
        if (firstOnOwnLine == 0 && opener == '{' && text.at(at - 1) == '\n') {
          firstOnOwnLine = at;
        }
        open[depth++] = at;
        return next(at + 1, c == '{' ? Wanted.KEY : Wanted.VALUE, true);
      }
      int end = at;
      while (isInLiteral(text.at(end))) {
        end++;
      }
      return end > at && next(end, Wanted.COMMA, true);
    }

    private boolean next(int position, Wanted then, boolean orClose) {
      at = position;
      wanted = then;
      mayClose = orClose;
      justClosed = 0;
      return true;
    }

    private boolean string() throws IOException {
      for (at++; text.at(at) != '"'; at++) {
        if (text.at(at) < ' '
            || (text.at(at) == '\\' && "\"\\/bfnrtu".indexOf(text.at(++at)) < 0)) {
          return false;
        }
      }
      at++;
      return true;
    }

    /** What follows a tear may have been read as part of what was torn, in one of three ways. */
    private int resumption() throws IOException {
      // As a value, whole or not, which only a line of its own can show.
      for (int i = 1; i < depth; i++) {
        if (text.at(open[i] - 1) == '\n') {
          return firstOnOwnLine > 0 ? Math.min(firstOnOwnLine, open[i]) : open[i];
        }
      }
      if (firstOnOwnLine > 0) {
        return firstOnOwnLine;
      }
      // As a whole value.
      if (justClosed > 0) {
        return justClosed;
      }
      // As the end of a string, up to its own first quote.
      int back = text.at(at - 1) == '"' ? at - 1 : at;
      while (back > 1 && Text.isSpace(text.at(back - 1))) {
        back--;
      }
      return back > 1 && text.at(back - 1) == '{' ? back - 1 : at;
    }

    private static boolean isInLiteral(int c) {
      return c >= 0
          && c < 0x80
          && (Character.isLetterOrDigit(c) || c == '-' || c == '+' || c == '.');
    }
  }
}
