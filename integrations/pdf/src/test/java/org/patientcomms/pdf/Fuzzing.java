package org.patientcomms.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.patientcomms.pdf.RawPdf.OWN;
import static org.patientcomms.pdf.RawPdf.PATIENT;
import static org.patientcomms.pdf.RawPdf.stream;
import static org.patientcomms.pdf.RawPdf.text;

import com.code_intelligence.jazzer.Jazzer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.patientcomms.Problem;
import org.patientcomms.testing.SamplePdfs;

/** What must hold for any bytes, as a target for Jazzer. The {@code fuzz} profile runs it. */
public final class Fuzzing {

  static final List<byte[]> SEEDS =
      List.of(
          Produced.letter(),
          SamplePdfs.showing(PATIENT),
          RawPdf.of(OWN, text(72, 700, "Imogen, NHS no 999 123 4578")),
          new RawPdf()
              .xObject(
                  stream(
                      "/Subtype/Form/BBox[0 0 595 842]",
                      "/S<</ActualText(Imogen)>>BDC " + OWN + "EMC"))
              .rawPage(
                  stream("", "q 1 0 0 1 9 9 cm /P Do Q BT /F 9 Tf [(NHS no)-90(9)]TJ ET"),
                  "/Rotate 0/Annots[<</Subtype/Widget/Rect[9 9 99 30]/V(9991234578)>>]")
              .bytes());

  private Fuzzing() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path corpus = Files.createDirectories(Path.of("fuzz"));
    for (int i = 0; i < SEEDS.size(); i++) {
      Files.write(corpus.resolve("seed-" + i), SEEDS.get(i));
    }
    Jazzer.main(
        new String[] {
          "--target_class=" + Fuzzing.class.getName(),
          "--jvm_args=-Xmx256m:-Dpdfbox.fontcache=.:-Djava.util.logging.config.class=java.lang.Object",
          "--instrumentation_includes=org.patientcomms.**:org.apache.pdfbox.pdfparser.**:org.apache.fontbox.cmap.**",
          "--custom_hook_includes=org.patientcomms.**",
          "-max_total_time=" + args[0],
          "-max_len=12000",
          "-timeout=60",
          "-print_final_stats=1",
          corpus.toString()
        });
  }

  public static void fuzzerTestOneInput(byte[] pdf) {
    byte[] before = pdf.clone();
    List<Problem> problems = LetterPdfs.check(pdf, PATIENT);

    assertThat(pdf).isEqualTo(before);
    assertThat(problems).map(Problem::rule).doesNotHaveDuplicates();
    assertThat(problems.toString()).doesNotContain("Imogen", "999", "Exception");
  }
}
