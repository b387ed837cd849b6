package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;

import ca.uhn.fhir.context.FhirContext;
import jakarta.validation.Valid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hl7.fhir.r4.model.ElementDefinition;
import org.hl7.fhir.r4.model.StructureDefinition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.fhir.internal.definitions.TypeDef;
import org.patientcomms.fhir.internal.mappings.Catalogue;
import org.patientcomms.fhir.internal.mappings.Mapping;
import org.patientcomms.internal.identity.ResourceTypes;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.internal.records.Component;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.records.RecordShape;
import org.patientcomms.internal.records.ResourceRules;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterSubmission;

/**
 * Core knows R4 without HAPI, and the tree knows it through HAPI. Both are held to their source.
 */
class DefinitionsTest {

  /** The records that leave some of their resource's elements to their extras. */
  private static final Set<Class<?>> PARTIAL =
      Set.of(
          CommunicationTask.class,
          DigitalLetter.class,
          DigitalLetter.Content.class,
          LetterSubmission.class,
          LetterSubmission.Entry.class);

  /** The enums with fewer codes than R4's. Each needs a mapping that refuses the others. */
  private static final Set<Class<?>> FEWER_CODES =
      Set.of(CommunicationTask.Status.class, LetterSubmission.Type.class);

  /** The references whose profile allows fewer types than R4 does, beside any subject. */
  private static final Map<Class<?>, Set<String>> FEWER_TARGETS =
      Map.of(
          PatientCommunicationRequest.class, Set.of("requester", "recipient", "sender"),
          ReportRequest.class, Set.of("about", "requester", "recipient", "sender"),
          CommunicationTask.class, Set.of("focus", "for", "requester", "owner"),
          DigitalLetter.class, Set.of("author"));

  /** The strings whose form a rule checks, as tests of their records show. */
  private static final Set<String> CHECKED_BY_RULE =
      Set.of("DigitalLetter.id", "DigitalLetter.description");

  private final Definitions r4 = Release.R4.definitions();

  @Test
  void coreKnowsTheSameResourceTypesAsHapi() {
    assertThat(ResourceTypes.ALL)
        .containsExactlyInAnyOrderElementsOf(FhirContext.forR4().getResourceTypes());
  }

  /** The others are mapped by hand, and have no components that are elements. */
  static Stream<Class<?>> boundRecords() {
    return Catalogue.ALL.stream()
        .<Class<?>>map(Mapping::type)
        .filter(type -> type.isAnnotationPresent(ResourceRules.class));
  }

  @ParameterizedTest
  @MethodSource("boundRecords")
  void aRecordHasItsElementsWithHapisCardinalitiesCodesTargetsAndForms(Class<?> record) {
    compare(record, r4.resource(record.getAnnotation(ResourceRules.class).value()));
  }

  @Test
  void everyResourceTypeHasTheElementsOfItsStructureDefinitionInTheirOrder() {
    List<String> differences = new ArrayList<>();
    for (String name : ResourceTypes.ALL) {
      var published =
          (StructureDefinition)
              Hl7Validator.CORE.fetchStructureDefinition(
                  "http://hl7.org/fhir/StructureDefinition/" + name);
      // HAPI gives definitional resources, such as ValueSet, a shared header that not all of them
      // have.
      if (org.hl7.fhir.r4.model.MetadataResource.class.isAssignableFrom(
          Release.R4.hapi().hapiResource(name).getImplementingClass())) {
        continue;
      }
      compare(name, r4.resource(name), published.getSnapshot().getElement(), differences);
    }

    assertThat(differences).isEmpty();
  }

  private static void compare(
      String path, TypeDef type, List<ElementDefinition> all, List<String> differences) {
    List<ElementDefinition> children =
        all.stream()
            .filter(
                element ->
                    element.getPath().startsWith(path + ".")
                        && element.getPath().lastIndexOf('.') == path.length())
            .toList();
    List<String> theirs =
        children.stream()
            .map(
                element ->
                    element.getPath().substring(path.length() + 1).replace("[x]", "")
                        + (element.getMin() > 0)
                        + !element.getMax().equals("1"))
            .toList();
    List<String> ours =
        type.elements().stream()
            .map(element -> element.baseName() + element.isRequired() + element.repeats())
            .distinct()
            .toList();
    if (!children.isEmpty() && !ours.equals(theirs)) {
      differences.add(path + " has " + ours + " for " + theirs);
    }
    type.elements().stream()
        .filter(element -> !children.isEmpty() && element.type().kind() == TypeDef.Kind.BACKBONE)
        .forEach(element -> compare(path + "." + element.name(), element.type(), all, differences));
  }

  private void compare(Class<?> record, TypeDef type) {
    Map<String, Component> components = new HashMap<>();
    for (Component component : RecordShape.of(record).components()) {
      (component.role() == Component.Role.INLINE
              ? RecordShape.of(component.type()).components()
              : List.of(component))
          .stream()
              .filter(each -> each.role() == Component.Role.ELEMENT)
              .forEach(each -> components.put(each.name(), each));
    }
    Set<String> leftToExtras =
        Set.of(
            "id",
            "meta",
            "implicitRules",
            "language",
            "text",
            "contained",
            "extension",
            "modifierExtension",
            "status");
    assertThat(type.elements().stream().map(ElementDef::name))
        .containsAll(components.keySet())
        .allMatch(
            name ->
                components.containsKey(name)
                    || leftToExtras.contains(name)
                    || PARTIAL.contains(record)
                    || (record == ReportRequest.class && name.equals("doNotPerform")));
    components.forEach((name, component) -> compare(record, component, type.element(name)));
  }

  private void compare(Class<?> record, Component component, ElementDef element) {
    String where = record.getSimpleName() + "." + component.name();
    if (component.arity() == Component.Arity.LIST) {
      assertThat(element.repeats()).as(where + " repeats").isTrue();
    }
    if (component.type().isEnum()) {
      List<String> ours =
          Stream.of(component.type().getEnumConstants())
              .map(constant -> Words.codeOf((Enum<?>) constant))
              .toList();
      assertThat(ours).as(where).isSubsetOf(element.codes());
      assertThat(ours.containsAll(element.codes()))
          .as(where + " has all of R4's codes")
          .isEqualTo(!FEWER_CODES.contains(component.type()));
    } else if ((component.type() == String.class || component.type() == Integer.class)
        && !CHECKED_BY_RULE.contains(where)) {
      assertThat(component.annotation(Lexical.class).map(Lexical::value))
          .as(where)
          .contains(element.primitive());
    } else if (component.type() == Ref.class) {
      List<String> ours = component.targets();
      if (component.name().equals("subject")
          || FEWER_TARGETS.getOrDefault(record, Set.of()).contains(component.name())) {
        assertThat(ours)
            .as(where)
            .isNotEmpty()
            .isSubsetOf(element.targets().isEmpty() ? ResourceTypes.ALL : element.targets());
      } else {
        assertThat(ours).as(where).containsExactlyInAnyOrderElementsOf(element.targets());
      }
    }
    if (component.isComplex()) {
      assertThat(component.annotation(Valid.class)).as(where).isPresent();
      // A reference and an identifier hold each other.
      if (record != BusinessId.class || component.type() != Ref.class) {
        compare(component.type(), element.type());
      }
    }
  }
}
