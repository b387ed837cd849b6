package org.patientcomms.tracking.json;

import java.util.Optional;
import java.util.OptionalLong;
import org.patientcomms.Result;
import org.patientcomms.tracking.LetterStatusEvent;

/**
 * One event from a stream, or one fault in it, with where it came from. Immutable and thread-safe.
 *
 * @param result the event or its problems, whose paths are within the event
 * @param line the line, from 1, on which it or its outermost wrapper begins
 * @param index its place, from 0, in the outermost batch, {@code Records} or {@code Messages}
 * @param sqsMessageId the id of the SQS message that held it, for a partial batch failure
 */
public record StreamedEvent(
    Result<LetterStatusEvent> result,
    long line,
    OptionalLong index,
    Optional<String> sqsMessageId) {

  @Override
  public String toString() {
    return "StreamedEvent[line="
        + line
        + (index.isPresent() ? ", index=" + index.getAsLong() : "")
        + ", result="
        + result
        + "]";
  }
}
