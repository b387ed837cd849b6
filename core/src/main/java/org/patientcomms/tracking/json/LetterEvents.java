package org.patientcomms.tracking.json;

import java.io.InputStream;
import java.util.function.Supplier;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Result;
import org.patientcomms.internal.json.JsonInput;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.text.Text;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.internal.contract.EventCodec;
import org.patientcomms.tracking.internal.contract.EventConstraint;

/**
 * Reads and writes letter status events as CloudEvents JSON, in the draft and the current format.
 *
 * <p>Bad input gives problems, never an exception. One event may be up to 1 MiB. Thread-safe.
 */
public final class LetterEvents {

  private LetterEvents() {}

  /** Reads one event. Its {@code type} tells its format. */
  public static Result<LetterStatusEvent> read(String json) {
    return read(() -> Text.of(json, Limits.EVENT_BYTES));
  }

  /** Reads one event from UTF-8, or from UTF-16 with a byte-order mark. */
  public static Result<LetterStatusEvent> read(byte[] json) {
    return read(() -> Text.of(json, Limits.EVENT_BYTES));
  }

  /**
   * Opens a stream of any number of events: JSON Lines, objects back to back, a CloudEvents batch,
   * or SNS, SQS, EventBridge, Firehose and Lambda wrappers, nested in any way, and gzipped or not.
   * Lambda's are its events from SNS, SQS, Kinesis, Firehose and Kafka, and its destination
   * records. A Kafka record, from Lambda or kcat, may be in CloudEvents' binary mode.
   *
   * <p>Nothing is read until you iterate. SNS signatures are not verified.
   */
  public static LetterEventReader open(InputStream in) {
    return new LetterEventReader(in);
  }

  /**
   * Writes an event on one line.
   *
   * @throws InvalidDataException if it is invalid
   */
  public static String toJson(LetterStatusEvent event) {
    return ProblemLog.collect(log -> EventConstraint.checkedJson(event, log.root())).orElseThrow();
  }

  private static Result<LetterStatusEvent> read(Supplier<Text> text) {
    return ProblemLog.collect(log -> EventCodec.read(JsonInput.parse(text.get()), log.root()));
  }
}
