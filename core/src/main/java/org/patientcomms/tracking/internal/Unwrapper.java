package org.patientcomms.tracking.internal;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Result;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Findings;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Refusal;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.text.Text;
import org.patientcomms.tracking.LetterStatusEvent;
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
  private record Origin(int depth, long line, long index, Optional<String> messageId) {
    Origin inner(long position) {
      return new Origin(depth + 1, line, index < 0 ? position : index, messageId);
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
  private record Value(JsonValue json, int length, Origin origin) implements Pending {}

  /**
   * The rest of a stream.
   *
   * @param record where the record that holds it came from, unless it is the outermost
   */
  private record Rest(Frames frames, @Nullable Origin record) implements Pending {}

  private final Deque<Pending> pending = new ArrayDeque<>();
  private int streams = 1;
  private long passedOver;

  public Unwrapper(InputStream in) {
    pending.push(new Rest(new Frames(in), null));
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
    Frames.Frame frame = rest.frames.next();
    if (frame == null) {
      pending.pop();
      streams--;
      return null;
    }
    Origin origin =
        rest.record == null
            ? new Origin(0, frame.line(), frame.index(), Optional.empty())
            : rest.record.inner(frame.index());
    if (frame.fault() != null) {
      return origin.give((rest.record == null ? frame.fault() : inBody(frame.fault())).toResult());
    }
    pending.push(new Value(requireNonNull(frame.value()), frame.length(), origin));
    return null;
  }

  /** Reads an event, or puts what a wrapper holds in line and returns null. */
  private @Nullable StreamedEvent open(Value item) {
    Origin origin = item.origin;
    try {
      String text = item.json.string();
      if (origin.depth > Limits.DEPTH) {
        throw Limits.tooDeep();
      } else if (text != null) {
        pending.push(new Value(parseBody(text), item.length, origin.inner(-1)));
      } else if (item.json instanceof JsonValue.Items items) {
        for (int i = items.values().size() - 1; i >= 0; i--) {
          pending.push(new Value(items.values().get(i), item.length, origin.inner(i)));
        }
      } else if (!(item.json instanceof JsonObject object)) {
        throw Envelopes.unrecognized();
      } else if (!EventCodec.looksLikeEvent(object)) {
        // A fault in the message itself carries its id too.
        origin =
            new Origin(
                origin.depth,
                origin.line,
                origin.index,
                origin.messageId.or(() -> Optional.ofNullable(Envelopes.sqsMessageId(object))));
        openWrapper(object, item.length, origin);
      } else if (EventCodec.isOtherType(object) && !object.repeatedKeys().contains(Names.TYPE)) {
        passedOver++;
      } else {
        return origin.give(read(object, item.length));
      }
      return null;
    } catch (Refusal refusal) {
      return origin.give(refusal.toResult());
    }
  }

  private void openWrapper(JsonObject wrapper, int length, Origin origin) {
    if (origin.depth == 0 && origin.index < 0 && Envelopes.isEmptyPoll(wrapper)) {
      return;
    }
    Envelopes.Content content = Envelopes.open(wrapper);
    if (content instanceof Envelopes.Json json) {
      pending.push(new Value(json.value(), length, origin.inner(-1)));
    } else if (!(content instanceof Envelopes.Encoded encoded)) {
      passedOver++;
    } else if (streams == MOST_STREAMS) {
      throw new Refusal(
          Rule.LIMIT,
          "has records within records past the limit of " + (MOST_STREAMS - 1) + " levels");
    } else {
      streams++;
      pending.push(
          new Rest(
              new Frames(new ByteArrayInputStream(Base64.getDecoder().decode(encoded.base64()))),
              origin));
    }
  }

  private static JsonValue parseBody(String text) {
    try {
      return JsonInput.parse(
          Text.of(text, Limits.WRAPPER_BYTES).reader(), Frames.MAX_DEPTH, Limits.ELEMENTS);
    } catch (Refusal refusal) {
      throw inBody(refusal);
    }
  }

  private static Refusal inBody(Refusal refusal) {
    return new Refusal(refusal.rule(), "has a message body that " + refusal.wanted());
  }

  private static Result<LetterStatusEvent> read(JsonObject event, int length) {
    if (3L * length > Limits.EVENT_BYTES) {
      Limits.checkSize(JsonOutput.write(event), Limits.EVENT_BYTES);
    }
    if (event.depth() > Limits.DEPTH) {
      throw Limits.tooDeep();
    }
    return Findings.collect(findings -> EventCodec.read(event, findings, findings.root()));
  }
}
