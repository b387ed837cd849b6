package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.Jazzer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.sessions.JqwikSession;
import org.hl7.fhir.r4.model.Resource;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.ContactAnswer;
import org.patientcomms.erequesting.ContactPreferences;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.OrderContacts;
import org.patientcomms.internal.json.JsonForm;
import org.patientcomms.jackson.internal.PlainCatalogue;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.notify.DigitalLetterNews;
import org.patientcomms.notify.LetterAcknowledgement;
import org.patientcomms.notify.MessageHistory;
import org.patientcomms.notify.NotifyBatch;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyMessages;
import org.patientcomms.notify.NotifyReply;
import org.patientcomms.notify.NotifyResponse;
import org.patientcomms.notify.ReportRow;
import org.patientcomms.testing.Generators;
import org.patientcomms.testing.NotifySamples;
import org.patientcomms.testing.SignedCallback;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.MessageNews;
import org.patientcomms.tracking.MessageUpdate;
import org.patientcomms.tracking.RecipientResponse;
import org.patientcomms.tracking.ReturnedMail;
import org.patientcomms.tracking.json.LetterEvents;
import org.patientcomms.tracking.json.NotifyCallback;
import org.patientcomms.tracking.json.NotifyCallbacks;
import tools.jackson.databind.json.JsonMapper;

/** What must hold for any input, as targets for Jazzer. The {@code fuzz} profile runs one. */
public final class Fuzzing {

  private static final Map<String, List<Class<?>>> PLAIN =
      Map.of(
          "Requests",
          List.of(NotifyMessage.class, NotifyBatch.class),
          "Replies",
          List.of(NotifyReply.class),
          "Acknowledgements",
          List.of(LetterAcknowledgement.class),
          "Histories",
          List.of(MessageHistory.class));

  private Fuzzing() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path corpus = Files.createDirectories(Path.of("fuzz", args[0]));
    List<String> seeds = seeds(args[0]);
    for (int i = 0; i < seeds.size(); i++) {
      Files.writeString(corpus.resolve("seed-" + i), seeds.get(i));
    }
    Jazzer.main(
        new String[] {
          "--target_class=" + Fuzzing.class.getName() + "$" + args[0],
          "--instrumentation_includes=org.patientcomms.**",
          "--custom_hook_includes=org.patientcomms.**",
          "-max_total_time=" + args[1],
          "-max_len=12000",
          "-timeout=60",
          "-print_final_stats=1",
          corpus.toString()
        });
  }

  static List<String> seeds(String target) {
    List<LetterStatusEvent> events =
        Stream.of(LetterStatusEvent.Format.values())
            .flatMap(format -> sample(Generators.letterStatusEvents(format)))
            .toList();
    if (PLAIN.containsKey(target)) {
      return formsOf(target).flatMap(PlainRecords::textsOf).toList();
    }
    if (target.equals("Reports")) {
      return IntStream.range(0, 6)
          .mapToObj(
              i -> NotifySamples.report(PlainRecords.samplesOf(ReportRow.class).subList(i, 2 * i)))
          .flatMap(
              csv -> Stream.of(csv, "sep=;\r\n" + csv.replace(',', ';'), csv.replace("\"", "")))
          .toList();
    }
    if (target.equals("Callbacks")) {
      return Stream.of(
              ChannelUpdate.class, MessageUpdate.class, ReturnedMail.class, RecipientResponse.class)
          .map(
              type ->
                  NotifySamples.callback(PlainRecords.samplesOf(type).stream().limit(2).toList()))
          .flatMap(
              body ->
                  Stream.of(
                      body,
                      body.replace("Z\"", ".5+01:00\",\"cost\":[1.50,{}]"),
                      body.replaceFirst("ChannelStatus", "MessageStatus")))
          .toList();
    }
    if (target.equals("Events")) {
      return events.stream()
          .map(LetterEvents::toJson)
          .flatMap(
              json ->
                  Stream.of(
                      json,
                      "[" + json + "," + json + "]\n" + json,
                      JsonMapper.shared()
                          .writeValueAsString(
                              Map.of(
                                  "Records",
                                  List.of(new TreeMap<>(Map.of("messageId", "m", "body", json)))))))
          .toList();
    }
    boolean xml = target.equals("Xml");
    return Stream.of(
            Case.faulty().filter(each -> each.isXml() == xml).map(Case::input),
            Case.sound()
                .map(
                    each ->
                        each.isXml() == xml
                            ? each.input()
                            : respell(each.mapper(), each.input(), xml)),
            sample(Generators.letterStatusChanges())
                .map(change -> write(FhirMappers.letterStatusChange(), change, xml)),
            sample(Generators.careServices())
                .map(service -> write(FhirMappers.careService(), service, xml)),
            sample(Generators.letterSubmissions())
                .map(letter -> write(FhirMappers.submitLetterParameters(), letter, xml)))
        .flatMap(texts -> texts)
        .toList();
  }

  private static <T> Stream<T> sample(Arbitrary<T> values) {
    List<T> sample = new ArrayList<>();
    JqwikSession.run("1", () -> values.sampleStream().limit(8).forEach(sample::add));
    return sample.stream();
  }

  private static <T> String respell(FhirMapper<T, ?> mapper, String text, boolean xml) {
    return write(mapper, mapper.read(text).orElseThrow(), xml);
  }

  private static <T> String write(FhirMapper<T, ?> mapper, T value, boolean xml) {
    return xml ? mapper.toXml(value) : mapper.toJson(value);
  }

  private static void fhir(byte[] input) {
    String text = new String(input, ISO_8859_1);
    if (text.contains("Parameters")) {
      check(FhirMappers.submitLetterParameters(), input);
    } else if (text.contains("Bundle")) {
      check(FhirMappers.letterSubmission(), input)
          .value()
          .ifPresent(
              letter -> {
                assertThat(letter.documents()).hasSameSizeAs(letter.request().payload());
                assertThat(letter.recipients()).hasSameSizeAs(letter.request().recipient());
                DigitalLetter.from(letter)
                    .value()
                    .ifPresent(
                        digital ->
                            RoundTripTest.assertComesBack(FhirMappers.digitalLetter(), digital));
              });
      ContactAnswer answer =
          ContactPreferences.from(OrderBundles.read(input))
              .answer(Ref.of("Patient/a"), Ref.of("ServiceRequest/b"), Medium.SMS, Instant.EPOCH);
      assertThat(answer.mayContact()).isFalse();
      OrderContacts contacts = OrderContacts.from(OrderBundles.read(input), Instant.EPOCH);
      assertThat(contacts.urgentFor(Ref.of("ServiceRequest/3")))
          .allSatisfy(each -> assertThat(each.requests()).isNotEmpty());
      assertThat(contacts.addressOf(Ref.of("Patient/7"), Medium.SMS).orElse("none")).isNotBlank();
    } else if (text.contains("fulfilment-task")) {
      check(FhirMappers.communicationTask(), input);
    } else if (text.contains("businessStatus")) {
      check(FhirMappers.letterStatusChange(), input);
    } else if (text.contains("groupIdentifier") && text.contains("PGN")) {
      check(FhirMappers.patientCommunicationRequest(), input);
      check(FhirMappers.reportRequest(), input);
    } else {
      check(FhirMappers.letterRequest(), input);
      check(FhirMappers.careService(), input);
      // One with a recipientAddress has no XML.
      (text.contains("recipientA")
              ? FhirMappers.digitalLetter().read(input)
              : check(FhirMappers.digitalLetter(), input))
          .value()
          .ifPresent(letter -> assertThat(letter.pdf()).isNotEmpty());
    }
    for (FhirVersions.Version version : FhirVersions.Version.values()) {
      FhirVersions.fromR4(input, version)
          .value()
          .ifPresent(
              there ->
                  assertThat(
                          anyResource(
                              FhirVersions.toR4(there, version).orElseThrow().getBytes(UTF_8)))
                      .isEqualTo(anyResource(input)));
    }
  }

  private static FhirResource anyResource(byte[] text) {
    return FhirMappers.resource(Resource.class).read(text).orElseThrow();
  }

  private static <T> Result<T> check(FhirMapper<T, ?> mapper, byte[] input) {
    Result<T> result = mapper.read(input);
    result.value().ifPresent(value -> RoundTripTest.assertComesBack(mapper, value));
    return result;
  }

  private static Stream<JsonForm<?>> formsOf(String target) {
    return PlainCatalogue.ALL.stream().filter(form -> PLAIN.get(target).contains(form.type()));
  }

  private static void plain(String target, byte[] input) {
    formsOf(target).forEach(form -> assertComesBack(form, new String(input, UTF_8)));
  }

  private static <T> void assertComesBack(JsonForm<T> form, String text) {
    form.reader()
        .apply(text)
        .value()
        .ifPresent(
            value -> {
              assertThat(form.reader().apply(form.writer().apply(value)).orElseThrow())
                  .isEqualTo(value);
              if (value instanceof MessageNews news) {
                assertIsStored(MessageHistory.of(news));
              }
            });
  }

  private static void assertIsStored(MessageHistory history) {
    assertThat(MessageHistory.read(history.toJson()).orElseThrow()).isEqualTo(history);
    assertThat(history.isStuck(Instant.MIN)).isFalse();
  }

  /** FHIR JSON. */
  public static final class Json {
    private Json() {}

    public static void fuzzerTestOneInput(byte[] input) {
      fhir(input);
    }
  }

  /** FHIR XML, which differs from {@link Json} in its seeds. */
  public static final class Xml {
    private Xml() {}

    public static void fuzzerTestOneInput(byte[] input) {
      fhir(input);
    }
  }

  /** Events, alone and in streams. */
  public static final class Events {
    private Events() {}

    public static void fuzzerTestOneInput(byte[] input) {
      List<LetterStatusEvent> streamed =
          LetterEvents.open(new ByteArrayInputStream(input)).stream()
              .flatMap(item -> item.result().value().stream())
              .toList();
      LetterEvents.read(input)
          .value()
          .ifPresent(alone -> assertThat(streamed).containsExactly(alone));
      for (LetterStatusEvent event : streamed) {
        assertThat(LetterEvents.read(LetterEvents.toJson(event).getBytes(UTF_8)).orElseThrow())
            .isEqualTo(event);
        RoundTripTest.assertComesBack(FhirMappers.letterStatusChange(), event.data());
      }
    }
  }

  /** Callbacks, each signed, so that the reader gets past the signature. */
  public static final class Callbacks {
    private Callbacks() {}

    public static void fuzzerTestOneInput(byte[] input) {
      String body = new String(input, UTF_8);
      NotifyCallback callback =
          NotifyCallbacks.signedWith("app", "key")
              .read(body.getBytes(UTF_8), SignedCallback.ofBody("app", "key", body).signature());
      assertThat(callback.isAuthentic()).isTrue();
      assertThat(
              callback.items().size()
                  + callback.allProblems().size()
                  + callback.unknownItems().size())
          .isPositive();
      if (callback.allProblems().stream().noneMatch(Problem::isError)) {
        assertThat(NotifyCallbacks.readFromCheckedSender(callback.toJson().getBytes(UTF_8)).items())
            .isEqualTo(callback.items());
      }
      MessageHistory.ofEach(callback.items()).forEach(Fuzzing::assertIsStored);
      for (ChannelUpdate update : callback.updates()) {
        assertThat(NotifyCallbacks.readStored(NotifyCallbacks.toJson(update)).orElseThrow())
            .isEqualTo(update);
        assertThat(ChannelUpdate.presentStatus(List.of(update))).isEqualTo(update.toStatusChange());
      }
    }
  }

  /** Messages and batches. */
  public static final class Requests {
    private Requests() {}

    public static void fuzzerTestOneInput(byte[] input) {
      plain("Requests", input);
      NotifyMessages.readBatch(input)
          .value()
          .ifPresent(
              batch ->
                  assertThat(NotifyBatch.split("a", batch.messages()).get(0).messages())
                      .containsExactlyInAnyOrderElementsOf(batch.messages()));
      NotifyMessages.readMessage(input)
          .value()
          .ifPresent(
              message ->
                  assertThat(new NotifyBatch("a", List.of(message)).toBuilder().build().messages())
                      .containsExactly(message));
    }
  }

  /** Replies, and the advice that they give. */
  public static final class Replies {
    private Replies() {}

    public static void fuzzerTestOneInput(byte[] input) {
      plain("Replies", input);
      assertThat(NotifyResponse.of(502, input, null).advice())
          .isNotEqualTo(NotifyReply.Advice.SENT);
    }
  }

  /** A Digital Letter's acknowledgements. */
  public static final class Acknowledgements {
    private Acknowledgements() {}

    public static void fuzzerTestOneInput(byte[] input) {
      plain("Acknowledgements", input);
      DigitalLetterNews.readAcknowledgement(input, "trust")
          .value()
          .map(MessageHistory::of)
          .ifPresent(Fuzzing::assertIsStored);
    }
  }

  /** Stored histories of messages. */
  public static final class Histories {
    private Histories() {}

    public static void fuzzerTestOneInput(byte[] input) {
      plain("Histories", input);
    }
  }

  /** Daily reports. */
  public static final class Reports {
    private Reports() {}

    public static void fuzzerTestOneInput(byte[] input) {
      MessageHistory.ofEach(
              DigitalLetterNews.readReport(new ByteArrayInputStream(input))
                  .flatMap(row -> row.value().stream())
                  .toList())
          .forEach(Fuzzing::assertIsStored);
    }
  }
}
