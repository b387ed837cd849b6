package org.patientcomms;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;

/**
 * One fault in a document, or one thing in it that deserves a look.
 *
 * <p>No part of a problem repeats a value from the document, so it is safe to log.
 *
 * @param severity whether the document is refused
 * @param path where the fault is: FHIRPath for a resource, such as {@code
 *     CommunicationRequest.subject}, or a dotted name for an event, such as {@code data.status}. It
 *     is empty when the fault is in the text as a whole.
 * @param rule a stable code to branch on, such as {@code required}
 * @param message what is wanted there, in English; its wording may change between releases
 */
public record Problem(Severity severity, String path, String rule, String message)
    implements Serializable {

  /** How much a problem matters. */
  public enum Severity {
    /** The document is refused. */
    ERROR,
    /** The document is accepted all the same. */
    WARNING
  }

  /** Makes a problem from its parts, none of which may be null. */
  public Problem {
    requireNonNull(severity, "severity");
    requireNonNull(path, "path");
    requireNonNull(rule, "rule");
    requireNonNull(message, "message");
  }

  /** Whether this problem refuses its document. */
  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** Returns one line for people, such as {@code error at data.status: is required [required]}. */
  @Override
  public String toString() {
    String where = path.isEmpty() ? "" : " at " + path;
    return (isError() ? "error" : "warning") + where + ": " + message + " [" + rule + "]";
  }
}
