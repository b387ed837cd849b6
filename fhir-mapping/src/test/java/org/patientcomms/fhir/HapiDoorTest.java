package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.patientcomms.fhir.Samples.faults;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.model.api.annotation.Child;
import ca.uhn.fhir.model.api.annotation.ResourceDef;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.CommunicationRequest;
import org.hl7.fhir.r4.model.Organization;
import org.hl7.fhir.r4.model.Patient;
import org.hl7.fhir.r4.model.Reference;
import org.hl7.fhir.r4.model.Resource;
import org.hl7.fhir.r4.model.StringType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import tools.jackson.databind.JsonNode;

class HapiDoorTest {

  private final FhirMapper<LetterRequest, CommunicationRequest> mapper =
      FhirMappers.letterRequest();
  private final LetterRequest letter = mapper.read(Samples.letter()).orElseThrow();

  @ParameterizedTest
  @MethodSource("org.patientcomms.fhir.Case#sound")
  void readingLeavesEveryFieldOfTheArgumentAsItWas(Case sound) {
    assertUntouched(sound.mapper(), sound);
  }

  private static <T, R extends Resource> void assertUntouched(FhirMapper<T, R> mapper, Case sound) {
    R resource = mapper.toFhir(mapper.read(sound.input()).orElseThrow());
    Object before = fields(resource);

    assertThat(mapper.fromFhir(resource).isValid()).isTrue();

    assertThat(fields(resource)).isEqualTo(before);
  }

  /** Shows even the empty objects and lists that HAPI's getters leave behind. */
  private static Object fields(Object object) {
    if (object instanceof List<?> list) {
      return list.stream().map(HapiDoorTest::fields).toList();
    }
    if (!(object instanceof org.hl7.fhir.instance.model.api.IBase)) {
      return object instanceof byte[] bytes ? Arrays.toString(bytes) : String.valueOf(object);
    }
    Map<String, Object> values = new TreeMap<>();
    for (Field field :
        org.apache.commons.lang3.reflect.FieldUtils.getAllFieldsList(object.getClass())) {
      try {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          values.put(field.toString(), fields(field.get(object)));
        }
      } catch (IllegalAccessException e) {
        throw new LinkageError(field.toString(), e);
      }
    }
    return values;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "letter-every-element",
        "letter-contained-all",
        "letter-leap-second",
        "letter-primitive-extensions",
        "letter-versioned-references",
        "letter-null-in-primitive-array"
      })
  void whatHapiParsedGivesTheSameRecordAsItsText(String name) {
    String text = Case.named(name).input();

    assertThat(mapper.fromFhir(Samples.hapi(false).parseResource(CommunicationRequest.class, text)))
        .isEqualTo(mapper.read(text));
  }

  @Test
  void theSameFaultsAreFoundAtTheSamePaths() {
    CommunicationRequest resource = mapper.toFhir(letter);
    resource.getSubject().getIdentifier().setValue("9990548600");
    resource.setRequester(null).addNote().setAuthor(new StringType("Desk"));

    assertThat(faults(mapper.fromFhir(resource)))
        .containsExactlyInAnyOrder(
            tuple("CommunicationRequest.subject.identifier.value", "nhs-number"),
            tuple("CommunicationRequest.requester", "required"),
            tuple("CommunicationRequest.note[0].text", "required"));
  }

  @Test
  void theEmptyObjectsThatGettersLeaveAreNotThere() {
    CommunicationRequest resource = mapper.toFhir(letter);
    assertThat(
            List.of(
                resource.getNoteFirstRep(),
                resource.getOccurrencePeriod(),
                resource.getText(),
                resource.getPriorityElement()))
        .allMatch(org.hl7.fhir.r4.model.Base::isEmpty);
    resource.getText().getDiv();

    assertThat(mapper.fromFhir(resource).orElseThrow()).isEqualTo(letter);
  }

  @Test
  void eachResourceIsFresh() {
    mapper.toFhir(letter).getSubject().setDisplay("Changed");

    assertThat(mapper.toFhir(letter).getSubject().hasDisplay()).isFalse();
  }

  @Test
  void anIdWithItsTypeAndVersionIsTakenApart() {
    CommunicationRequest resource = mapper.toFhir(letter);
    resource.setId("https://example.org/CommunicationRequest/a/_history/2");

    JsonNode written = Samples.json(mapper.toJson(mapper.fromFhir(resource).orElseThrow()));

    assertThat(List.of(written.at("/id").asString(), written.at("/meta/versionId").asString()))
        .containsExactly("a", "2");
  }

  @Test
  void aReferenceThatHoldsAnObjectGetsItsAddress() {
    CommunicationRequest resource = mapper.toFhir(letter);
    Organization contained = new Organization().setName("Ward");
    resource.addContained(contained.setId("ward"));
    resource
        .setSender(new Reference(contained))
        .setRequester(new Reference(new Organization().setId("trust")));

    LetterRequest read = mapper.fromFhir(resource).orElseThrow();

    assertThat(read.sender()).contains(Ref.of("#ward"));
    assertThat(read.requester()).isEqualTo(Ref.of("Organization/trust"));
  }

  @Test
  void aReferenceToAnObjectWithoutAnIdIsAProblemAndNotALoss() {
    CommunicationRequest resource =
        mapper.toFhir(letter).setSender(new Reference(new Organization().setName("Ward")));

    assertThat(faults(mapper.fromFhir(resource)))
        .containsExactly(tuple("CommunicationRequest.sender", "hapi-object"));
    assertThat(resource.hasContained()).isFalse();
  }

  @ResourceDef(name = "Patient")
  static class LocalPatient extends Patient {
    private static final long serialVersionUID = 1L;

    @Child(name = "ward")
    StringType ward = new StringType("West");
  }

  @Test
  void aSubclassWithItsOwnElementsIsAProblemAndNotALoss() {
    assertThat(faults(FhirMappers.resource(Patient.class).fromFhir(new LocalPatient())))
        .containsExactly(tuple("Patient", "hapi-object"));
  }

  @Test
  void aResourceThatHoldsItselfMeetsTheDepthLimit() {
    Bundle bundle = new Bundle().setType(Bundle.BundleType.COLLECTION);
    bundle.addEntry().setResource(bundle);

    assertThat(faults(FhirMappers.letterSubmission().fromFhir(bundle)))
        .containsExactly(tuple("", "limit"));
  }

  @Test
  void ourSubmissionSurvivesHapisDefaultParserAndEncoder() {
    var submissions = FhirMappers.letterSubmission();
    LetterSubmission submission =
        Samples.submission().addContext(Samples.patient("imogen", Samples.IMOGEN)).build();
    var defaults = FhirContext.forR4Cached().newJsonParser();

    Bundle parsed =
        defaults.parseResource(
            Bundle.class, defaults.encodeResourceToString(submissions.toFhir(submission)));

    assertThat(submissions.fromFhir(parsed).orElseThrow()).isEqualTo(submission);
  }

  @Test
  void aBinaryKeepsAnIdThatHapisDefaultParserReplacedWithItsFullUrl() {
    String text =
        Case.named("letter-bundle-urn-uuid")
            .input()
            .replace("pdf-41", "5f0c2a03-7b1d-4c3e-9a55-0d6e8f1b24c3");

    Bundle parsed = FhirContext.forR4Cached().newJsonParser().parseResource(Bundle.class, text);

    assertThat(FhirMappers.letterSubmission().fromFhir(parsed))
        .isEqualTo(FhirMappers.letterSubmission().read(text));
  }
}
