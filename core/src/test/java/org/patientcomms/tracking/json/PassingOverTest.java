package org.patientcomms.tracking.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.Result;
import org.patientcomms.tracking.Fixtures;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusEvent;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** An item is passed over only if it is shown to be something else. */
class PassingOverTest {

  private static final JsonMapper JSON = JsonMapper.shared();
  private static final LetterStatusEvent EVENT = Fixtures.event(LetterStatus.PRINTED, 1);
  private static final String LETTER = LetterEvents.toJson(EVENT);
  private static final String KAFKA = "{\"topic\":\"t\",\"partition\":0,\"offset\":1,%s}";
  private static final String OTHER =
      "{\"specversion\":\"1.0\",\"id\":\"1\",\"source\":\"s\",\"type\":\"org.example.sent\",%s}";
  private static final String BRIDGE =
      "{\"detail-type\":\"Booked\",\"source\":\"org.example\",\"detail\":%s}";

  /**
   * Each way to carry a text. Those that begin with a star must be unpacked; the rest may be
   * refused.
   */
  private static final List<String> CARRIERS =
      List.of(
          "*{\"records\":[{\"messageId\":\"m\",\"body\":TEXT}]}",
          "*{\"records\":[{\"sns\":{\"type\":\"Notification\",\"message\":TEXT}}]}",
          "*{\"records\":[{\"recordId\":\"1\",\"data\":BASE64}]}",
          "*{\"errorCode\":\"x\",\"rawData\":BASE64}",
          "*[{\"sequenceNumber\":\"1\",\"data\":GZIP}]",
          "*{\"message\":\"a note\",\"body\":TEXT}",
          "*" + KAFKA.formatted("\"payload\":TEXT"),
          "*" + KAFKA.formatted("\"payload\":VALUE"),
          "*" + KAFKA.formatted("\"value\":PREFIXED"),
          BRIDGE.formatted("VALUE"),
          BRIDGE.formatted("{\"inner\":[TEXT]}"),
          KAFKA.formatted("\"message\":TEXT"),
          KAFKA.formatted("\"key\":BASE64"),
          OTHER.formatted("\"data\":VALUE"),
          OTHER.formatted("\"data\":TEXT"),
          OTHER.formatted("\"data_base64\":BASE64"),
          OTHER.formatted("\"data_base64\":GZIP"),
          OTHER.formatted("\"data\":{\"inner\":PREFIXED}"));

  private static String carry(String carrier, String text) {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, String> forms =
        Map.of(
            "VALUE",
            text,
            "TEXT",
            JSON.writeValueAsString(text),
            "BASE64",
            base64(text),
            "PREFIXED",
            base64("\0\0\0\0\7" + text),
            "GZIP",
            JSON.writeValueAsString(zipped.toByteArray()));
    return Pattern.compile(String.join("|", forms.keySet()))
        .matcher(carrier.replace("*", ""))
        .replaceFirst(form -> Matcher.quoteReplacement(forms.get(form.group())));
  }

  private static String base64(String text) {
    return JSON.writeValueAsString(text.getBytes(UTF_8));
  }

  private static List<StreamedEvent> read(String stream) {
    return LetterEvents.open(new ByteArrayInputStream(stream.getBytes(UTF_8))).stream().toList();
  }

  /** Returns the event as Lambda gives it in Kafka's binary mode. */
  private static String binary(String event, String value) {
    List<Map<String, int[]>> headers =
        JSON.readTree(event)
            .propertyStream()
            .filter(member -> !member.getKey().matches("data|datacontenttype"))
            .map(
                member ->
                    Map.of("ce_" + member.getKey(), member.getValue().asString().chars().toArray()))
            .toList();
    return KAFKA.formatted(
        "\"headers\":" + JSON.writeValueAsString(headers) + ",\"value\":" + value);
  }

  @Test
  void aLettersEventIsReadOrReportedHoweverItIsCarried() {
    for (String inner : CARRIERS) {
      isReadOrReported(List.of(inner));
      for (String middle : CARRIERS) {
        isReadOrReported(List.of(inner, middle));
        CARRIERS.forEach(outer -> isReadOrReported(List.of(inner, middle, outer)));
      }
    }
  }

  private static void isReadOrReported(List<String> carriers) {
    String stream = LETTER;
    for (String carrier : carriers) {
      stream = carry(carrier, stream);
    }

    assertThat(read(stream))
        .as("%s", carriers)
        .singleElement()
        .satisfies(
            item -> {
              if (item.result().isValid()
                  || carriers.stream().allMatch(carrier -> carrier.startsWith("*"))) {
                assertThat(item.result().value()).contains(EVENT);
              }
            });
  }

  @Test
  void aDamagedTypeIsReportedIfTheSchemaOrTheDataIsALetters() {
    String misspelt = LETTER.replace("supplier-api.letter.", "suplier-api.letter.");

    assertThat(
            List.of(
                misspelt,
                misspelt.replace("dataschema", "schema"),
                LETTER.replace("\"uk.nhs", "\" uk.nhs")))
        .allSatisfy(
            event ->
                assertThat(read(event))
                    .singleElement()
                    .matches(item -> item.result().problems().get(0).path().equals("type")));
  }

  @Test
  void binaryModeIsReadWholeAndIsNoTombstoneWithoutItsValue() {
    String data = JSON.readTree(LETTER).get("data").toString();

    assertThat(
            List.of(
                binary(LETTER, base64(data)),
                binary(LETTER, base64("\0\0\0\0\7" + data)),
                binary(LETTER, base64(LETTER))))
        .allSatisfy(
            record ->
                assertThat(read(record))
                    .map(item -> item.result().orElseThrow())
                    .containsExactly(EVENT));
    assertThat(List.of(binary(LETTER, "null"), binary(LETTER, base64("{"))))
        .allSatisfy(
            record ->
                assertThat(read(record))
                    .map(item -> item.result().isValid())
                    .containsExactly(false));
  }

  @Test
  void anEventWhoseDataIsInBase64IsToldThatOnlyDataIsRead() {
    ObjectNode event = (ObjectNode) JSON.readTree(LETTER);
    event.put("data_base64", event.remove("data").toString().getBytes(UTF_8));

    assertThat(LetterEvents.read(event.toString()).problems())
        .singleElement()
        .asString()
        .startsWith("error at data: is required: only data is read, and not data_base64");
  }

  @Test
  void whatIsShownToBeSomethingElseIsPassedOverAndCounted() {
    String other =
        OTHER.formatted("\"data\":{\"about\":\"" + EVENT.type() + "\",\"status\":\"PRINTED\"}");

    assertThat(
            List.of(
                other,
                binary(other, base64("not JSON")),
                binary(other, "null"),
                KAFKA.formatted("\"key\":\"ltr-1\",\"ts\":1,\"payload\":null"),
                BRIDGE.formatted("{\"slot\":3}")))
        .allSatisfy(
            stream -> {
              LetterEventReader reader =
                  LetterEvents.open(new ByteArrayInputStream(stream.getBytes(UTF_8)));
              assertThat(reader.stream()).isEmpty();
              assertThat(reader.passedOver()).isOne();
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"Type":"SubscriptionConfirmation","Message":"confirm"} | someone must act
      ["software.amazon.payloadoffloading.PayloadS3Pointer",{"s3BucketName":"b","s3Key":"k"}] | the body is elsewhere
      {"s3BucketName":"b","s3Key":"k"} | the body is elsewhere
      """)
  void aMessageThatNeedsActionIsOneErrorWithItsId(String body, String words) {
    assertThat(read(carry(CARRIERS.get(0), body)))
        .singleElement()
        .satisfies(
            item -> {
              assertThat(item.sqsMessageId()).contains("m");
              assertThat(item.result().problems().toString()).contains(words);
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"myExt\":\"a\"",
        "\"count\":2147483648",
        "\"share\":0.5",
        "\"data_base64\":\"e30=\""
      })
  void whatCloudEventsForbidsIsKeptWithAWarningButCannotBeAdded(String member) {
    Result<LetterStatusEvent> read = LetterEvents.read("{" + member + "," + LETTER.substring(1));

    assertThat(read.problems())
        .singleElement()
        .asString()
        .startsWith("warning")
        .contains("CloudEvents SDK");
    assertThat(LetterEvents.toJson(read.orElseThrow().toBuilder().build())).contains(member);
    assertThatThrownBy(
            () -> EVENT.toBuilder().unknownMembers(new JsonMembers("{" + member + "}")).build())
        .hasMessageContaining("CloudEvents SDK");
  }

  @Test
  void aBuilderRefusesASourceOrARateThatCloudEventsForbids() {
    assertThat(
            List.of(
                EVENT.toBuilder().source("/data-plane/supplier-api/a b"),
                EVENT.toBuilder().sampledRate(1L << 31)))
        .allSatisfy(
            builder -> assertThatThrownBy(builder::build).hasMessageContaining("CloudEvents SDK"));
  }
}
