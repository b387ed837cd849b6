package org.patientcomms.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.fhir.OrderBundles;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;
import tools.jackson.databind.json.JsonMapper;

class ExamplesTest {

  interface Program {
    void run() throws Exception;
  }

  static String outputOf(Program program) throws Exception {
    PrintStream original = System.out;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(out, true, UTF_8));
      program.run();
    } finally {
      System.setOut(original);
    }
    return out.toString(UTF_8);
  }

  @Test
  void theTourRunsEveryExample() throws Exception {
    assertThat(outputOf(() -> Tour.main(new String[0])))
        .containsSubsequence(
            "Built a transaction of [CommunicationRequest, Patient, Organization, DocumentReference, Binary]",
            "Post it to [14 Larkspur Row, ZZ9 9ZZ]",
            "error: another patient's NHS number is on page 1 of the PDF",
            "pdf: must be given again",
            "Do not contact by [EMAIL]",
            "Refused: CommunicationRequest.medium[0]",
            "Task/sms as ACCEPTED",
            "Task/sms as IN_PROGRESS",
            "SMS: send to 0491 570 006",
            "Task/sms as COMPLETED",
            "EMAIL: do not send (PROHIBITED, doubts [])",
            "Copy to Dr Sample: send to reports@example.org",
            "Task/copy as COMPLETED",
            "If urgent, ring Dr Example: (02) 5550 0100",
            "Task/urgent as ACCEPTED",
            "A letter came back: Address incomplete",
            "its status is failed");
  }

  @Test
  void whatACompletedTaskShowsAsSentIsNotSentAgain() throws Exception {
    String done = Tour.sample("order.json").replace("\"requested\"", "\"completed\"");

    assertThat(outputOf(() -> HandleOrder.handle(OrderBundles.read(done))))
        .contains("SMS: already dealt with", "Copy to Dr Sample: already dealt with")
        .doesNotContain("send to", "PUT");
  }

  @Test
  void theLambdaStoresSoundEventsAndNamesTheMessagesThatFailed() throws IOException {
    List<LetterStatusEvent> stored = new ArrayList<>();
    byte[] batch =
        JsonMapper.shared()
            .writeValueAsBytes(
                Map.of(
                    "Records",
                    List.of(
                        Map.of("messageId", "a", "body", "{"),
                        Map.of("messageId", "b", "body", Tour.sample("returned.json")))));
    ByteArrayOutputStream reply = new ByteArrayOutputStream();

    new SqsLambda(stored::add).handleRequest(new ByteArrayInputStream(batch), reply);

    assertThat(stored).hasSize(1);
    assertThat(reply.toString(UTF_8))
        .isEqualTo("{\"batchItemFailures\":[{\"itemIdentifier\":\"a\"}]}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "com/ibm/icu/text/Collator",
        "net/sf/saxon/Version",
        "kotlin/Unit",
        "okhttp3/Call",
        "okio/Buffer",
        "org/xmlresolver/Resolver",
        "io/opentelemetry/api/OpenTelemetry",
        "org/apache/kafka/streams/Topology",
        "org/eclipse/jetty/server/Server"
      })
  void theseTestsAndTheCommandLineDoWithout(String type) {
    assertThat(ClassLoader.getSystemResource(type + ".class")).isNull();
  }

  @ParameterizedTest
  @CsvSource({"letters,m1,ltr-0 ltr-2", "letters.fifo,m1 m2,ltr-0"})
  void anExceptionFromTheStoreFailsItsMessageAndOnAFifoQueueThoseAfterIt(
      String queue, String failed, String kept) throws IOException {
    LetterStatusEvent sample = LetterEvents.read(Tour.sample("returned.json")).orElseThrow();
    List<Map<String, String>> messages =
        IntStream.range(0, 3)
            .mapToObj(
                i ->
                    Map.of(
                        "messageId", "m" + i,
                        "eventSourceARN", "arn:aws:sqs:eu-west-2:000000000000:" + queue,
                        "body",
                            LetterEvents.toJson(
                                sample.toBuilder()
                                    .data(sample.data().toBuilder().domainId("ltr-" + i).build())
                                    .build())))
            .toList();
    List<String> stored = new ArrayList<>();
    ByteArrayOutputStream reply = new ByteArrayOutputStream();

    new SqsLambda(
            event -> {
              if (event.data().domainId().equals("ltr-1")) {
                throw new IllegalStateException("The database is away");
              }
              stored.add(event.data().domainId());
            })
        .handleRequest(
            new ByteArrayInputStream(
                JsonMapper.shared().writeValueAsBytes(Map.of("Records", messages))),
            reply);

    assertThat(
            JsonMapper.shared().readTree(reply.toByteArray()).findValuesAsString("itemIdentifier"))
        .containsExactly(failed.split(" "));
    assertThat(stored).containsExactly(kept.split(" "));
  }
}
