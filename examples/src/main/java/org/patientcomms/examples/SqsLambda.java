package org.patientcomms.examples;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;
import org.patientcomms.tracking.json.StreamedEvent;
import tools.jackson.databind.json.JsonMapper;

/**
 * The body of an AWS Lambda for an SQS queue that reports partial batch failures. Its {@link
 * #handleRequest} is {@code RequestStreamHandler}'s, less the context, so that it needs no AWS SDK.
 */
public final class SqsLambda {

  private final Consumer<LetterStatusEvent> store;

  public SqsLambda(Consumer<LetterStatusEvent> store) {
    this.store = store;
  }

  public void handleRequest(InputStream in, OutputStream out) {
    Set<Map<String, String>> failed = new LinkedHashSet<>();
    for (StreamedEvent item : LetterEvents.open(in)) {
      item.result()
          .value()
          .ifPresentOrElse(
              store,
              // A fault outside any one message has no id, and fails the whole batch.
              () -> failed.add(Map.of("itemIdentifier", item.sqsMessageId().orElseThrow())));
    }
    JsonMapper.shared().writeValue(out, Map.of("batchItemFailures", failed));
  }
}
