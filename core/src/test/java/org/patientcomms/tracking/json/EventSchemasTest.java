package org.patientcomms.tracking.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.patientcomms.tracking.Fixtures;
import org.patientcomms.tracking.Fixtures.EventCase;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusEvent;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class EventSchemasTest {

  /** The cases on which a schema and the reader differ, each with its reason. */
  private static final Map<String, String> INEXPRESSIBLE =
      Map.of(
          "draft-versions-disagree", "a schema cannot compare dataschemaversion with dataschema",
          "current-versions-disagree", "the same",
          "current-duplicate-key", "a schema sees only one of two equal keys");

  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);
  private static final List<Schema> SCHEMAS =
      Stream.of(LetterStatusEvent.Format.values())
          .flatMap(
              format ->
                  EventSchemas.statuses(format).stream()
                      .map(status -> REGISTRY.getSchema(EventSchemas.jsonSchema(format, status))))
          .toList();

  @Test
  void exactlyOneSchemaAcceptsEachEventThatTheReaderDoesAndNoneAcceptsTheRest() {
    assertThat(SCHEMAS).hasSize(23);
    assertThat(
            Fixtures.cases().stream()
                .filter(each -> !each.name().contains("-syntax-"))
                .filter(
                    each -> matches(each) != (LetterEvents.read(each.input()).isValid() ? 1 : 0))
                .map(EventCase::name))
        .containsExactlyInAnyOrderElementsOf(INEXPRESSIBLE.keySet());
  }

  private static long matches(EventCase each) {
    JsonNode event = JsonMapper.shared().readTree(each.input());
    return SCHEMAS.stream().filter(schema -> schema.validate(event).isEmpty()).count();
  }

  @Test
  void theCurrentFormatHasNoSchemaForDestroyed() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                EventSchemas.jsonSchema(LetterStatusEvent.Format.CURRENT, LetterStatus.DESTROYED));
  }

  @Test
  void everyReferenceInTheAsyncApiDocumentLeadsSomewhere() {
    JsonNode document = JsonMapper.shared().readTree(EventSchemas.asyncApi());

    assertThat(document.findValuesAsString("$ref"))
        .hasSize(25)
        .noneMatch(ref -> document.at(ref.substring(1)).isMissingNode());
  }

  @Test
  @EnabledIfSystemProperty(named = "asyncapi.schema", matches = ".+")
  void theAsyncApiDocumentPassesAsyncApisOwnSchema() throws IOException {
    Schema official =
        REGISTRY.getSchema(Files.readString(Path.of(System.getProperty("asyncapi.schema"))));

    assertThat(official.validate(JsonMapper.shared().readTree(EventSchemas.asyncApi()))).isEmpty();
    assertThat(
            official.validate(
                JsonMapper.shared()
                    .readTree(EventSchemas.asyncApi().replace("\"receive\"", "\"listen\""))))
        .isNotEmpty();
  }
}
