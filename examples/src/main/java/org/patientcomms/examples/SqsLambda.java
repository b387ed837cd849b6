package org.patientcomms.examples;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.patientcomms.InvalidDataException;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;
import org.patientcomms.tracking.json.StreamedEvent;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The body of an AWS Lambda for an SQS queue that reports partial batch failures. Its {@link
 * #handleRequest} is {@code RequestStreamHandler}'s, less the context, so that it needs no AWS SDK.
 */
public final class SqsLambda {

  private static final System.Logger LOG = System.getLogger(SqsLambda.class.getName());
  private static final JsonMapper JSON = JsonMapper.shared();

  private final Consumer<LetterStatusEvent> store;

  /** Takes a store, which will be given an event again if its message fails. */
  public SqsLambda(Consumer<LetterStatusEvent> store) {
    this.store = store;
  }

  public void handleRequest(InputStream in, OutputStream out) {
    List<Map<String, String>> failed = new ArrayList<>();
    for (JsonNode message : JSON.readTree(in).required("Records")) {
      // On a FIFO queue, nothing may overtake a message that has failed.
      boolean mustWait =
          !failed.isEmpty() && message.path("eventSourceARN").asString().endsWith(".fifo");
      String id = message.required("messageId").asString();
      if (mustWait || !handle(id, message)) {
        failed.add(Map.of("itemIdentifier", id));
      }
    }
    JSON.writeValue(out, Map.of("batchItemFailures", failed));
  }

  private boolean handle(String id, JsonNode message) {
    try {
      List<StreamedEvent> items =
          LetterEvents.open(new ByteArrayInputStream(JSON.writeValueAsBytes(message))).stream()
              .toList();
      // A bad event fails its message, but the good ones beside it are stored first.
      items.forEach(item -> item.result().value().ifPresent(store));
      items.forEach(item -> item.result().orElseThrow());
      return true;
    } catch (RuntimeException e) {
      // Our problems are safe to log. What a store says may quote the event.
      LOG.log(
          System.Logger.Level.WARNING,
          "Message {0} failed: {1}",
          id,
          e instanceof InvalidDataException ? e.getMessage() : e.getClass().getName());
      return false;
    }
  }
}
