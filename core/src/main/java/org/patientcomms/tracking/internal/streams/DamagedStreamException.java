package org.patientcomms.tracking.internal.streams;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;

/** Bytes of a stream that could not be unpacked. The stream goes on after them. */
final class DamagedStreamException extends IOException {

  private static final long serialVersionUID = 1L;

  DamagedStreamException(String what) {
    super("is gzip that " + what);
  }

  Unreadable toRefusal() {
    return new Unreadable(Rule.ENCODING, requireNonNull(getMessage()));
  }
}
