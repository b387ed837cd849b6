package org.patientcomms.examples;

import java.io.IOException;
import java.time.Instant;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.ContactAnswer;
import org.patientcomms.erequesting.ContactPreferences;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.PatientRequests;
import org.patientcomms.fhir.OrderBundles;

/** A laboratory decides from an order Bundle how it may tell a patient about a test. */
public final class DecideOnSms {

  private DecideOnSms() {}

  public static void main(String[] args) throws IOException {
    PatientRequests found = OrderBundles.read(Tour.sample("order.json"));
    found.problems().forEach(System.out::println);
    ContactPreferences preferences = ContactPreferences.from(found);

    for (Medium medium : Medium.values()) {
      ContactAnswer answer =
          preferences.answer(
              Ref.of("Patient/tamsin"), Ref.of("ServiceRequest/lipids"), medium, Instant.now());
      System.out.println(
          medium
              + ": "
              + (answer.mayContact() ? "send" : "do not send")
              + " ("
              + answer.decision()
              + (answer.isCertain() ? "" : ", but " + answer.doubts())
              + ")");
    }
  }
}
