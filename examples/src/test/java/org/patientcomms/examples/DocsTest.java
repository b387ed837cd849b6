package org.patientcomms.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.internal.problems.Rule;

class DocsTest {

  private static final Path ROOT = Path.of("..");
  private static final Pattern JAVA = Pattern.compile("(?s)```java\n(.*?)```");

  /** What the pages under docs take as read. The README shows its own imports. */
  private static final String IMPORTS =
      Stream.of(
              "java.io.*",
              "java.nio.file.*",
              "java.time.*",
              "java.util.*",
              "ca.uhn.fhir.context.FhirContext",
              "jakarta.validation.Valid",
              "jakarta.validation.constraints.*",
              "net.jqwik.api.Arbitrary",
              "tools.jackson.databind.json.JsonMapper",
              "org.hl7.fhir.r4.model.*",
              "org.patientcomms.*",
              "org.patientcomms.datatypes.*",
              "org.patientcomms.directory.*",
              "org.patientcomms.erequesting.*",
              "org.patientcomms.fhir.*",
              "org.patientcomms.letter.*",
              "org.patientcomms.notify.*",
              "org.patientcomms.pdf.*",
              "org.patientcomms.testing.*",
              "org.patientcomms.tracking.*",
              "org.patientcomms.tracking.json.*")
          .map(name -> "import " + name + ";\n")
          .collect(Collectors.joining());

  private static final String INTERNAL_IMPORTS =
      Stream.of("internal.records.*", "internal.tree.Primitive")
          .map(name -> "import org.patientcomms." + name + ";\n")
          .collect(Collectors.joining());

  private static final String GIVEN =
      "String body; String signature; Path path; Patient patient; LetterRequest letterRequest; InputStream in; OutputStream out; java.util.function.Consumer<LetterStatusEvent> store;";

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
      return files.filter(file -> file.toString().endsWith(".md")).sorted().toList();
    }
  }

  @Test
  void theReadmesFirstProgramPrintsWhatItsCommentSays() throws Exception {
    String program = snippets(ROOT.resolve("README.md")).get(0);
    compile("", "", program);

    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Callable<?> snippet =
          (Callable<?>) loader.loadClass("Snippet").getConstructor().newInstance();

      assertThat(ExamplesTest.outputOf(snippet::call))
          .hasLineCount(1)
          .startsWith(program.substring(program.indexOf("// ") + 3, program.lastIndexOf("...")));
    }
  }

  @Test
  void theReadmesOtherSnippetsCompileWithTheImportsThatTheyShow() throws IOException {
    assertThat(snippets(ROOT.resolve("README.md")))
        .hasSizeGreaterThan(1)
        .allSatisfy(snippet -> compile("", "String body;", snippet));
  }

  @ParameterizedTest
  @MethodSource("pagesOfSnippets")
  void theSnippetsOfAPageCompileInTheirOrder(Path page) throws IOException {
    compile(
        IMPORTS + (page.endsWith("architecture.md") ? INTERNAL_IMPORTS : ""),
        GIVEN,
        String.join("", snippets(page)));
  }

  @ParameterizedTest
  @CsvSource({"start-trust.md,Trust", "start-laboratory.md,Laboratory"})
  void aWalkThroughsProgramPrintsWhatItsPageShows(String name, String program) throws Exception {
    String page = Files.readString(ROOT.resolve("docs").resolve(name));
    String[] args = {
      Files.writeString(folder.resolve("order.json"), block("json", page)).toString()
    };
    compile(Files.writeString(folder.resolve(program + ".java"), block("java", page)));

    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Method main = loader.loadClass(program).getMethod("main", String[].class);

      assertThat(ExamplesTest.outputOf(() -> main.invoke(null, (Object) args)))
          .isNotEmpty()
          .isEqualToNormalizingNewlines(block("text", page));
    }
  }

  @Test
  void onePageHasTheCauseAndCureOfEveryRuleCodeAndNoOther() throws IOException {
    assertThat(
            Pattern.compile("(?m)^\\| `([^`]+)` \\|[^|]+\\|[^|]+\\|$")
                .matcher(Files.readString(ROOT.resolve("docs/problems.md")))
                .results()
                .map(row -> row.group(1)))
        .containsExactlyInAnyOrderElementsOf(Stream.of(Rule.values()).map(Rule::code).toList());
  }

  @Test
  void theIndexLeadsToEveryPage() throws IOException {
    String index = Files.readString(ROOT.resolve("docs/README.md"));

    assertThat(pages())
        .filteredOn(page -> !page.endsWith("README.md"))
        .allMatch(page -> index.contains("(" + page.getFileName() + ")"));
  }

  @Test
  void theDocsListEveryRuleCodeAndNoOther() throws IOException {
    Set<String> listed = new TreeSet<>();
    for (Path page : pages()) {
      Pattern.compile("(?m)^\\| Code \\|.*\n(\\|.*\n)+")
          .matcher(Files.readString(page))
          .results()
          .flatMap(table -> table.group().lines().skip(2))
          .forEach(row -> listed.add(row.split("`", -1)[1]));
    }

    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(Stream.of(Rule.values()).map(Rule::code).toList());
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    for (Path page :
        Stream.concat(
                pages().stream(),
                Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CHANGELOG.md")))
            .toList()) {
      Pattern.compile("]\\(([^)#]+)")
          .matcher(Files.readString(page))
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
  }

  static Stream<Path> pagesOfSnippets() throws IOException {
    return pages().stream().filter(page -> !page.getFileName().toString().startsWith("start-"));
  }

  private static String block(String language, String page) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(page)
        .results()
        .findFirst()
        .map(block -> block.group(1))
        .orElse("");
  }

  private static List<String> snippets(Path page) throws IOException {
    return JAVA.matcher(Files.readString(page)).results().map(block -> block.group(1)).toList();
  }

  private void compile(String imports, String fields, String code) throws IOException {
    Map<Boolean, String> isImport =
        code.lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    compile(
        Files.writeString(
            folder.resolve("Snippet.java"),
            imports
                + isImport.get(true)
                + "\npublic class Snippet implements java.util.concurrent.Callable<Object> {"
                + fields
                + "\npublic Object call() throws Exception {\n"
                + isImport.get(false)
                + "\nreturn null; }}"));
  }

  private void compile(Path source) {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();

    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString(),
                source.toString());

    assertThat(status).as(errors.toString(UTF_8)).isZero();
  }
}
