package org.patientcomms.servertests;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;

/** Medplum's router rewrites no link but a {@code urn:uuid:}. */
class LetterOnMedplumTest extends LetterOnAServer {
  @BeforeAll
  @Timeout(value = 5, unit = TimeUnit.MINUTES)
  static void start() throws Exception {
    server = Server.medplum();
  }
}
