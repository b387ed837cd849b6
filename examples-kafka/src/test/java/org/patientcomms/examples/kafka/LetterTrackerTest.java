package org.patientcomms.examples.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.test.KafkaClusterTestKit;
import org.apache.kafka.common.test.TestKitNodes;
import org.apache.kafka.streams.KafkaStreams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;

/** Runs a real broker in this process, on the loopback address. */
class LetterTrackerTest {

  private static final int LETTERS = 200;
  private static final List<byte[]> BAD =
      List.of("{\"specversion\":".getBytes(UTF_8), new byte[] {'{', (byte) 0xE9, 0});

  @TempDir Path state;

  private final Map<String, String> statuses = new HashMap<>();
  private final List<byte[]> deadLetters = new ArrayList<>();

  @Test
  @Timeout(value = 4, unit = TimeUnit.MINUTES)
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

    KafkaClusterTestKit cluster =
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
            .setConfigProp("group.initial.rebalance.delay.ms", "0")
            .setConfigProp("group.min.session.timeout.ms", "1000")
            .build();
    try {
      cluster.format();
      cluster.startup();
      cluster.waitForReadyBrokers();
      run(cluster.bootstrapServers(), before, after);
    } finally {
      cluster.close();
    }

    statuses.keySet().removeIf(letter -> letter.startsWith("end-"));
    assertThat(statuses).isEqualTo(expected);
    assertThat(deadLetters).containsExactlyInAnyOrderElementsOf(BAD);
  }

  private void run(String servers, List<byte[]> before, List<byte[]> after) throws Exception {
    Map<String, Object> client = Map.of("bootstrap.servers", servers);
    try (Admin admin = Admin.create(client)) {
      admin
          .createTopics(
              Stream.of(LetterTracker.EVENTS, LetterTracker.STATUSES, LetterTracker.DEAD_LETTERS)
                  .map(topic -> new NewTopic(topic, 4, (short) 1))
                  .toList())
          .all()
          .get();
    }
    try (var producer =
            new KafkaProducer<>(client, new ByteArraySerializer(), new ByteArraySerializer());
        var consumer =
            new KafkaConsumer<>(
                Map.of(
                    "bootstrap.servers",
                    servers,
                    "group.id",
                    "test",
                    "auto.offset.reset",
                    "earliest",
                    "isolation.level",
                    "read_committed"),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        KafkaStreams stays = instance(servers, "stays");
        KafkaStreams stops = instance(servers, "stops")) {
      consumer.subscribe(List.of(LetterTracker.STATUSES, LetterTracker.DEAD_LETTERS));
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

  private KafkaStreams instance(String servers, String name) {
    Properties settings = new Properties();
    settings.putAll(
        Map.of(
            "bootstrap.servers",
            servers,
            "state.dir",
            state.resolve(name).toString(),
            "session.timeout.ms",
            "6000",
            "heartbeat.interval.ms",
            "500"));
    return LetterTracker.start(settings);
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
      for (var message : consumer.poll(Duration.ofMillis(100))) {
        if (message.topic().equals(LetterTracker.DEAD_LETTERS)) {
          deadLetters.add(message.value());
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
