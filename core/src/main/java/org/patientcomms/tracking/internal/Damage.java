package org.patientcomms.tracking.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.patientcomms.internal.problems.Refusal;
import org.patientcomms.internal.problems.Rule;

/** Bytes of a stream that could not be unpacked. The stream goes on after them. */
final class Damage extends IOException {

  private static final long serialVersionUID = 1L;

  Damage(String what) {
    super("is gzip that " + what);
  }

  Refusal toRefusal() {
    return new Refusal(Rule.ENCODING, requireNonNull(getMessage()));
  }
}
