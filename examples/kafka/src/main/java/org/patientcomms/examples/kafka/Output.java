package org.patientcomms.examples.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** A record's value on its way to the next topic, or to the dead letters. */
@SuppressWarnings("ArrayRecordComponent") // It only passes the bytes from one step to the next.
record Output(byte[] bytes, boolean isDead) {

  /**
   * A key and a value of this size fit Kafka's default limit of 1 MiB, which a larger record dies
   * on.
   */
  static final int MAX_BYTES = 256 * 1024;

  private static final int MAX_REASON = 2000;

  /** Returns the headers that say which message something came from. */
  static Headers origin(RecordMetadata message) {
    return new RecordHeaders()
        .add("source.topic", message.topic().getBytes(UTF_8))
        .add("source.partition", Integer.toString(message.partition()).getBytes(UTF_8))
        .add("source.offset", Long.toString(message.offset()).getBytes(UTF_8));
  }

  static Record<byte[], Output> next(String key, String value, long timestamp, Headers origin) {
    return new Record<>(
        key.getBytes(UTF_8), new Output(value.getBytes(UTF_8), false), timestamp, origin);
  }

  /** Keeps a key and a value only if they fit. The headers are enough to find them. */
  static Record<byte[], Output> dead(
      byte @Nullable [] key,
      byte @Nullable [] value,
      String reason,
      long timestamp,
      Headers origin) {
    return new Record<>(
        key == null || key.length > MAX_BYTES ? null : key,
        new Output(value == null || value.length > 2 * MAX_BYTES ? new byte[0] : value, true),
        timestamp,
        new RecordHeaders(origin.toArray())
            .add(
                "reason",
                reason.substring(0, Math.min(reason.length(), MAX_REASON)).getBytes(UTF_8)));
  }
}
