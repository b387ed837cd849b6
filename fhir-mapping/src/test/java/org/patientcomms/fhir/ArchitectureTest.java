package org.patientcomms.fhir;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {

  private static final JavaClasses OURS =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.patientcomms");

  @Test
  void coreKnowsNeitherHapiNorTheModulesAboveIt() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.patientcomms.fhir..", "org.patientcomms.testing..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "ca.uhn..", "org.hl7..", "org.patientcomms.fhir..", "org.patientcomms.testing..")
        .check(OURS);
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.patientcomms.examples..", "org.apache.kafka..")
        .check(OURS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"letter", "erequesting", "tracking", "directory"})
  void aDomainPackageImportsNoOther(String domain) {
    String[] others =
        Stream.of("letter", "erequesting", "tracking", "directory")
            .filter(other -> !other.equals(domain))
            .map(other -> "org.patientcomms." + other + "..")
            .toArray(String[]::new);

    noClasses()
        .that()
        .resideInAPackage("org.patientcomms." + domain + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(others)
        .check(OURS);
  }

  /** Each row may import only those below it. A domain takes in the packages under it. */
  private static final List<String> CORE =
      List.of(
          "jackson",
          "notify",
          "letter erequesting tracking directory",
          "internal.plainjson",
          "datatypes internal.records",
          "internal.people",
          "internal.identity",
          "internal.tree",
          "internal.json",
          "internal.text",
          "internal.problems",
          "");

  private static final List<String> MAPPING =
      List.of(
          "fhir.internal.forms",
          "fhir",
          "fhir.internal.mappings",
          "fhir.internal.versions",
          "fhir.internal.documents",
          "fhir.internal.hapi",
          "fhir.internal.checks",
          "fhir.internal.text",
          "fhir.internal.definitions");

  @Test
  void everyFileHasARoomAndImportsPointDown() {
    List<JavaClass> classes =
        OURS.stream().filter(type -> !type.getPackageName().endsWith(".testing")).toList();

    assertThat(classes)
        .allSatisfy(type -> assertThat(floorOf(type)).as(type.getName()).isNotNegative());
    assertThat(classes.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(
            use ->
                use.getTargetClass()
                    .getBaseComponentType()
                    .getPackageName()
                    .startsWith("org.patientcomms"))
        .isNotEmpty()
        .filteredOn(
            use ->
                floorOf(use.getTargetClass().getBaseComponentType())
                    < floorOf(use.getOriginClass()))
        .isEmpty();
  }

  private static int floorOf(JavaClass type) {
    String room =
        type.getPackageName()
            .replaceFirst("org\\.patientcomms\\.?", "")
            .replaceFirst("^(jackson|notify|letter|erequesting|tracking|directory)\\..*", "$1");
    return Stream.concat(MAPPING.stream(), CORE.stream())
        .map(row -> List.of(row.split(" ")).contains(room))
        .toList()
        .indexOf(true);
  }

  @Test
  void noPublicNameClashesWithHapisOrJavaTimes() {
    assertThat(
            api()
                .filter(type -> type.getEnclosingClass() == null)
                .flatMap(
                    type ->
                        Stream.of("org/hl7/fhir/r4/model/", "java/time/")
                            .map(folder -> folder + type.getSimpleName() + ".class")))
        .isNotEmpty()
        .noneMatch(file -> ClassLoader.getSystemResource(file) != null);
  }

  /**
   * A change to the file is a change to what is promised: once released, lines may only be added.
   */
  @Test
  void thePublicApiIsWhatItsListSaysAndNamesNothingInternal() throws IOException {
    List<String> lines =
        api()
            .sorted(Comparator.comparing(Class::getName))
            .flatMap(
                type ->
                    Stream.concat(
                        Stream.of(type.getName()),
                        Stream.of(
                                Stream.of(type.getDeclaredFields()),
                                Stream.of(type.getDeclaredConstructors()),
                                Stream.of(type.getDeclaredMethods()))
                            .<java.lang.reflect.Member>flatMap(members -> members)
                            .filter(
                                member ->
                                    Modifier.isPublic(member.getModifiers())
                                        && !member.isSynthetic()
                                        && !List.of(
                                                "equals",
                                                "hashCode",
                                                "toString",
                                                "values",
                                                "valueOf")
                                            .contains(member.getName()))
                            .map(
                                member ->
                                    "  "
                                        + (member instanceof java.lang.reflect.Executable method
                                            ? method.toGenericString()
                                            : member.toString()))
                            .sorted()))
            .toList();
    List<String> listed =
        lines.stream()
            .map(
                line ->
                    line.startsWith(" ")
                        ? line.replaceAll("[\\w.$]+\\.(\\w+\\()", "$1")
                            .replaceAll("public |final |abstract |\\b([a-z]\\w*\\.)+", "")
                        : line)
            .toList();
    Files.write(Path.of("target", "public-api.txt"), listed);

    assertThat(lines).noneMatch(line -> line.contains(".internal."));
    assertThat(listed)
        .containsExactlyElementsOf(Files.readAllLines(Path.of("..", "docs", "public-api.txt")));
  }

  private static Stream<Class<?>> api() {
    return OURS.stream()
        .filter(type -> !type.getPackageName().contains(".internal"))
        .<Class<?>>map(JavaClass::reflect)
        .filter(
            type ->
                Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
                    .allMatch(each -> Modifier.isPublic(each.getModifiers())));
  }
}
