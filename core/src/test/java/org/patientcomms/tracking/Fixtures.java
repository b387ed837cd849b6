package org.patientcomms.tracking;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Synthetic events. The verdicts of the cases are model-labelled. */
public final class Fixtures {

  public static final String SOURCE = "/data-plane/supplier-api/example";

  /** An event with the verdict that it should get, and any codes that it must or must not get. */
  public record EventCase(
      String name,
      String input,
      boolean isValid,
      List<String> paths,
      List<String> rule,
      List<String> warns,
      List<String> silent) {
    @Override
    public String toString() {
      return name;
    }
  }

  private Fixtures() {}

  public static List<EventCase> cases() {
    return new String(bytes("/conformance/events.jsonl"), UTF_8)
        .lines()
        .map(JsonMapper.shared()::readTree)
        .map(
            row ->
                new EventCase(
                    row.get("name").asString(),
                    row.get("input").asString(),
                    row.get("expect").asString().equals("valid"),
                    texts(row.path("path")),
                    texts(row.path("rule")),
                    texts(row.path("warns")),
                    texts(row.path("silent"))))
        .toList();
  }

  private static List<String> texts(JsonNode oneOrMany) {
    return oneOrMany.isString()
        ? List.of(oneOrMany.asString())
        : oneOrMany.values().stream().map(JsonNode::asString).toList();
  }

  public static byte[] bytes(String resource) {
    try (InputStream in = Fixtures.class.getResourceAsStream(resource)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] gzip(String text) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream member = new GZIPOutputStream(packed)) {
      member.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  public static LetterStatusChange.Builder change(LetterStatus status) {
    return LetterStatusChange.builder()
        .domainId("ltr-1")
        .status(status)
        .origin(
            LetterStatusChange.Origin.of(
                "letter-rendering", "/data-plane/a", "client/1/letter-request/2", "e1"))
        .specificationId("c5")
        .billingRef("c5")
        .supplierId("example-print")
        .groupId("recall");
  }

  /** Returns an event that follows from its arguments alone. */
  public static LetterStatusEvent event(LetterStatus status, int minute) {
    return LetterStatusEvent.builder()
        .source(SOURCE)
        .data(change(status).build())
        .time(Instant.parse("2026-03-09T09:00:00Z").plusSeconds(60L * minute))
        .id(UUID.nameUUIDFromBytes((status.name() + minute).getBytes(UTF_8)).toString())
        .traceParent("00-" + "1".repeat(32) + "-" + "2".repeat(16) + "-01")
        .build();
  }
}
