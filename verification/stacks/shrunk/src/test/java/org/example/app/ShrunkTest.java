package org.example.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ShrunkTest {

  @Test
  void theJarBuildsReadsWritesAndRefuses() throws IOException {
    Process app =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                "target/app.jar",
                Main.class.getName())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(app.getInputStream().readAllBytes(), UTF_8).lines())
        .containsSubsequence(
            "XML true", "HAPI true", "Jackson true", "nhs-number", "0 violations", "not-pdf");
  }
}
