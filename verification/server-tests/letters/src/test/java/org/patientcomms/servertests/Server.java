package org.patientcomms.servertests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A FHIR server in a process of its own, which ends when its standard input closes. */
final class Server implements AutoCloseable {

  private static final Path BUILD = Path.of("..", "server", "target");

  private final HttpClient http = HttpClient.newHttpClient();
  private final Process process;
  private final String base;

  static Server hapi() throws IOException, InterruptedException {
    String classPath =
        BUILD.resolve("classes")
            + File.pathSeparator
            + Files.readString(BUILD.resolve("class-path.txt"));
    ProcessBuilder command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "org.patientcomms.jpaserver.JpaServer");
    command.environment().put("CLASSPATH", classPath);
    return new Server(command, BUILD.resolve("server.log"));
  }

  /** The build has installed Medplum's packages in {@code target}, where Node finds them. */
  static Server medplum() throws IOException, InterruptedException {
    return new Server(
        new ProcessBuilder("node", "target/test-classes/medplum.cjs"),
        Path.of("target", "medplum.log"));
  }

  private Server(ProcessBuilder command, Path log) throws IOException, InterruptedException {
    process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Matcher serving = Pattern.compile("Serving (\\S+)\\R").matcher("");
    while (!serving.reset(Files.readString(log, ISO_8859_1)).find()) {
      if (process.waitFor(200, TimeUnit.MILLISECONDS)) {
        throw new IOException("The server did not start: see " + log);
      }
    }
    base = serving.group(1);
  }

  HttpResponse<String> send(String method, String path, String json) {
    try {
      return http.send(
          HttpRequest.newBuilder(URI.create(base + "/" + path.replace("|", "%7C")))
              .header("Content-Type", "application/fhir+json")
              .header("Accept", "application/fhir+json")
              .method(
                  method,
                  json.isEmpty()
                      ? HttpRequest.BodyPublishers.noBody()
                      : HttpRequest.BodyPublishers.ofString(json))
              .build(),
          HttpResponse.BodyHandlers.ofString());
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  JsonNode succeed(String method, String path, String json) {
    HttpResponse<String> response = send(method, path, json);
    assertThat(response.statusCode()).as(response.body()).isBetween(200, 201);
    return JsonMapper.shared().readTree(response.body());
  }

  JsonNode get(String path) {
    return succeed("GET", path, "");
  }

  /** Returns what a Reference leads to. */
  JsonNode follow(JsonNode reference) {
    return get(reference.get("reference").asString());
  }

  /** Counts every version of every resource. */
  int versions() {
    return get("_history?_count=5000").path("entry").size();
  }

  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
    process.onExit().join();
  }
}
