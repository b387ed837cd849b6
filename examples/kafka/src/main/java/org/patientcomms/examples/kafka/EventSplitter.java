package org.patientcomms.examples.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidDataException;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEventReader;
import org.patientcomms.tracking.json.LetterEvents;
import org.patientcomms.tracking.json.LetterHistories;
import org.patientcomms.tracking.json.StreamedEvent;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/** Turns each message into one record for each of its events, under the id of its letter. */
final class EventSplitter extends ContextualProcessor<byte[], byte[], byte[], Output> {

  private static final JsonFactory JSON = new JsonFactory();

  private final TimeBudget budget;

  EventSplitter(TimeBudget budget) {
    this.budget = budget;
  }

  @Override
  public void close() {
    budget.renew();
  }

  @Override
  public void process(Record<byte[], byte[]> message) {
    Headers origin = Output.origin(context().recordMetadata().orElseThrow());
    String reason;
    try {
      reason = split(message, origin);
    } catch (UncheckedIOException tooSlow) {
      reason = "took too long to read";
    }
    if (reason != null) {
      context()
          .forward(
              Output.dead(message.key(), message.value(), reason, message.timestamp(), origin));
    }
  }

  /**
   * Passes on each event that can be used, and returns what is wrong with the first that cannot.
   */
  private @Nullable String split(Record<byte[], byte[]> message, Headers origin) {
    long deadline = budget.deadline(context());
    LetterEventReader events = LetterEvents.open(until(deadline, bytesOf(message)));
    boolean isEmpty = true;
    String reason = null;
    for (StreamedEvent item : events) {
      checkTime(deadline);
      isEmpty = false;
      String fault =
          item.result().value().isPresent()
              ? passOn(item.result().orElseThrow(), message.timestamp(), origin)
              : item.result().problems().toString();
      if (reason == null && fault != null) {
        reason =
            "line "
                + item.line()
                + (item.index().isPresent() ? ", item " + item.index().getAsLong() : "")
                + ": "
                + fault;
      }
    }
    return isEmpty && events.passedOver() == 0 ? "holds no event" : reason;
  }

  private @Nullable String passOn(LetterStatusEvent event, long timestamp, Headers origin) {
    String letter = event.data().domainId();
    // Half of a surrogate pair would turn into a question mark, and so into another letter's key.
    if (!UTF_8.newEncoder().canEncode(letter)) {
      return "has a letter id that UTF-8 cannot hold";
    }
    try {
      Record<byte[], Output> record =
          Output.next(letter, LetterHistories.toJson(LetterHistory.of(event)), timestamp, origin);
      if (record.value().bytes().length > Output.MAX_BYTES) {
        return "is larger than " + Output.MAX_BYTES + " bytes";
      }
      context().forward(record);
      return null;
    } catch (InvalidDataException tooLargeOnceWritten) {
      return tooLargeOnceWritten.problems().toString();
    }
  }

  /** The reader knows binary mode and a schema prefix in a record as Lambda writes one. */
  private static byte[] bytesOf(Record<byte[], byte[]> message) {
    byte[] value = requireNonNullElse(message.value(), new byte[0]);
    Header[] headers = message.headers().toArray();
    if ((value.length == 0 || value[0] != 0)
        && Stream.of(headers).noneMatch(header -> header.key().startsWith("ce_"))) {
      return value;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(ObjectWriteContext.empty(), bytes)) {
      json.writeStartObject()
          .writeStringProperty("topic", LetterTracker.EVENTS)
          .writeNumberProperty("offset", 0);
      if (value.length > 0) {
        json.writeBinaryProperty("value", value);
      }
      json.writeArrayPropertyStart("headers");
      for (Header header : headers) {
        json.writeString(header.key())
            .writeString(new String(requireNonNullElse(header.value(), new byte[0]), UTF_8));
      }
      json.writeEndArray().writeEndObject();
    }
    return bytes.toByteArray();
  }

  private static InputStream until(long deadline, byte[] bytes) {
    return new FilterInputStream(new ByteArrayInputStream(bytes)) {
      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        checkTime(deadline);
        // A little at a time, since a little may unpack to much.
        return super.read(target, offset, Math.min(length, 128));
      }
    };
  }

  private static void checkTime(long deadline) {
    if (System.nanoTime() - deadline > 0) {
      throw new UncheckedIOException(new IOException("Out of time"));
    }
  }
}
