package org.patientcomms.examples.kafka;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CountDownLatch;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.Stores;

/**
 * Keeps each letter's history in a state store, and publishes its present status. A history does
 * not depend on order or repeats, so neither a replay nor a rebalance can leave a wrong one.
 */
public final class LetterTracker {

  /** Events or wrappers of them, under any key. */
  static final String EVENTS = "letter-events";

  /** Each letter's status, under its id. */
  static final String STATUSES = "letter-statuses";

  /** A trace of each message that could not be used in full. */
  static final String DEAD_LETTERS = "letter-events-dead";

  /** Each letter's history as JSON, under its id. */
  static final String HISTORIES = "letter-histories";

  /** The setting for how long after its last event a history is kept, such as {@code P400D}. */
  static final String RETENTION = "letter-tracker.retention";

  private static final String TIMEOUT = "transaction.timeout.ms";
  private static final Serde<byte[]> BYTES = Serdes.ByteArray();

  private LetterTracker() {}

  /**
   * Takes one argument: a file of Kafka Streams settings, with {@code bootstrap.servers} at least.
   * It runs until it is stopped, and exits with status 1 after a fatal error.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length != 1) {
      System.err.println("Usage: LetterTracker KAFKA.properties");
      System.exit(2);
    }
    Properties settings = new Properties();
    try (Reader file = Files.newBufferedReader(Path.of(args[0]))) {
      settings.load(file);
    }
    CountDownLatch failed = new CountDownLatch(1);
    KafkaStreams streams = start(settings, failed::countDown);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> streams.close(Duration.ofSeconds(30))));
    failed.await();
    System.exit(1);
  }

  static KafkaStreams start(Properties settings, Runnable onFatalError) {
    Properties all = new Properties();
    all.put(StreamsConfig.APPLICATION_ID_CONFIG, "letter-tracker");
    // So that an instance that has lost its partitions cannot publish a stale status last.
    all.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);

    all.put(StreamsConfig.consumerPrefix("max.poll.records"), TimeBudget.MESSAGES_IN_A_POLL);
    all.putAll(settings);
    String timeout =
        settings.getProperty(
            StreamsConfig.producerPrefix(TIMEOUT), settings.getProperty(TIMEOUT, "60000"));
    all.put(StreamsConfig.producerPrefix(TIMEOUT), timeout);
    TimeBudget budget = new TimeBudget(Duration.ofMillis(Long.parseLong(timeout.strip())));
    Optional<Duration> retention =
        Optional.ofNullable(settings.getProperty(RETENTION)).map(Duration::parse);
    KafkaStreams streams = new KafkaStreams(topology(retention, budget), new StreamsConfig(all));
    streams.setStateListener(
        (now, before) -> {
          if (now == KafkaStreams.State.ERROR) {
            onFatalError.run();
          }
        });
    streams.start();
    return streams;
  }

  private static Topology topology(Optional<Duration> retention, TimeBudget budget) {
    StreamsBuilder builder = new StreamsBuilder();
    builder.addStateStore(
        Stores.timestampedKeyValueStoreBuilder(
                Stores.persistentTimestampedKeyValueStore(HISTORIES),
                Serdes.String(),
                Serdes.String())
            .withCachingEnabled());
    // A message's own timestamp may be one that Streams or the broker refuses.
    KStream<byte[], byte[]> messages =
        builder.stream(
            EVENTS,
            Consumed.with(BYTES, BYTES).withTimestampExtractor(new WallclockTimestampExtractor()));
    KStream<byte[], byte[]> events =
        step(messages, () -> new EventSplitter(budget))
            .repartition(Repartitioned.with(BYTES, BYTES).withName("by-letter"));
    step(events, () -> new HistoryKeeper(retention), HISTORIES)
        .to(STATUSES, Produced.with(BYTES, BYTES));
    return builder.build();
  }

  /** Returns what a step passes on, and sends to the dead letters what it refuses or throws on. */
  static KStream<byte[], byte[]> step(
      KStream<byte[], byte[]> input,
      ProcessorSupplier<byte[], byte[], byte[], Output> step,
      String... stores) {
    KStream<byte[], Output> outputs = input.process(() -> new Guard(step.get()), stores);
    outputs
        .filter((key, output) -> output.isDead())
        .mapValues(Output::bytes)
        .to(DEAD_LETTERS, Produced.with(BYTES, BYTES));
    return outputs.filter((key, output) -> !output.isDead()).mapValues(Output::bytes);
  }
}
