package org.patientcomms.examples.spring;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.patientcomms.Result;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.notify.DigitalLetterNews;
import org.patientcomms.notify.MessageSent;
import org.patientcomms.notify.ReportRow;
import org.patientcomms.tracking.MessageNews;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * Stands between this service and a MESH client, which sends what is in {@code out} under each
 * file's name as its local id, and saves Notify's acknowledgements and reports in {@code in}.
 */
@Component
class MeshFolders {
  private static final Logger LOG = LoggerFactory.getLogger(MeshFolders.class);

  private final Path root;
  private final String senderId;
  private final News news;

  MeshFolders(
      @Value("${mesh.folder}") String folder,
      @Value("${mesh.sender-id}") String senderId,
      News news)
      throws IOException {
    this.root = Path.of(folder);
    this.senderId = senderId;
    this.news = news;
    for (String name : List.of("out", "in", "read", "faulty")) {
      Files.createDirectories(root.resolve(name));
    }
  }

  /** A file takes its name only once it is whole. */
  void send(DigitalLetter letter) throws IOException {
    news.add(MessageSent.of(letter.id(), Instant.now()));
    Path draft =
        Files.writeString(
            root.resolve(letter.id() + ".part"), FhirMappers.digitalLetter().toJson(letter));
    Files.move(
        draft, root.resolve("out").resolve(letter.id() + ".json"), StandardCopyOption.ATOMIC_MOVE);
  }

  /** A file moves on only after its news is stored, and reading it twice does no harm. */
  @Scheduled(fixedDelayString = "${notify.poll}")
  void readWhatHasCome() throws IOException {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(root.resolve("in"), "*.{json,csv}")) {
      for (Path file : files) {
        String next = read(file) ? "read" : "faulty";
        Files.move(file, root.resolve(next).resolve(UUID.randomUUID() + "-" + file.getFileName()));
      }
    }
  }

  private boolean read(Path file) throws IOException {
    if (file.toString().endsWith(".json")) {
      return take(DigitalLetterNews.readAcknowledgement(Files.readAllBytes(file), senderId));
    }
    try (Stream<Result<ReportRow>> rows =
        DigitalLetterNews.readReport(Files.newInputStream(file))) {
      return rows.map(this::take).reduce(true, Boolean::logicalAnd);
    }
  }

  private boolean take(Result<? extends MessageNews> read) {
    read.problems().forEach(problem -> LOG.warn("MESH: {}", problem));
    read.value().ifPresent(news::add);
    return read.isValid();
  }
}
