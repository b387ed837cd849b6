package org.patientcomms.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.tracking.LetterStatus;
import tools.jackson.databind.json.JsonMapper;

/** Runs the command line in a JVM of its own, to hold it to a heap or a class path. */
@Tag("slow")
class HeapTest {

  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final int MIB = 1 << 20;

  @TempDir Path folder;

  private ProcessBuilder java(int heapMib, String classPath, String... args) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heapMib + "m",
                "-cp",
                classPath,
                Main.class.getName()));
    command.addAll(List.of(args));
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("output").toFile());
  }

  private List<String> finish(Process process, int status) throws Exception {
    int actual = process.waitFor();
    List<String> lines = Files.readAllLines(folder.resolve("output"));
    assertThat(actual).as(() -> String.join("\n", lines)).isEqualTo(status);
    return lines;
  }

  private String write(String name, String start, String piece, int times, String end)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve(name))) {
      out.write(start);
      for (int i = 0; i < times; i++) {
        out.write(piece);
      }
      out.write(end);
    }
    return name;
  }

  @Test
  void hardInputIsRefusedIn384MibWithAProblemThatNamesTheLimit() throws Exception {
    String json = "{\"resourceType\":\"CommunicationRequest\",";
    String xml = "<CommunicationRequest xmlns='http://hl7.org/fhir'>";
    String div = "<div xmlns='http://www.w3.org/1999/xhtml'>";

    List<String> lines =
        finish(
            java(
                    384,
                    CLASS_PATH,
                    "check",
                    "--json",
                    "--as",
                    "letter",
                    write("large", json + "\"id\":\"", "a".repeat(1000), 200_000, "\"}"),
                    write("deep-json", json, "\"extension\":[{", 50_000, "}]".repeat(50_000) + "}"),
                    write(
                        "deep-xml",
                        xml,
                        "<extension>",
                        50_000,
                        "</extension>".repeat(50_000) + "</CommunicationRequest>"),
                    write(
                        "deep-narrative",
                        json + "\"text\":{\"div\":\"" + div,
                        "<b>",
                        50_000,
                        "</b>".repeat(50_000) + "</div>\"}}"),
                    write(
                        "deep-xml-narrative",
                        xml + "<text>" + div,
                        "<b>",
                        50_000,
                        "</b>".repeat(50_000) + "</div></text></CommunicationRequest>"),
                    write(
                        "doctype",
                        "<!DOCTYPE a [",
                        "<!ENTITY b 'c'>",
                        1000,
                        "]>" + xml + "</CommunicationRequest>"),
                    write(
                        "many-elements",
                        json + "\"note\":[",
                        "{\"text\":\"a\"},",
                        4_000_000,
                        "{}]}"),
                    write("many-faults", json + "\"note\":[", "{\"text\":1},", 200_000, "{}]}"))
                .start(),
            1);

    assertThat(lines)
        .zipSatisfy(
            List.of(
                "64 MiB",
                "100 levels",
                "100 levels",
                "100 levels",
                "100 levels",
                "DOCTYPE",
                "1,000,000 elements",
                "too-many-problems"),
            (line, limit) -> assertThat(line).contains(limit));
    assertThat(JsonMapper.shared().readTree(lines.get(7)).get("problems")).hasSize(101);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSubmissionWithA20MibPdfIsReadAndWrittenIn192Mib(boolean xml) throws Exception {
    Files.writeString(folder.resolve("letter"), write(Documents.submission(largePdf()), xml));

    assertThat(finish(java(192, CLASS_PATH, "rewrite", "--out", "out", "letter").start(), 0))
        .isEmpty();

    assertThat(Files.mismatch(folder.resolve("letter"), folder.resolve("out/letter")))
        .isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {"false,\\r\\n", "true,\"\n\"", "true,&#xD;&#xA;"})
  void soIsOneWhoseBase64HasLineBreaks(boolean xml, String lineBreak) throws Exception {
    byte[] pdf = largePdf();
    String plain = write(Documents.submission(pdf), xml);
    Files.writeString(
        folder.resolve("letter"),
        plain.replace(
            Base64.getEncoder().encodeToString(pdf),
            Base64.getMimeEncoder().encodeToString(pdf).replace("\r\n", lineBreak)));

    assertThat(finish(java(192, CLASS_PATH, "rewrite", "--out", "out", "letter").start(), 0))
        .isEmpty();
    assertThat(Files.readString(folder.resolve("out/letter")).equals(plain)).isTrue();
  }

  @Test
  void soIsADigitalLetter() throws Exception {
    Files.writeString(
        folder.resolve("letter"),
        FhirMappers.digitalLetter().toJson(Documents.digitalLetter(largePdf())) + "\n");

    assertThat(
            finish(
                java(192, CLASS_PATH, "rewrite", "--as", "digital-letter", "--out", "out", "letter")
                    .start(),
                0))
        .isEmpty();
    assertThat(Files.mismatch(folder.resolve("letter"), folder.resolve("out/letter")))
        .isEqualTo(-1);
  }

  private static byte[] largePdf() {
    byte[] pdf = new byte[20 * MIB];
    new Random(1).nextBytes(pdf);
    System.arraycopy("%PDF-".getBytes(UTF_8), 0, pdf, 0, 5);
    System.arraycopy("%%EOF".getBytes(UTF_8), 0, pdf, pdf.length - 5, 5);
    return pdf;
  }

  private static String write(LetterSubmission letter, boolean xml) {
    return (xml
            ? FhirMappers.letterSubmission().toXml(letter)
            : FhirMappers.letterSubmission().toJson(letter))
        + "\n";
  }

  @Test
  void trackFollows2000LettersThrough400MbOfShuffledRepeatsIn96Mib() throws Exception {
    List<LetterStatus> path =
        List.of(LetterStatus.PENDING, LetterStatus.ACCEPTED, LetterStatus.DISPATCHED);
    List<LetterStatus> ends = List.of(LetterStatus.DELIVERED, LetterStatus.RETURNED);
    List<String> events = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int letter = 0; letter < 2000; letter++) {
      for (int step = 0; step < 4; step++) {
        events.add(
            Documents.event(
                "ltr-" + letter, step < 3 ? path.get(step) : ends.get(letter % 2), step / 2));
      }
      expected.add(
          "{\"letter\":\"ltr-"
              + letter
              + "\",\"status\":\""
              + ends.get(letter % 2)
              + "\",\"events\":4}");
    }
    Collections.shuffle(events, new Random(1));
    byte[] once = (String.join("\n", events) + "\n").getBytes(UTF_8);

    Process track = java(96, CLASS_PATH, "track", "--json", "-").start();
    try (OutputStream in = track.getOutputStream()) {
      for (long sent = 0; sent < 400_000_000; sent += once.length) {
        in.write(once);
      }
    }

    assertThat(new TreeSet<>(finish(track, 0))).isEqualTo(new TreeSet<>(expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"r5", "dstu2"})
  void aMissingOptionalDependencyIsNamed(String version) throws Exception {
    String without =
        Stream.of(CLASS_PATH.split(File.pathSeparator, -1))
            .filter(jar -> !jar.matches(".*(structures-|org.hl7.fhir.)(r5|dstu2).*"))
            .collect(Collectors.joining(File.pathSeparator));

    assertThat(
            finish(
                java(
                        192,
                        without,
                        "convert",
                        "--from",
                        "r4",
                        "--to",
                        version,
                        write("letter", Documents.letter(), "", 0, ""))
                    .start(),
                1))
        .singleElement()
        .asString()
        .contains("ca.uhn.hapi.fhir:hapi-fhir-structures-" + version, "[missing-dependency]");
  }

  @Test
  void aFullBatchIsReadAndWrittenIn256Mib() throws Exception {
    String batch =
        IntStream.range(0, 45_000)
            .mapToObj(
                i ->
                    "{'messageReference':'r"
                        + i
                        + "','recipient':{'nhsNumber':'9990548609'},'personalisation':{'clinic':'Eye clinic 12'}}")
            .collect(
                Collectors.joining(
                    ",",
                    "{'data':{'type':'MessageBatch','attributes':{'routingPlanId':'"
                        + new UUID(1, 1)
                        + "','messageBatchReference':'b','messages':[",
                    "]}}}\n"))
            .replace('\'', '"');
    Files.writeString(folder.resolve("batch.json"), batch);

    finish(java(256, CLASS_PATH, "rewrite", "--out", "again", "batch.json").start(), 0);

    assertThat(batch.length()).isBetween(5_000_000, 5_200_000);
    assertThat(Files.mismatch(folder.resolve("batch.json"), folder.resolve("again/batch.json")))
        .isNegative();
  }
}
