package org.example.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.fhir.internal.forms.FhirForms;
import org.patientcomms.jackson.internal.Forms;
import org.patientcomms.jackson.internal.PlainCatalogue;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

class OpenApiTest {

  @ParameterizedTest
  @ValueSource(strings = {"openapi_3_0", "openapi_3_1"})
  void everyRecordShowsItsJsonWithAnExampleThatItsReaderAccepts(String version) throws Exception {
    try (ConfigurableApplicationContext context =
        SpringApplication.run(
            Application.class,
            "--server.port=0",
            "--server.address=127.0.0.1",
            "--logging.level.root=error",
            "--springdoc.api-docs.version=" + version)) {
      JsonNode schemas =
          new ObjectMapper()
              .readTree(
                  URI.create(
                          "http://127.0.0.1:"
                              + context.getEnvironment().getProperty("local.server.port")
                              + "/v3/api-docs")
                      .toURL()
                      .openStream())
              .at("/components/schemas");

      assertThat(schemas.toString()).doesNotContain("extras", "unknownMembers");
      assertThat(schemas.at("/Everything/properties/patient/type").asText()).isEqualTo("string");
      assertThat(schemas.at("/Ref/properties/reference/type").asText()).isEqualTo("string");
      assertThat(Forms.all())
          .filteredOn(
              form -> FhirForms.isResource(form.type()) || PlainCatalogue.ALL.contains(form))
          .isNotEmpty()
          .allSatisfy(
              form -> {
                JsonNode schema = schemas.path(form.type().getSimpleName());
                assertThat(form.reader().apply(schema.path("example").toString()).problems())
                    .as("%s", form.type())
                    .isEmpty();
                assertThat(
                        form.type() == FhirResource.class
                            || describes(schema, schema.get("example")))
                    .as("%s", form.type())
                    .isTrue();
              });
    }
  }

  /** Whether each member is named, with its type, wherever the schema goes that deep. */
  private static boolean describes(JsonNode schema, JsonNode value) {
    if (schema.has("anyOf")) {
      return schema.get("anyOf").valueStream().anyMatch(one -> describes(one, value));
    }
    return schema
            .path("type")
            .asText()
            .replace("integer", "number")
            .equalsIgnoreCase(value.getNodeType().name())
        && (!value.isArray()
            || value.valueStream().allMatch(item -> describes(schema.path("items"), item)))
        && (!schema.has("properties")
            || value
                .propertyStream()
                .allMatch(
                    member ->
                        describes(
                            schema.get("properties").path(member.getKey()), member.getValue())));
  }
}
