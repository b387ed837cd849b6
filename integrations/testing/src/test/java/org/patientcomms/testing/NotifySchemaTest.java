package org.patientcomms.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.sessions.JqwikSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.patientcomms.notify.NotifyBatch;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyMessages;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Holds what we write to Notify's own OpenAPI document, which is not ours to copy. */
@EnabledIfSystemProperty(named = "published.dir", matches = ".+")
class NotifySchemaTest {

  private static Schema schemaOf(String name) throws IOException {
    JsonNode api =
        JsonMapper.shared()
            .readTree(
                Files.readString(
                    Path.of(
                        System.getProperty("published.dir"),
                        "nhs-messages",
                        "communications-manager.json")));
    ObjectNode schema =
        JsonMapper.shared().createObjectNode().put("$ref", "#/components/schemas/" + name);
    schema.putObject("components").set("schemas", api.at("/components/schemas"));
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(schema);
  }

  private static <T> List<T> sample(Supplier<Arbitrary<T>> values) {
    List<T> sample = new ArrayList<>();
    JqwikSession.run("1", () -> values.get().sampleStream().limit(300).forEach(sample::add));
    return sample;
  }

  private static void assertPasses(String name, Stream<String> documents) throws IOException {
    Schema schema = schemaOf(name);
    assertThat(documents)
        .isNotEmpty()
        .allSatisfy(
            json -> assertThat(schema.validate(JsonMapper.shared().readTree(json))).isEmpty());
    assertThat(schema.validate(JsonMapper.shared().readTree("{\"data\":{\"type\":\"Other\"}}")))
        .isNotEmpty();
  }

  @Test
  void everyMessageAndItsSampleReplyPass() throws IOException {
    List<NotifyMessage> messages = sample(Generators::notifyMessages);

    assertPasses("CreateMessage", messages.stream().map(NotifyMessages::toJson));
    assertPasses(
        "MessageCreated",
        messages.stream().map(message -> NotifySamples.created(message, Instant.EPOCH)));
  }

  @Test
  void everyBatchAndItsSampleReplyPass() throws IOException {
    List<NotifyBatch> batches = sample(Generators::notifyBatches);

    assertPasses("CreateMessageBatch", batches.stream().map(NotifyMessages::toJson));
    assertPasses("MessageBatch", batches.stream().map(NotifySamples::created));
  }
}
