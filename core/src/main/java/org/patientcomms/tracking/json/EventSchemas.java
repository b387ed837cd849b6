package org.patientcomms.tracking.json;

import java.util.List;
import org.patientcomms.internal.json.JsonOutput;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.internal.contract.Contract;
import org.patientcomms.tracking.internal.contract.Schemas;

/**
 * The rules for events as contracts for other teams, made from the definitions that the reader and
 * the builders use.
 *
 * <p>A schema cannot say that keys are distinct, or that {@code dataschemaversion} is the version
 * in {@code dataschema}. Thread-safe.
 */
public final class EventSchemas {

  private EventSchemas() {}

  /** Returns the statuses that a format has: all but DESTROYED, in the current one. */
  public static List<LetterStatus> statuses(LetterStatusEvent.Format format) {
    return Contract.of(format).statuses();
  }

  /**
   * Returns the JSON Schema, draft 7, of the events of one format and status.
   *
   * @throws IllegalArgumentException if the format does not have the status
   */
  public static String jsonSchema(LetterStatusEvent.Format format, LetterStatus status) {
    if (!statuses(format).contains(status)) {
      throw new IllegalArgumentException(
          "The " + Words.codeOf(format) + " format has no status " + status);
    }
    return JsonOutput.write(Schemas.schema(format, status));
  }

  /** Returns an AsyncAPI 3.0 document in JSON, with a message for each format and status. */
  public static String asyncApi() {
    return JsonOutput.write(Schemas.asyncApi());
  }
}
