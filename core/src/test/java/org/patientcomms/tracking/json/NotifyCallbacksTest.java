package org.patientcomms.tracking.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.Problem;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.ReturnReason;
import org.patientcomms.tracking.ReturnedMail;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class NotifyCallbacksTest {

  private static final NotifyCallbacks READER = NotifyCallbacks.signedWith("app-1", "secret-key");
  private static final String ITEM =
      "{\"type\":\"ChannelStatus\",\"attributes\":{\"messageId\":\"Example0Message0Id000000001\",\"messageReference\":\"letter-41\",\"channel\":\"letter\",\"channelStatus\":\"failed\",\"timestamp\":\"2026-03-09T15:07:31.482+01:00\",\"cascadeType\":\"primary\",\"cascadeOrder\":1,\"retryCount\":0,\"supplierStatus\":\"permanent_failure\",\"channelFailureReasonCode\":\"CFR_1\",\"channelStatusDescription\":\"Quillfeather has died\"},\"links\":{\"message\":\"https://example.org/messages/1\"},\"meta\":{\"idempotencyKey\":\"key-1\"}}";

  /** Made with Python's hmac, for a body with the one item. */
  private static final String SIGNATURE =
      "40c6e92069a5d134fe1124cd9e44ebe72319c7f1d5a30b7f8dc9c222dc4a3f65";

  private static byte[] body(String... items) {
    return ("{\"data\":[" + String.join(",", items) + "]}").getBytes(UTF_8);
  }

  private static NotifyCallback signed(byte[] body) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec("app-1.secret-key".getBytes(UTF_8), "HmacSHA256"));
      return READER.read(body, HexFormat.of().formatHex(mac.doFinal(body)));
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns the item with some attributes set, written with single quotes for short. */
  private static String item(String attributes) {
    ObjectNode item = (ObjectNode) JsonMapper.shared().readTree(ITEM);
    item.withObject("attributes")
        .setAll(
            (ObjectNode) JsonMapper.shared().readTree("{" + attributes.replace('\'', '"') + "}"));
    return item.toString();
  }

  private static ChannelUpdate update(String attributes) {
    return signed(body(item(attributes))).updates().get(0);
  }

  private static List<String> faults(NotifyCallback callback) {
    return callback.problems().stream()
        .map(problem -> (problem.path() + " " + problem.rule()).strip())
        .toList();
  }

  @Test
  void anAuthenticCallbackGivesItsUpdatesAndPrintsNeitherKeyNorDescription() throws IOException {
    NotifyCallback callback =
        READER.read(new ByteArrayInputStream(body(ITEM)), " " + SIGNATURE.toUpperCase(Locale.ROOT));
    ChannelUpdate update = callback.updates().get(0);

    assertThat(callback.isAuthentic()).isTrue();
    assertThat(callback.problems()).isEmpty();
    assertThat(
            List.of(
                update.idempotencyKey(), update.messageReference(), update.timestamp().toString()))
        .containsExactly("key-1", "letter-41", "2026-03-09T14:07:31.482Z");
    assertThat(update.toStatusChange())
        .contains(
            LetterStatusChange.builder()
                .domainId(update.messageId())
                .status(LetterStatus.FAILED)
                .reasonCode("CFR_1")
                .build());
    assertThat(List.of(READER, callback, update).toString())
        .doesNotContain("secret", "Quillfeather", "letter-41");
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(strings = {"", "00", "not hex", SIGNATURE + "00", "sha256=" + SIGNATURE})
  void aMissingOrMalformedSignatureIsNotAuthentic(String signature) {
    assertThat(READER.read(body(ITEM), signature).isAuthentic()).isFalse();
  }

  @Test
  void anyChangeToTheBodyOrTheKeyGivesNoUpdateAndOnlyThatProblem() {
    List<NotifyCallback> forged =
        new ArrayList<>(
            List.of(NotifyCallbacks.signedWith("app-1", "other-key").read(body(ITEM), SIGNATURE)));
    for (int i = 0; i < body(ITEM).length; i++) {
      byte[] altered = body(ITEM);
      altered[i] ^= 1;
      forged.add(READER.read(altered, SIGNATURE));
    }

    assertThat(forged)
        .noneMatch(NotifyCallback::isAuthentic)
        .allMatch(
            callback ->
                callback.updates().isEmpty() && faults(callback).equals(List.of("signature")));
    assertThatIllegalArgumentException().isThrownBy(() -> NotifyCallbacks.signedWith("app-1", " "));
  }

  @Test
  void oneBadItemCostsOnlyItselfAndOtherTypesAreCounted() {
    NotifyCallback callback =
        signed(
            body(
                item("'messageId':'short','cascadeOrder':0"),
                "7",
                "{\"type\":\"MessageStatus\"}",
                ITEM,
                ITEM.replace("\"channel\":", "\"channel\":\"sms\",\"channel\":"),
                ITEM.replace("ChannelStatus", "channelstatus"),
                ITEM));

    assertThat(callback.updates()).hasSize(2);
    assertThat(callback.passedOver()).isEqualTo(1);
    assertThat(faults(callback))
        .containsExactly(
            "data[0].attributes.messageId format",
            "data[0].attributes.cascadeOrder format",
            "data[1] type",
            "data[4].attributes.channel duplicate-key",
            "data[5].type fixed-value");
  }

  @Test
  void noNumberOfProblemsHidesAnUpdateOrAnError() {
    String warned = String.join(",", Collections.nCopies(300, item("'cascadeType':'tertiary'")));

    assertThat(signed(body("7,".repeat(20_000) + ITEM)).updates()).hasSize(1);
    assertThat(faults(signed(body(warned, "7"))))
        .hasSize(101)
        .startsWith("data[300] type")
        .endsWith("too-many-problems");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"data":[]}  | data required
      []           | data required
      {"data":[    | syntax
      """)
  void anAuthenticBodyWithNoItemsSaysSo(String body, String fault) {
    NotifyCallback callback = signed(body.getBytes(UTF_8));

    assertThat(callback.isAuthentic()).isTrue();
    assertThat(faults(callback)).containsExactly(fault);
  }

  @Test
  void anEndlessStreamIsGivenUpAtTheLimit() throws IOException {
    InputStream endless =
        new java.io.SequenceInputStream(
            Collections.enumeration(
                Stream.generate(() -> new ByteArrayInputStream(new byte[1 << 20]))
                    .limit(20)
                    .toList()));

    assertThat(faults(READER.read(endless, SIGNATURE))).containsExactly("limit");
    assertThat(endless.read()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "letter, sending, pending_virus_check, PENDING",
    "letter, created, , PENDING",
    "letter, sending, , PENDING",
    "letter, sending, accepted, ACCEPTED",
    "letter, sending, received, DISPATCHED",
    "letter, delivered, , DISPATCHED",
    "letter, delivered, something_new, DISPATCHED",
    "letter, failed, cancelled, CANCELLED",
    "letter, sending, validation_failed, FAILED",
    "letter, sending, virus_scan_failed, FAILED",
    "letter, sending, technical_failure, FAILED",
    "letter, delivered, permanent_failure, FAILED",
    "letter, failed, , FAILED",
    "letter, skipped, , ",
    "letter, sending, printed, PRINTED",
    "letter, delivered, delivered, DELIVERED",
    "letter, delivered, returned, RETURNED",
    "letter, failed, rejected, REJECTED",
    "letter, failed, enclosed, FAILED",
    "letter, delivered, sent, DISPATCHED",
    "letter, stale_pds, unknown, PENDING",
    "letter, paused, , ",
    "sms, delivered, , "
  })
  void theSuppliersStatusDecidesWhereItIsKnown(
      String channel, String status, String supplier, LetterStatus expected) {
    ChannelUpdate update =
        update(
            "'channel':'"
                + channel
                + "','channelStatus':'"
                + status
                + "','supplierStatus':"
                + (supplier == null ? "null" : "'" + supplier + "'"));

    assertThat(update.toStatusChange().map(LetterStatusChange::status))
        .isEqualTo(Optional.ofNullable(expected));
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-09t14:07:31z, 2026-03-09T14:07:31Z",
    "2026-03-09T23:30:00-23:59, 2026-03-10T23:29:00Z",
    "2016-12-31T23:59:60Z, 2016-12-31T23:59:59.999999999Z",
    "2026-03-09T14:07:31, ",
    "2026-02-30T14:07:31Z, ",
    "2026-03-09, ",
    "9999-12-31T23:59:59-01:00, "
  })
  void aTimestampIsAnyOfRfc3339s(String text, Instant expected) {
    assertThat(
            signed(body(item("'timestamp':'" + text + "'"))).updates().stream()
                .findFirst()
                .map(ChannelUpdate::timestamp))
        .isEqualTo(Optional.ofNullable(expected));
  }

  @Test
  void unknownCodesAndMembersAreKeptAndStored() {
    String item =
        item("'supplierStatus':'lost','cost':'@'")
            .replace("\"@\"", "1.50")
            .replace("{\"type\"", "{\"id\":7,\"type\"");
    NotifyCallback callback = signed(("{\"page\":1,\"data\":[" + item + "]}").getBytes(UTF_8));
    ChannelUpdate update = callback.updates().get(0);

    assertThat(faults(callback)).containsExactly("data[0].attributes.supplierStatus code");
    assertThat(update.supplierStatus()).contains("lost");
    assertThat(update.unknownMembers().json())
        .isEqualTo("{\"attributes\":{\"cost\":1.50},\"id\":7}");
    assertThat(callback.unknownMembers().names()).containsExactly("page");
    assertThat(NotifyCallbacks.readStored(NotifyCallbacks.toJson(update)).orElseThrow())
        .isEqualTo(update);
  }

  @ParameterizedTest
  @CsvSource({
    "permanent_failure, accepted, FAILED",
    "cancelled, pending_virus_check, CANCELLED",
    "technical_failure, cancelled, CANCELLED",
    "technical_failure, received, DISPATCHED",
    "received, permanent_failure, FAILED",
    "received, accepted, DISPATCHED"
  })
  void anEndingStandsAndShortOfOneTheFurthestStatusWins(
      String first, String second, LetterStatus expected) {
    List<ChannelUpdate> updates =
        List.of(
            update("'supplierStatus':'" + first + "','timestamp':'2026-03-09T09:00:00Z'"),
            update(
                "'channelStatus':'sending','supplierStatus':'"
                    + second
                    + "','timestamp':'2026-03-09T10:00:00Z'"));

    assertThat(ChannelUpdate.presentStatus(updates).map(LetterStatusChange::status))
        .contains(expected);
  }

  @Test
  void thePresentStatusIsTheSameInAnyOrderAndWithAnyRepeats() {
    List<ChannelUpdate> updates =
        new ArrayList<>(
            List.of(
                update(
                    "'supplierStatus':'technical_failure','timestamp':'2026-03-09T12:00:00+05:00'"),
                update("'supplierStatus':'accepted','timestamp':'2026-03-09T09:00:00Z'"),
                update("'supplierStatus':'received','timestamp':'2026-03-09T10:00:00+01:00'"),
                update("'channel':'sms','timestamp':'2026-03-10T09:00:00Z'")));
    Random random = new Random(1);

    for (int i = 0; i < 50; i++) {
      updates.add(updates.get(random.nextInt(updates.size())));
      Collections.shuffle(updates, random);
      assertThat(ChannelUpdate.presentStatus(updates).map(LetterStatusChange::status))
          .contains(LetterStatus.DISPATCHED);
    }
    assertThat(ChannelUpdate.presentStatus(List.of())).isEmpty();
    assertThat(
            ChannelUpdate.presentStatus(
                List.of(
                    update("'channelStatus':'skipped','supplierStatus':null"),
                    update("'channelStatus':'created','supplierStatus':null"))))
        .isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                ChannelUpdate.presentStatus(
                    List.of(updates.get(0), update("'messageId':'" + "x".repeat(27) + "'"))));
  }

  @Test
  void aFallbackLetterThatHasOnlyBeenCreatedHasNoStatus() {
    assertThat(
            update("'channelStatus':'created','supplierStatus':null,'cascadeOrder':2")
                .toStatusChange())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"validation_failed, validation_failed", "printed, "})
  void aFailureWithNoCodeHasTheSuppliersStatusIfThatNamesOne(String supplier, String reason) {
    assertThat(
            update("'channelFailureReasonCode':null,'supplierStatus':'" + supplier + "'")
                .toStatusChange()
                .orElseThrow()
                .reasonCode())
        .isEqualTo(Optional.ofNullable(reason));
  }

  @Test
  void aRepeatThatIsStampedLaterIsNoLaterStep() {
    assertThat(
            ChannelUpdate.presentStatus(
                    List.of(
                        update("'timestamp':'2026-03-09T09:00:00Z'"),
                        update("'supplierStatus':'received','timestamp':'2026-03-09T10:00:00Z'"),
                        update("'timestamp':'2026-03-09T11:00:00Z'")))
                .map(LetterStatusChange::status))
        .contains(LetterStatus.DISPATCHED);
  }

  @Test
  void itemsOfEveryTypeAreReadWhileUpdatesAndTheirProblemsAreOnlyTheChannels() throws IOException {
    String returned =
        item("'reason':'R09','reasonText':'Deceased'").replace("ChannelStatus", "ReturnedMail");
    byte[] body =
        body(returned, "{\"type\":\"MessageStatus\"}", "{\"type\":\"TemplateStatus\"}", ITEM);
    NotifyCallback callback = NotifyCallbacks.readFromCheckedSender(new ByteArrayInputStream(body));

    assertThat(callback.items()).hasExactlyElementsOfTypes(ReturnedMail.class, ChannelUpdate.class);
    assertThat(((ReturnedMail) callback.items().get(0)).toStatusChange().returnReason())
        .contains(ReturnReason.R09);
    assertThat(callback.unknownItems())
        .extracting(item -> item.string("type").orElseThrow())
        .containsExactly("TemplateStatus");
    assertThat(callback.allProblems())
        .extracting(Problem::path)
        .containsExactly("data[1].attributes", "data[1].meta");
    assertThat(
            List.of(callback.updates().size(), callback.problems().size(), callback.passedOver()))
        .containsExactly(1, 0, 3);
    assertThat(READER.read(body, null).items()).isEmpty();
  }
}
