package org.patientcomms.examples.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.patientcomms.notify.NotifyMessage;
import org.patientcomms.notify.NotifyMessages;
import org.patientcomms.testing.NotifySamples;

/**
 * Notify's messages API on loopback. It plays a script of faults for a reference, and like Notify
 * takes each reference once.
 */
final class StandIn implements AutoCloseable {
  /** A response, and whether Notify has taken the message all the same. */
  record Fault(int status, String body, boolean isTaken) {}

  final Map<String, Queue<Fault>> script = new ConcurrentHashMap<>();
  final Set<String> taken = ConcurrentHashMap.newKeySet();
  final List<String> answers = new CopyOnWriteArrayList<>();

  private final HttpServer server;

  StandIn() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/v1/messages", this::answer);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  void play(String reference, Fault... faults) {
    script.put(reference, new ConcurrentLinkedQueue<>(List.of(faults)));
  }

  private void answer(HttpExchange exchange) throws IOException {
    NotifyMessage message =
        NotifyMessages.readMessage(exchange.getRequestBody().readAllBytes()).orElseThrow();
    Fault reply = script.getOrDefault(message.reference(), new ConcurrentLinkedQueue<>()).poll();
    if (reply == null) {
      reply =
          taken.contains(message.reference())
              ? new Fault(422, NotifySamples.error(422, "CM_DUPLICATE_REQUEST", ""), true)
              : new Fault(201, NotifySamples.created(message, Instant.now()), true);
    }
    if (reply.isTaken) {
      taken.add(message.reference());
    }
    answers.add(message.reference() + " " + reply.status);
    byte[] body = reply.body.getBytes(UTF_8);
    exchange.sendResponseHeaders(reply.status, body.length);
    try (OutputStream out = exchange.getResponseBody()) {
      out.write(body);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
