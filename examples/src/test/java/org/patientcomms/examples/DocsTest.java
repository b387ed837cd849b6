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
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.regex.MatchResult;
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

  /**
   * A snippet that declares methods or a record is the body of a class, and any other of a method.
   */
  private static final Pattern MEMBER =
      Pattern.compile("(?m)^(record |(?!for|if|try|switch)\\w[^=\n]*\\).*\\{$)");

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
      return files.filter(file -> file.toString().endsWith(".md")).sorted().toList();
    }
  }

  @Test
  void theReadmesFirstProgramPrintsWhatItsCommentSays() throws Exception {
    String program = snippetsOf(ROOT.resolve("README.md")).get(0);
    compile(program);

    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Callable<?> snippet =
          (Callable<?>) loader.loadClass("Snippet").getConstructor().newInstance();

      assertThat(ExamplesTest.outputOf(snippet::call))
          .hasLineCount(1)
          .startsWith(program.substring(program.indexOf("// ") + 3, program.lastIndexOf("...")));
    }
  }

  @ParameterizedTest
  @MethodSource("snippets")
  void eachSnippetCompilesWithOnlyTheImportsAndInputsThatItShows(String snippet)
      throws IOException {
    compile(snippet);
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
  void theOtherPagesListNoCodeThatIsNotARules() throws IOException {
    Set<String> listed = new TreeSet<>();
    for (Path page : pages()) {
      Pattern.compile("(?m)^\\| Code \\|.*\n(\\|.*\n)+")
          .matcher(Files.readString(page))
          .results()
          .flatMap(table -> table.group().lines().skip(2))
          .forEach(row -> listed.add(row.split("`", -1)[1]));
    }

    assertThat(listed).isNotEmpty().isSubsetOf(Stream.of(Rule.values()).map(Rule::code).toList());
  }

  @Test
  void everyLinkLeadsToAFileAndToItsHeading() throws IOException {
    for (Path page :
        Stream.concat(
                pages().stream(),
                Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CHANGELOG.md")))
            .toList()) {
      for (MatchResult link :
          Pattern.compile("]\\(([^)#]*)#?([^)]*)")
              .matcher(Files.readString(page))
              .results()
              .toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).exists();
        if (!link.group(2).isEmpty()) {
          assertThat(anchorsOf(target)).as("%s", page).contains(link.group(2));
        }
      }
    }
  }

  static List<String> snippets() throws IOException {
    List<String> all = new ArrayList<>(snippetsOf(ROOT.resolve("README.md")));
    for (Path page : pages()) {
      all.addAll(page.getFileName().toString().startsWith("start-") ? List.of() : snippetsOf(page));
    }
    return all;
  }

  private static Stream<String> anchorsOf(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT));
  }

  private static String block(String language, String page) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(page)
        .results()
        .findFirst()
        .map(block -> block.group(1))
        .orElse("");
  }

  private static List<String> snippetsOf(Path page) throws IOException {
    return JAVA.matcher(Files.readString(page)).results().map(block -> block.group(1)).toList();
  }

  private void compile(String code) throws IOException {
    Map<Boolean, String> isImport =
        code.lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    String body = isImport.get(false);
    compile(
        Files.writeString(
            folder.resolve("Snippet.java"),
            isImport.get(true)
                + (MEMBER.matcher(body).find()
                        ? "class Snippet {\n%s\n}"
                        : "public class Snippet implements java.util.concurrent.Callable<Object> { public Object call() throws Exception {\n%s\nreturn null; }}")
                    .formatted(body)));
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
