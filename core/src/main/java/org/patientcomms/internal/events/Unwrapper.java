package org.patientcomms.internal.events;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Result;
import org.patientcomms.internal.Findings;
import org.patientcomms.internal.Limits;
import org.patientcomms.internal.Refusal;
import org.patientcomms.internal.Rule;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.text.Text;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.StreamedEvent;

/** Finds the events in a stream, inside whatever AWS has wrapped around them. */
public final class Unwrapper {

  /**
   * A value that is still to be looked at.
   *
   * @param length at least the number of characters that it took
   * @param depth how many wrappers are around it
   */
  private record Pending(
      JsonValue value, int length, int depth, long line, long index, Optional<String> messageId) {

    Pending inner(JsonValue inner) {
      return new Pending(inner, length, depth + 1, line, index, messageId);
    }

    Pending at(int position) {
      return new Pending(value, length, depth, line, index < 0 ? position : index, messageId);
    }

    Pending inMessage(@Nullable String id) {
      return new Pending(
          value, length, depth, line, index, messageId.or(() -> Optional.ofNullable(id)));
    }

    StreamedEvent give(Result<LetterStatusEvent> result) {
      return new StreamedEvent(
          result, line, index < 0 ? OptionalLong.empty() : OptionalLong.of(index), messageId);
    }
  }

  private final Frames frames;
  private final Deque<Pending> pending = new ArrayDeque<>();
  private long passedOver;

  public Unwrapper(InputStream in) {
    frames = new Frames(in);
  }

  public long passedOver() {
    return passedOver;
  }

  /** Returns the next event or fault, or null at the end. */
  public @Nullable StreamedEvent next() throws IOException {
    while (true) {
      if (pending.isEmpty()) {
        Frames.Frame frame = frames.next();
        if (frame == null) {
          return null;
        }
        Pending top =
            new Pending(
                requireNonNullElse(frame.value(), JsonValue.Scalar.NULL),
                frame.length(),
                0,
                frame.line(),
                frame.index(),
                Optional.empty());
        if (frame.fault() != null) {
          return top.give(frame.fault().toResult());
        }
        pending.push(top);
      }
      Pending item = pending.pop();
      try {
        Result<LetterStatusEvent> result = open(item);
        if (result != null) {
          return item.give(result);
        }
      } catch (Refusal refusal) {
        return item.give(refusal.toResult());
      }
    }
  }

  /** Reads an event, or puts what a wrapper holds in line and returns null. */
  private @Nullable Result<LetterStatusEvent> open(Pending item) {
    if (item.depth > Limits.DEPTH) {
      throw Limits.tooDeep();
    }
    String text = item.value.string();
    if (text != null) {
      pending.push(item.inner(parseBody(text)));
    } else if (item.value instanceof JsonValue.Items items) {
      for (int i = items.values().size() - 1; i >= 0; i--) {
        pending.push(item.inner(items.values().get(i)).at(i));
      }
    } else if (!(item.value instanceof JsonObject object)) {
      throw unrecognized();
    } else if (!EventCodec.looksLikeEvent(object)) {
      openWrapper(object, item);
    } else if (EventCodec.isOtherType(object) && !object.repeatedKeys().contains(Names.TYPE)) {
      passedOver++;
    } else {
      return read(object, item.length);
    }
    return null;
  }

  private void openWrapper(JsonObject wrapper, Pending item) {
    String sqsId = wrapper.has("Body") ? wrapper.string("MessageId") : wrapper.string("messageId");
    if (sqsId != null && item.messageId.isEmpty()) {
      // Looked at again with its id, so that a fault in the message itself carries the id too.
      pending.push(item.inMessage(sqsId));
      return;
    }
    if (!wrapper.repeatedKeys().isEmpty()) {
      throw new Refusal(Rule.DUPLICATE_KEY, "is a wrapper with a key that is given more than once");
    }
    if (holdsOtherNews(wrapper)) {
      passedOver++;
      return;
    }
    JsonValue content =
        Stream.of("Records", "Messages", "Sns", "body", "Body", "Message", "detail")
            .flatMap(name -> Stream.ofNullable(wrapper.get(name)))
            .findFirst()
            .orElseThrow(Unwrapper::unrecognized);
    pending.push(item.inner(content));
  }

  /** SNS's own confirmations, and EventBridge events that are neither ours nor CloudEvents. */
  private static boolean holdsOtherNews(JsonObject wrapper) {
    String detailType = wrapper.string("detail-type");
    return requireNonNullElse(wrapper.string("Type"), "").endsWith("Confirmation")
        || (detailType != null
            && Contract.ofType(detailType) == null
            && wrapper.get("detail") instanceof JsonObject detail
            && !EventCodec.looksLikeEvent(detail)
            && requireNonNullElse(wrapper.string("source"), "").startsWith("aws."));
  }

  private static JsonValue parseBody(String text) {
    try {
      return JsonInput.parse(
          Text.of(text, Limits.WRAPPER_BYTES).reader(), Frames.MAX_DEPTH, Limits.ELEMENTS);
    } catch (Refusal refusal) {
      throw new Refusal(refusal.rule(), "has a message body that " + refusal.wanted());
    }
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

  private static Refusal unrecognized() {
    return new Refusal(
        Rule.EVENT_TYPE, "is neither a CloudEvent nor an SNS, SQS or EventBridge wrapper");
  }
}
