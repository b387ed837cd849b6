package org.patientcomms.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.LongStream;
import org.patientcomms.internal.identity.NhsNumberFormat;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.notify.NotifyBatch;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyMessages;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;

/** The documents that are timed. */
final class Inputs {

  private Inputs() {}

  static String request(String name) {
    try (InputStream in =
        requireNonNull(Inputs.class.getResourceAsStream("/typical-" + name + ".json"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a batch with as many messages as Notify allows, in nearly as many bytes. */
  static byte[] fullBatch() {
    NotifyMessage.Builder message = NotifyMessage.builder().routingPlan(new UUID(1, 1));
    List<NotifyMessage> messages =
        LongStream.iterate(9_990_000_000L, number -> number + 1)
            .mapToObj(Long::toString)
            .filter(NhsNumberFormat::isSound)
            .limit(45_000)
            .map(
                number ->
                    message
                        .patient(new NhsNumber(number))
                        .reference("r" + number.substring(3))
                        .personalise("clinic", "Eye")
                        .build())
            .toList();
    return NotifyMessages.toJson(
            NotifyBatch.builder().reference("recall").messages(messages).build())
        .getBytes(UTF_8);
  }

  static byte[] event(LetterStatusEvent.Format format) {
    String request =
        "customer/9be7bd7d-5fb3-4f34-a6dd-1a23f1d9f583/letter-request/fb70d62d-2ef9-437c-a172-9668e8b07e19";
    LetterStatusChange.Builder change =
        LetterStatusChange.builder().domainId("ltr-4c906f1c86").status(LetterStatus.DISPATCHED);
    if (format == LetterStatusEvent.Format.DRAFT) {
      change.sourceSubject(request);
    } else {
      change
          .origin(
              LetterStatusChange.Origin.of(
                  "letter-rendering",
                  "/data-plane/letter-rendering/example/test",
                  request,
                  "65e3f4d0-5df1-40ff-aaa8-69656bd18790"))
          .specificationId("spec-c5-mono")
          .billingRef("bill-0417")
          .supplierId("example-print-co")
          .groupId("clinic-a_recall_tmpl-7");
    }
    return LetterEvents.toJson(
            LetterStatusEvent.builder()
                .format(format)
                .source("/data-plane/supplier-api/example/test/letters")
                .time(Instant.parse("2026-03-09T14:07:31.482Z"))
                .data(change.build())
                .build())
        .getBytes(UTF_8);
  }
}
