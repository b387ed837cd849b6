package org.patientcomms.examples.kafka;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Grouped;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.jspecify.annotations.Nullable;
import org.patientcomms.tracking.LetterHistory;
import org.patientcomms.tracking.json.LetterEventReader;
import org.patientcomms.tracking.json.LetterEvents;
import org.patientcomms.tracking.json.LetterHistories;
import org.patientcomms.tracking.json.StreamedEvent;

/**
 * Keeps each letter's history in a state store, and publishes its present status. A history does
 * not depend on order or repeats, so neither a replay nor a rebalance can leave a wrong one.
 */
public final class LetterTracker {

  /** Events or wrappers of them, under any key. */
  static final String EVENTS = "letter-events";

  /** Each letter's status, under its id. */
  static final String STATUSES = "letter-statuses";

  /** Each message that had a bad event in it, exactly as it came. */
  static final String DEAD_LETTERS = "letter-events-dead";

  /** Each letter's history as JSON, under its id. */
  static final String HISTORIES = "letter-histories";

  @SuppressWarnings("ArrayRecordComponent") // It only passes the bytes from one step to the next.
  private record Message(byte @Nullable [] bytes, List<StreamedEvent> items, boolean isBad) {}

  private LetterTracker() {}

  /**
   * Takes one argument: a file of Kafka Streams settings, with {@code bootstrap.servers} at least.
   */
  public static void main(String[] args) throws IOException {
    if (args.length != 1) {
      System.err.println("Usage: LetterTracker KAFKA.properties");
      System.exit(2);
    }
    Properties settings = new Properties();
    try (Reader file = Files.newBufferedReader(Path.of(args[0]))) {
      settings.load(file);
    }
    Runtime.getRuntime().addShutdownHook(new Thread(start(settings)::close));
  }

  static KafkaStreams start(Properties settings) {
    Properties all = new Properties();
    all.put(StreamsConfig.APPLICATION_ID_CONFIG, "letter-tracker");
    // So that an instance that has lost its partitions cannot publish a stale status last.
    all.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    all.putAll(settings);
    KafkaStreams streams = new KafkaStreams(topology(), new StreamsConfig(all));
    streams.start();
    return streams;
  }

  static Topology topology() {
    StreamsBuilder builder = new StreamsBuilder();
    KStream<byte[], Message> messages =
        builder.stream(EVENTS, Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
            .mapValues(LetterTracker::read);

    messages
        .filter((key, message) -> message.isBad)
        .mapValues(Message::bytes)
        .to(DEAD_LETTERS, Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));

    messages
        .flatMap(
            (key, message) ->
                message.items.stream()
                    .flatMap(item -> item.result().value().stream())
                    .map(
                        event ->
                            KeyValue.pair(
                                event.data().domainId(),
                                LetterHistories.toJson(LetterHistory.of(event))))
                    .toList())
        .groupByKey(Grouped.with("by-letter", Serdes.String(), Serdes.String()))
        .reduce(
            (known, more) -> LetterHistories.toJson(history(known).merge(history(more))),
            Materialized.as(HISTORIES))
        .toStream()
        .mapValues(json -> history(json).status().name())
        .to(STATUSES, Produced.with(Serdes.String(), Serdes.String()));
    return builder.build();
  }

  private static Message read(byte @Nullable [] bytes) {
    LetterEventReader reader =
        LetterEvents.open(new ByteArrayInputStream(bytes == null ? new byte[0] : bytes));
    List<StreamedEvent> items = reader.stream().toList();
    boolean isEmpty = items.isEmpty() && reader.passedOver() == 0;
    return new Message(
        bytes, items, isEmpty || items.stream().anyMatch(item -> !item.result().isValid()));
  }

  private static LetterHistory history(String json) {
    return LetterHistories.read(json).orElseThrow();
  }
}
