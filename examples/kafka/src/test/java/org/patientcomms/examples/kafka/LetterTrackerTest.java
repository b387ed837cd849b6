package org.patientcomms.examples.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.test.KafkaClusterTestKit;
import org.apache.kafka.common.test.TestKitNodes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;

/** Runs a real broker in this process, on the loopback address. */
@Timeout(value = 4, unit = TimeUnit.MINUTES)
class LetterTrackerTest {

  private static final List<String> TOPICS =
      List.of(LetterTracker.EVENTS, LetterTracker.STATUSES, LetterTracker.DEAD_LETTERS);

  private static final int LETTERS = 200;
  private static final List<byte[]> BAD =
      List.of("{\"specversion\":".getBytes(UTF_8), new byte[] {'{', (byte) 0xE9, 0});

  private static KafkaClusterTestKit cluster;

  @TempDir Path state;

  private final Map<String, String> statuses = new HashMap<>();
  private final List<byte[]> deadLetters = new ArrayList<>();

  private final List<Map<String, String>> traces = new ArrayList<>();
  private final String application = "tracker-" + UUID.randomUUID();
  private final AtomicBoolean hasFailed = new AtomicBoolean();

  @BeforeAll
  static void startBroker() throws Exception {
    cluster =
        new KafkaClusterTestKit.Builder(
                new TestKitNodes.Builder()
                    .setCombined(true)
                    .setNumBrokerNodes(1)
                    .setNumControllerNodes(1)
                    .build())
            .setConfigProp("offsets.topic.replication.factor", "1")
            .setConfigProp("offsets.topic.num.partitions", "1")
            .setConfigProp("transaction.state.log.replication.factor", "1")
            .setConfigProp("transaction.state.log.min.isr", "1")
            .setConfigProp("transaction.state.log.num.partitions", "1")
            .setConfigProp("transaction.abort.timed.out.transaction.cleanup.interval.ms", "200")
            .setConfigProp("auto.create.topics.enable", "false")
            .setConfigProp("group.initial.rebalance.delay.ms", "0")
            .setConfigProp("group.min.session.timeout.ms", "1000")
            .build();
    cluster.format();
    cluster.startup();
    cluster.waitForReadyBrokers();
  }

  @AfterAll
  static void stopBroker() throws Exception {
    cluster.close();
  }

  @BeforeEach
  void createTopics() throws Exception {
    try (Admin admin = Admin.create(client())) {
      admin
          .createTopics(TOPICS.stream().map(topic -> new NewTopic(topic, 4, (short) 1)).toList())
          .all()
          .get();
    }
  }

  @AfterEach
  void deleteTopics() throws Exception {
    try (Admin admin = Admin.create(client())) {
      admin.deleteTopics(admin.listTopics().names().get()).all().get();
    }
  }

  @Test
  void noLetterEndsInAWrongStatusWhenOneOfTwoInstancesStopsMidway() throws Exception {
    // Last statuses go first, so only a history that survived the stop can outrank the earlier
    // ones.
    List<byte[]> before = new ArrayList<>(BAD);
    List<byte[]> after = new ArrayList<>();
    Map<String, String> expected = new HashMap<>();
    for (int i = 0; i < LETTERS; i++) {
      LetterStatus last = i % 2 == 0 ? LetterStatus.DELIVERED : LetterStatus.RETURNED;
      (i % 4 == 0 ? after : before).add(event("ltr-" + i, last, 3));
      before.add(event("ltr-" + i, LetterStatus.ACCEPTED, 1));
      after.addAll(Collections.nCopies(2, event("ltr-" + i, LetterStatus.DISPATCHED, 2)));
      expected.put("ltr-" + i, last.name());
    }
    Collections.shuffle(before, new Random(1));
    Collections.shuffle(after, new Random(2));

    run(before, after);

    statuses.keySet().removeIf(letter -> letter.startsWith("end-"));
    assertThat(statuses).isEqualTo(expected);
    assertThat(deadLetters).containsExactlyInAnyOrderElementsOf(BAD);
  }

  @Test
  void noMessageStopsItBeforeOrAfterARestartAndEachThatItCannotUseLeavesATrace() throws Exception {
    String sound = new String(event("ltr?", LetterStatus.PRINTED, 1), UTF_8);
    List<byte[]> unusable =
        Stream.of(
                "[" + "{\"specversion\":\"0\"},".repeat(60_000) + "{}]",
                sound.replace("ltr?", "ltr\\ud800"),
                sound.replace("request", "r".repeat(900_000)))
            .map(text -> text.getBytes(UTF_8))
            .toList();
    List<byte[]> flood =
        IntStream.range(0, 2500)
            .mapToObj(
                day ->
                    event("busy", day == 2499 ? LetterStatus.RETURNED : LetterStatus.PENDING, day))
            .toList();

    try (var producer = producer();
        var consumer = consumer()) {
      for (String round : List.of("first", "second")) {
        try (KafkaStreams tracker = instance(round, Map.of())) {
          if (round.equals("first")) {
            send(producer, unusable);
            send(producer, flood);
            send(producer, List.of(sound.getBytes(UTF_8)));
            producer
                .send(new ProducerRecord<>(LetterTracker.EVENTS, 3, new byte[1_100_000], null))
                .get();
            readUntil(
                consumer,
                () ->
                    deadLetters.size() == 4 + flood.size() - HistoryKeeper.MAX_EVENTS
                        && statuses.size() == 2);
          } else {
            // It has lost its disk too, so the history comes from the changelog.
            statuses.remove("busy");
            send(producer, List.of(event("busy", LetterStatus.ACCEPTED, 2498)));
            readUntil(consumer, () -> statuses.containsKey("busy"));
          }
          assertThat(tracker.state().isRunningOrRebalancing()).isTrue();
        }
      }
    }

    assertThat(statuses).isEqualTo(Map.of("busy", "RETURNED", "ltr?", "PRINTED"));
    assertThat(
            traces.stream()
                .filter(trace -> !trace.get("reason").contains("oldest"))
                .map(
                    trace ->
                        trace.get("source.topic")
                            + " "
                            + trace.get("source.partition")
                            + " "
                            + trace.get("source.offset")))
        .containsExactlyInAnyOrder(
            "letter-events 0 0", "letter-events 1 0", "letter-events 2 0", "letter-events 3 625");
  }

  @Test
  void anEndingStandsThoughItIsTheOldestEventOfAHistoryThatIsTooLong() throws Exception {
    int late = HistoryKeeper.MAX_EVENTS + 20;
    List<byte[]> events = new ArrayList<>(List.of(event("ltr", LetterStatus.FAILED, 0)));
    IntStream.rangeClosed(1, late)
        .forEach(day -> events.add(event("ltr", LetterStatus.PRINTED, day)));

    try (var producer = producer();
        var consumer = consumer();
        KafkaStreams tracker = instance("only", Map.of())) {
      send(producer, events);
      readUntil(
          consumer,
          () ->
              deadLetters.size() == events.size() - HistoryKeeper.MAX_EVENTS
                  && statuses.containsKey("ltr"));
      assertThat(tracker.state().isRunningOrRebalancing()).isTrue();
    }

    assertThat(statuses).containsEntry("ltr", "FAILED");
    assertThat(deadLetters).noneMatch(dead -> new String(dead, UTF_8).contains("FAILED"));
  }

  @Test
  void aHistoryIsForgottenOnceItsRetentionHasPassed() throws Exception {
    try (var producer = producer();
        var consumer = consumer();
        KafkaStreams tracker = instance("only", Map.of(LetterTracker.RETENTION, "PT1S"))) {
      send(producer, List.of(event("ltr", LetterStatus.PRINTED, 1)));
      readUntil(consumer, () -> statuses.containsKey("ltr"));
      readUntil(consumer, () -> hasNoHistory(tracker));

      assertThat(statuses).containsEntry("ltr", "PRINTED");
    }
  }

  @Test
  void slowMessagesOnEveryPartitionShareOneTransactionsTime() throws Exception {
    ByteArrayOutputStream slow = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(slow)) {
      byte[] junk = "{}x\n".repeat(250_000).getBytes(UTF_8);
      for (int i = 0; i < 100; i++) {
        gzip.write(junk);
      }
    }

    try (var producer = producer();
        var consumer = consumer()) {
      // The first sound event opens the transaction, and the last ones follow the slow messages.
      for (int partition = 0; partition < 4; partition++) {
        for (byte[] message :
            List.of(
                event("before-" + partition, LetterStatus.PRINTED, 1),
                slow.toByteArray(),
                slow.toByteArray(),
                event("after-" + partition, LetterStatus.PRINTED, 1))) {
          producer.send(new ProducerRecord<>(LetterTracker.EVENTS, partition, null, message)).get();
        }
      }
      try (KafkaStreams tracker = instance("only", Map.of("transaction.timeout.ms", "6000"))) {
        readUntil(consumer, () -> deadLetters.size() + statuses.size() == 16);

        assertThat(tracker.state().isRunningOrRebalancing()).isTrue();
      }
    }
    assertThat(statuses).hasSize(8);
    assertThat(traces).allMatch(trace -> trace.get("reason").equals("took too long to read"));
  }

  @Test
  void aRecordOnWhichAStepThrowsLeavesATraceAndTheNextIsStillProcessed() throws Exception {
    StreamsBuilder builder = new StreamsBuilder();
    LetterTracker.step(
            builder.stream(
                LetterTracker.EVENTS, Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())),
            () ->
                new ContextualProcessor<>() {
                  @Override
                  public void process(Record<byte[], byte[]> record) {
                    String letter = "ltr-" + Integer.parseInt(new String(record.value(), UTF_8));
                    context()
                        .forward(
                            Output.next(letter, "PRINTED", record.timestamp(), record.headers()));
                  }
                })
        .to(LetterTracker.STATUSES, Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
    Map<String, Object> settings = new HashMap<>(client());
    settings.putAll(Map.of("application.id", application, "state.dir", state.toString()));

    try (var producer = producer();
        var consumer = consumer();
        KafkaStreams streams = new KafkaStreams(builder.build(), new StreamsConfig(settings))) {
      streams.start();
      for (String value : List.of("Imogen", "7")) {
        producer
            .send(new ProducerRecord<>(LetterTracker.EVENTS, 0, null, value.getBytes(UTF_8)))
            .get();
      }
      readUntil(consumer, () -> statuses.containsKey("ltr-7") && !traces.isEmpty());
    }
    assertThat(deadLetters).containsExactly("Imogen".getBytes(UTF_8));
    assertThat(traces.get(0))
        .containsEntry("source.offset", "0")
        .containsEntry("reason", "caused an unexpected java.lang.NumberFormatException");
  }

  @Test
  void anEventInBinaryModeOrBehindASchemaPrefixIsTracked() throws Exception {
    String[] parts =
        new String(event("binary", LetterStatus.PRINTED, 1), UTF_8).split(",\"data\":", -1);
    RecordHeaders headers = new RecordHeaders();
    Pattern.compile("\"(\\w+)\":\"?([^\",]*)")
        .matcher(parts[0])
        .results()
        .forEach(member -> headers.add("ce_" + member.group(1), member.group(2).getBytes(UTF_8)));
    byte[] data = parts[1].substring(0, parts[1].length() - 1).getBytes(UTF_8);

    try (var producer = producer();
        var consumer = consumer();
        KafkaStreams tracker = instance("only", Map.of())) {
      producer
          .send(new ProducerRecord<>(LetterTracker.EVENTS, 0, new byte[0], data, headers))
          .get();
      send(
          producer,
          List.of(
              ("\0\0\0\0\7" + new String(event("prefixed", LetterStatus.FAILED, 1), UTF_8))
                  .getBytes(UTF_8)));
      readUntil(consumer, () -> statuses.size() + traces.size() == 2);

      assertThat(tracker.state().isRunningOrRebalancing()).isTrue();
    }
    assertThat(statuses).isEqualTo(Map.of("binary", "PRINTED", "prefixed", "FAILED"));
  }

  @Test
  void aFatalErrorExitsWithStatusOne() throws Exception {
    deleteTopics();
    Path settings =
        Files.writeString(
            state.resolve("kafka.properties"),
            "bootstrap.servers="
                + cluster.bootstrapServers()
                + "\nstate.dir="
                + state.toString().replace('\\', '/'));
    ProcessBuilder command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            LetterTracker.class.getName(),
            settings.toString());
    command.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Path log = state.resolve("log");

    assertThat(command.redirectErrorStream(true).redirectOutput(log.toFile()).start().waitFor())
        .isEqualTo(1);
    assertThat(log).content().contains("MissingSourceTopicException");
  }

  private static boolean hasNoHistory(KafkaStreams tracker) {
    try {
      return tracker
              .store(
                  StoreQueryParameters.fromNameAndType(
                      LetterTracker.HISTORIES, QueryableStoreTypes.<String, String>keyValueStore()))
              .get("ltr")
          == null;
    } catch (InvalidStateStoreException rebalancing) {
      return false;
    }
  }

  private static Map<String, Object> client() {
    return Map.of("bootstrap.servers", cluster.bootstrapServers());
  }

  /** It compresses, so that a message of over 1 MiB gets past the broker. */
  private static KafkaProducer<byte[], byte[]> producer() {
    Map<String, Object> settings = new HashMap<>(client());
    settings.putAll(Map.of("compression.type", "gzip", "max.request.size", 4 << 20));
    return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
  }

  private KafkaConsumer<byte[], byte[]> consumer() {
    Map<String, Object> settings = new HashMap<>(client());
    settings.putAll(
        Map.of(
            "group.id",
            application + "-test",
            "auto.offset.reset",
            "earliest",
            "isolation.level",
            "read_committed"));
    var consumer =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    consumer.subscribe(List.of(LetterTracker.STATUSES, LetterTracker.DEAD_LETTERS));
    return consumer;
  }

  private void run(List<byte[]> before, List<byte[]> after) throws Exception {
    try (var producer = producer();
        var consumer = consumer();
        KafkaStreams stays = instance("stays", Map.of());
        KafkaStreams stops = instance("stops", Map.of())) {
      readUntil(consumer, () -> hasHistories(stays) && hasHistories(stops));
      send(producer, before);
      readUntil(consumer, () -> statuses.size() == LETTERS);

      send(producer, after.subList(0, after.size() / 2));
      assertThat(stops.close(Duration.ofMinutes(1))).isTrue();
      send(producer, after.subList(after.size() / 2, after.size()));
      // Markers go last through every pair of partitions, so once they are out all else is too.
      send(
          producer,
          IntStream.range(0, 200)
              .mapToObj(i -> event("end-" + i, LetterStatus.PENDING, 0))
              .toList());
      readUntil(
          consumer, () -> statuses.size() == LETTERS + 200 && deadLetters.size() >= BAD.size());
    }
  }

  private KafkaStreams instance(String name, Map<String, String> more) {
    Properties settings = new Properties();
    settings.putAll(client());
    settings.putAll(more);
    settings.putAll(
        Map.of(
            "application.id",
            application,
            "state.dir",
            state.resolve(name).toString(),
            "session.timeout.ms",
            "6000",
            "heartbeat.interval.ms",
            "500"));
    return LetterTracker.start(settings, () -> hasFailed.set(true));
  }

  private static boolean hasHistories(KafkaStreams instance) {
    return instance.state() == KafkaStreams.State.RUNNING
        && instance.metadataForLocalThreads().stream()
            .flatMap(thread -> thread.activeTasks().stream())
            .anyMatch(task -> task.taskId().subtopology() == 1);
  }

  private static void send(KafkaProducer<byte[], byte[]> producer, List<byte[]> messages)
      throws Exception {
    List<Future<?>> sent = new ArrayList<>();
    for (int i = 0; i < messages.size(); i++) {
      sent.add(
          producer.send(new ProducerRecord<>(LetterTracker.EVENTS, i % 4, null, messages.get(i))));
    }
    for (Future<?> each : sent) {
      each.get();
    }
  }

  private void readUntil(KafkaConsumer<byte[], byte[]> consumer, BooleanSupplier done) {
    while (!done.getAsBoolean()) {
      assertThat(hasFailed).isFalse();
      for (var message : consumer.poll(Duration.ofMillis(100))) {
        if (message.topic().equals(LetterTracker.DEAD_LETTERS)) {
          deadLetters.add(message.value());
          traces.add(
              Stream.of(message.headers().toArray())
                  .collect(
                      Collectors.toMap(
                          header -> header.key(), header -> new String(header.value(), UTF_8))));
        } else {
          statuses.put(new String(message.key(), UTF_8), new String(message.value(), UTF_8));
        }
      }
    }
  }

  private static byte[] event(String letter, LetterStatus status, int day) {
    return LetterEvents.toJson(
            LetterStatusEvent.builder()
                .format(LetterStatusEvent.Format.DRAFT)
                .source("/control-plane")
                .subject("letters")
                .time(Instant.EPOCH.plus(day, ChronoUnit.DAYS))
                .data(
                    LetterStatusChange.builder()
                        .domainId(letter)
                        .status(status)
                        .sourceSubject("request")
                        .build())
                .build())
        .getBytes(UTF_8);
  }
}
