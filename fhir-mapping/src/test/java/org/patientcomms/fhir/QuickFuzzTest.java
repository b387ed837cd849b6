package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The fuzz targets on seeded edits of their seeds: any input gives a result, and what is accepted
 * comes back equal.
 */
@Tag("slow")
class QuickFuzzTest {

  private static final List<String> PIECES =
      List.of(
          "", "\"", "\\", "{", "}", "[", "]", "<", ">", "/", "&", "#", "_", ":", ",", " ", "\n",
          "0", "9", "-", "e", "null", "\\u0000", "\\ud800", "&#1;", "é");

  @Test
  void fhirJson() {
    fuzz("Json", Fuzzing.Json::fuzzerTestOneInput);
  }

  @Test
  void fhirXml() {
    fuzz("Xml", Fuzzing.Xml::fuzzerTestOneInput);
  }

  @Test
  void events() {
    fuzz("Events", Fuzzing.Events::fuzzerTestOneInput);
  }

  @Test
  void callbacks() {
    fuzz("Callbacks", Fuzzing.Callbacks::fuzzerTestOneInput);
  }

  @Test
  void notifysOtherDocuments() {
    fuzz("Requests", Fuzzing.Requests::fuzzerTestOneInput);
    fuzz("Replies", Fuzzing.Replies::fuzzerTestOneInput);
    fuzz("Acknowledgements", Fuzzing.Acknowledgements::fuzzerTestOneInput);
    fuzz("Histories", Fuzzing.Histories::fuzzerTestOneInput);
    fuzz("Reports", Fuzzing.Reports::fuzzerTestOneInput);
  }

  private static void fuzz(String name, Consumer<byte[]> target) {
    List<String> seeds = Fuzzing.seeds(name);
    Random random = new Random(name.hashCode());
    for (int i = 0; i < 4000; i++) {
      String seed = seeds.get(i % seeds.size());
      String donor = seeds.get(random.nextInt(seeds.size()));
      int from = random.nextInt(donor.length());
      String piece =
          random.nextBoolean()
              ? PIECES.get(random.nextInt(PIECES.size()))
              : donor.substring(from, Math.min(donor.length(), from + random.nextInt(12)));
      int at = random.nextInt(seed.length());
      String input =
          i < seeds.size()
              ? seed
              : seed.substring(0, at)
                  + piece
                  + seed.substring(Math.min(seed.length(), at + random.nextInt(4)));

      org.assertj.core.api.Assertions.assertThatCode(() -> target.accept(input.getBytes(UTF_8)))
          .as(input)
          .doesNotThrowAnyException();
    }
  }
}
