package org.patientcomms.examples;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.Addressee;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.ContactAnswer;
import org.patientcomms.erequesting.ContactPreferences;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.OrderContacts;
import org.patientcomms.erequesting.PatientRequests;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.fhir.OrderBundles;

/**
 * A laboratory does all of an order's communications: it decides on the SMS, finds the number,
 * lists who gets a copy and whom to ring, and updates the Tasks. Printing stands in for sending.
 */
public final class HandleOrder {

  private HandleOrder() {}

  public static void main(String[] args) throws IOException {
    Ref patient = Ref.of("Patient/tamsin");
    Ref order = Ref.of("ServiceRequest/lipids");
    Instant now = Instant.now();

    PatientRequests bundle = OrderBundles.read(Tour.sample("order.json"));
    OrderContacts contacts = OrderContacts.from(bundle, now);
    contacts.problems().forEach(System.out::println);

    for (Medium medium : Medium.values()) {
      ContactAnswer answer = ContactPreferences.from(bundle).answer(patient, order, medium, now);
      if (!answer.mayContact()) {
        System.out.println(
            medium + ": do not send (" + answer.decision() + ", doubts " + answer.doubts() + ")");
        continue;
      }
      Optional<String> address = contacts.addressOf(patient, medium);
      System.out.println(medium + ": " + address.map(to -> "send to " + to).orElse("no address"));
      answer.decidedBy().forEach(request -> finish(contacts.tasksOf(request), address));
    }

    for (Addressee copy : contacts.copiesFor(order)) {
      System.out.println(
          "Copy to "
              + copy.name().orElse("an unnamed recipient")
              + ": "
              + copy.email().orElse("no address"));
      copy.requests().forEach(request -> finish(contacts.tasksOf(request), copy.email()));
    }
    for (Addressee urgent : contacts.urgentFor(order)) {
      System.out.println(
          "If urgent, ring "
              + urgent.name().orElse("an unnamed clinician")
              + ": "
              + urgent.phone().orElse("no number"));
      urgent.requests().stream()
          .flatMap(request -> contacts.tasksOf(request).stream())
          .forEach(task -> store(task.withStatus(CommunicationTask.Status.ACCEPTED)));
    }
    if (!contacts.doubtsAboutCopies(order).isEmpty()
        || !contacts.doubtsAboutUrgent(order).isEmpty()) {
      System.out.println("There may be others to tell: ask the requester");
    }
  }

  private static void finish(List<CommunicationTask> tasks, Optional<String> sentTo) {
    for (CommunicationTask task : tasks) {
      store(
          sentTo.isPresent()
              ? task.withStatus(CommunicationTask.Status.COMPLETED)
              : task.withStatus(
                  CommunicationTask.Status.FAILED, Concept.ofText("No address was given")));
    }
  }

  private static void store(CommunicationTask task) {
    String body = FhirMappers.communicationTask().toJson(task);
    System.out.println(
        "  PUT Task/"
            + task.id().orElseThrow()
            + " as "
            + task.status()
            + ", "
            + body.length()
            + " characters");
  }
}
