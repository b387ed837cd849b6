package org.patientcomms.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;

/** Runs each example in turn. */
public final class Tour {

  private Tour() {}

  public static void main(String[] args) throws IOException {
    System.out.println("1. Send a letter");
    SendLetter.main(args);
    System.out.println("\n2. Receive a patient request");
    ReceivePatientRequest.main(args);
    System.out.println("\n3. Do all of an order's communications");
    HandleOrder.main(args);
    System.out.println("\n4. React to a status event");
    ReactToStatusEvent.main(args);
    System.out.println("\nFor your own files: java -jar examples/target/patient-comms.jar --help");
  }

  static String sample(String name) throws IOException {
    try (InputStream in = requireNonNull(Tour.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
