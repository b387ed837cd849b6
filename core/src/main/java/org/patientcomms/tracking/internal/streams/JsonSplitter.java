package org.patientcomms.tracking.internal.streams;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.text.Text;
import org.patientcomms.tracking.internal.contract.EventCodec;

/**
 * Cuts a stream into its top-level JSON objects, whether they stand on lines, back to back or in an
 * array, and finds its feet again after damage.
 */
final class JsonSplitter {

  private static final int NO_INDEX = -1;

  // A wrapper adds a few levels to the event that it holds.
  static final int MAX_DEPTH = Limits.DEPTH + 10;

  /**
   * A value or a fault, and where it begins.
   *
   * @param length how many characters the value took
   */
  record Frame(
      @Nullable JsonValue value, @Nullable Unreadable fault, int length, long line, long index) {}

  /** How a loss begins. */
  private enum Loss {
    TEAR,
    JUNK,
    PAGE
  }

  private final StreamBuffer text;

  /** The place of the next item of the array that is open, if one is. */
  private long index = NO_INDEX;

  /** Whether that array has had a fault, which then accounts for its not being closed. */
  private boolean isArrayBroken;

  private boolean ended;

  JsonSplitter(StreamBuffer text) {
    this.text = text;
  }

  /** Returns the next frame, or null at the end. */
  @Nullable Frame next() throws IOException {
    try {
      return ended ? null : find();
    } catch (Unreadable unreadable) {
      ended = true;
      return new Frame(null, unreadable, 0, text.line(), NO_INDEX);
    }
  }

  private @Nullable Frame find() throws IOException {
    for (int c = text.peek(); ; c = text.peek()) {
      boolean followsItem = index > 0 && text.last() != ',';
      if (c < 0) {
        DamagedStreamException damage = text.takeDamage();
        if (damage != null) {
          isArrayBroken = true;
          return new Frame(null, damage.toRefusal(), 0, text.line(), index);
        }
      }
      if (index != NO_INDEX && (c < 0 || c == '[' || (c == '{' && followsItem))) {
        long reached = index;
        index = NO_INDEX;
        if (!isArrayBroken) {
          return new Frame(
              null,
              new Unreadable(
                  Rule.SYNTAX, "is not well-formed JSON: an array is not closed, or lacks a comma"),
              0,
              text.line(),
              reached);
        }
      }
      if (c < 0) {
        return null;
      }
      if (c == '{') {
        return object();
      }
      if (c == '[') {
        index = 0;
        isArrayBroken = false;
      } else if (c == ']' && (index == 0 || followsItem)) {
        index = NO_INDEX;
      } else if (!Text.isSpace(c) && c != '\uFEFF' && !(c == ',' && followsItem)) {
        return junk();
      }
      text.consume(1);
    }
  }

  private Frame object() throws IOException {
    long line = text.line();
    long position = index == NO_INDEX ? NO_INDEX : index++;
    try {
      JsonInput.Prefix prefix = parse();
      return text.consume(prefix.length())
          ? new Frame(prefix.value(), null, prefix.length(), line, position)
          : new Frame(
              null,
              text.encoding().undecodable("in the value that begins on line " + line),
              0,
              line,
              position);
    } catch (Unreadable broken) {
      ObjectBounds extent = ObjectBounds.of(text);
      text.consume(extent.length());
      return extent.isWhole()
          ? new Frame(null, broken, 0, line, position)
          : lose(broken, Loss.TEAR, line, position);
    }
  }

  private JsonInput.Prefix parse() throws IOException {
    try {
      JsonInput.Prefix prefix = JsonInput.parsePrefix(text, MAX_DEPTH, text.line(), text.column());
      Limits.checkSize(text.view(prefix.length()), Limits.WRAPPER_BYTES);
      return prefix;
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } finally {
      text.consume(0);
    }
  }

  private Frame junk() throws IOException {
    long line = text.line();
    int length = 1;
    while (text.peek() == '<' && length < 16 && text.at(length) >= 0) {
      length++;
    }
    boolean isPage = Text.isHtml(text.view(length).toString());
    text.consume(1);
    return lose(
        isPage ? Text.html() : new Unreadable(Rule.SYNTAX, "is not a JSON object"),
        isPage ? Loss.PAGE : Loss.JUNK,
        line,
        index == NO_INDEX ? NO_INDEX : index++);
  }

  /**
   * Passes over the rest of one loss: up to the next line of its own, or the next top-level object.
   */
  private Frame lose(Unreadable why, Loss loss, long line, long position) throws IOException {
    isArrayBroken = true;
    boolean isIndented = false;
    boolean isJson = loss == Loss.TEAR;
    for (int c = text.peek(); c >= 0; c = text.peek()) {
      // A value that has lost its beginning starts as junk. In other junk, ':' and ',' mean
      // nothing.
      isJson |= text.last() == '"' || text.last() == '}';
      boolean startsLine = text.column() == 1 && loss != Loss.PAGE;
      isIndented |= startsLine && (c == ' ' || c == '\t');
      if (startsLine
          && !Text.isSpace(c)
          && !(isIndented && index == NO_INDEX && (c == '}' || c == ']'))) {
        break;
      }
      int skipped = c == '{' && text.at(text.skipBlanks(1)) == '"' ? partOfLoss(isJson) : 1;
      if (skipped == 0) {
        break;
      }
      text.consume(skipped);
    }
    // What damage to gzip has torn is one loss with it.
    DamagedStreamException damage = text.takeDamage();
    return new Frame(null, damage == null ? why : damage.toRefusal(), 0, line, position);
  }

  /**
   * Returns how much of the object that is next belongs to the loss before it, which may be none.
   */
  private int partOfLoss(boolean isJson) throws IOException {
    int before = text.last();
    boolean mayBeInside = before == ':' || before == ',' || before == '[';
    ObjectBounds extent = ObjectBounds.of(text);
    if (!extent.isWhole()) {
      return mayBeInside ? extent.length() : 0;
    }
    int end = text.skipBlanks(extent.length());
    int after = text.at(end);
    int next = after == '"' || after == ',' ? text.at(text.skipBlanks(end + 1)) : -1;
    boolean isInString = before == '"' && after == '"' && (next == ',' || next == '}');
    boolean isMember = isJson && before == ':' && (after == '}' || (after == ',' && next == '"'));
    if (isInString || isMember || (mayBeInside && !isTopLevel())) {
      return extent.length();
    }
    if (before != ',' || index == NO_INDEX) {
      // Whatever array was open has been torn, and this may be in another.
      index =
          (before == '[' || (isJson && before == ',')) && (after == ',' || after == ']')
              ? 0
              : NO_INDEX;
    }
    return 0;
  }

  private boolean isTopLevel() throws IOException {
    try {
      return parse().value() instanceof JsonObject object
          && (EventCodec.looksLikeEvent(object) || AwsWrappers.isOutermost(object));
    } catch (Unreadable broken) {
      return false;
    }
  }
}
