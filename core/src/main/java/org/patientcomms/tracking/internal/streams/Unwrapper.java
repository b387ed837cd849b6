package org.patientcomms.tracking.internal.streams;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Result;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.text.Text;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.internal.contract.EventCodec;
import org.patientcomms.tracking.json.StreamedEvent;

/** Finds the events in a stream, inside whatever AWS has wrapped around them. */
public final class Unwrapper {

  // Gzip can hold itself, and each stream within another takes memory of its own.
  private static final int MOST_STREAMS = 4;

  /**
   * Where something came from.
   *
   * @param depth how many wrappers are around it
   */
  private record Position(int depth, long line, long index, Optional<String> messageId) {
    Position inner(long position) {
      return new Position(depth + 1, line, index < 0 ? position : index, messageId);
    }

    StreamedEvent give(Result<LetterStatusEvent> result) {
      return new StreamedEvent(
          result, line, index < 0 ? OptionalLong.empty() : OptionalLong.of(index), messageId);
    }
  }

  /** What is still to be looked at. */
  private sealed interface Pending {}

  /**
   * One value.
   *
   * @param length at least the number of characters that it took
   */
  private record Value(JsonValue json, int length, Position origin) implements Pending {}

  /**
   * The rest of a stream.
   *
   * @param record where the record that holds it came from, unless it is the outermost
   */
  private record Rest(JsonSplitter frames, @Nullable Position record) implements Pending {}

  private final Deque<Pending> pending = new ArrayDeque<>();
  private int streams = 1;
  private long unpacked;
  private long passedOver;

  public Unwrapper(InputStream in) {
    pending.push(new Rest(new JsonSplitter(new StreamBuffer(in, count -> {})), null));
  }

  public long passedOver() {
    return passedOver;
  }

  /** Returns the next event or fault, or null at the end. */
  public @Nullable StreamedEvent next() throws IOException {
    while (!pending.isEmpty()) {
      StreamedEvent item =
          pending.element() instanceof Rest rest ? advance(rest) : open((Value) pending.pop());
      if (item != null) {
        return item;
      }
    }
    return null;
  }

  private @Nullable StreamedEvent advance(Rest rest) throws IOException {
    unpacked = rest.record == null ? 0 : unpacked;
    JsonSplitter.Frame frame = rest.frames.next();
    if (frame == null) {
      pending.pop();
      streams--;
      return null;
    }
    Position origin =
        rest.record == null
            ? new Position(0, frame.line(), frame.index(), Optional.empty())
            : rest.record.inner(frame.index());
    if (frame.fault() != null) {
      return origin.give((rest.record == null ? frame.fault() : inBody(frame.fault())).toResult());
    }
    pending.push(new Value(requireNonNull(frame.value()), frame.length(), origin));
    return null;
  }

  /** Reads an event, or puts what a wrapper holds in line and returns null. */
  private @Nullable StreamedEvent open(Value item) {
    Position origin = item.origin;
    try {
      String text = item.json.string();
      if (origin.depth > Limits.DEPTH) {
        throw Limits.tooDeep();
      } else if (text != null) {
        pending.push(new Value(parseBody(text), item.length, origin.inner(-1)));
      } else if (item.json instanceof JsonValue.Items items) {
        List<JsonValue> values = AwsWrappers.itemsOf(items);
        for (int i = values.size() - 1; i >= 0; i--) {
          pending.push(new Value(values.get(i), item.length, origin.inner(i)));
        }
      } else if (!(item.json instanceof JsonObject object)) {
        throw AwsWrappers.unrecognized();
      } else if (!EventCodec.looksLikeEvent(object)) {
        // A fault in the message itself carries its id too.
        origin =
            new Position(
                origin.depth,
                origin.line,
                origin.index,
                origin.messageId.or(() -> Optional.ofNullable(AwsWrappers.sqsMessageId(object))));
        openWrapper(object, item.length, origin);
      } else if (!EventCodec.isOtherType(object)
          || EventCodec.isLetters(object)
          || !object.repeatedKeys().isEmpty()) {
        return origin.give(read(object, item.length));
      } else if (LetterSearch.mayFindIn(object)) {
        throw new Unreadable(
            Rule.EVENT_TYPE,
            "is an event of another type that seems to hold a letter's event; take that out, and read it");
      } else {
        passedOver++;
      }
      return null;
    } catch (Unreadable cause) {
      return origin.give(cause.toResult());
    }
  }

  private void openWrapper(JsonObject wrapper, int length, Position origin) {
    if (origin.depth == 0 && origin.index < 0 && AwsWrappers.isEmptyPoll(wrapper)) {
      return;
    }
    AwsWrappers.Content content = AwsWrappers.open(wrapper);
    if (content instanceof AwsWrappers.Json json) {
      pending.push(new Value(json.value(), length, origin.inner(-1)));
    } else if (!(content instanceof AwsWrappers.Encoded encoded)) {
      passedOver++;
    } else if (streams == MOST_STREAMS) {
      throw new Unreadable(
          Rule.LIMIT,
          "has records within records past the limit of " + (MOST_STREAMS - 1) + " levels");
    } else {
      streams++;
      pending.push(
          new Rest(
              new JsonSplitter(new StreamBuffer(encoded.bytes(), this::countUnpacked)), origin));
    }
  }

  /** What a wrapper's records unpack to is held to the wrapper's own limit. */
  private void countUnpacked(int characters) {
    unpacked += characters;
    if (unpacked > Limits.WRAPPER_BYTES) {
      throw Limits.tooLarge(Limits.WRAPPER_BYTES);
    }
  }

  private static JsonValue parseBody(String text) {
    try {
      return JsonInput.parse(
          Text.of(text, Limits.WRAPPER_BYTES), JsonSplitter.MAX_DEPTH, Limits.ELEMENTS);
    } catch (Unreadable cause) {
      throw inBody(cause);
    }
  }

  static Unreadable inBody(Unreadable cause) {
    return new Unreadable(cause.rule(), "has a message body that " + cause.wanted());
  }

  private static Result<LetterStatusEvent> read(JsonObject event, int length) {
    if (3L * length > Limits.EVENT_BYTES) {
      Limits.checkSize(JsonOutput.write(event), Limits.EVENT_BYTES);
    }
    if (event.depth() > Limits.DEPTH) {
      throw Limits.tooDeep();
    }
    return ProblemLog.collect(log -> EventCodec.read(event, log.root()));
  }
}
