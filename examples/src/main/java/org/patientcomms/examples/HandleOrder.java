package org.patientcomms.examples;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.Addressee;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.CommunicationTask.Status;
import org.patientcomms.erequesting.ContactAnswer;
import org.patientcomms.erequesting.ContactPreferences;
import org.patientcomms.erequesting.ListedOrder;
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
  private static final Set<Status> ENDED = Set.of(Status.CANCELLED, Status.REJECTED, Status.FAILED);

  private HandleOrder() {}

  public static void main(String[] args) throws IOException {
    handle(OrderBundles.read(Tour.sample("order.json")));
  }

  static void handle(PatientRequests bundle) {
    Instant now = Instant.now();
    OrderContacts contacts = OrderContacts.from(bundle, now);
    ContactPreferences wishes = ContactPreferences.from(bundle);
    contacts.problems().forEach(System.out::println);
    for (ListedOrder each : contacts.orders()) {
      each.patient()
          .ifPresentOrElse(
              patient -> handle(each.order(), patient, contacts, wishes, now),
              () -> System.out.println("An order's patient is in doubt: ask the requester"));
    }
  }

  private static void handle(
      Ref order, Ref patient, OrderContacts contacts, ContactPreferences wishes, Instant now) {

    for (Medium medium : Medium.values()) {
      ContactAnswer answer = wishes.answer(patient, order, medium, now);
      if (answer.mayContact()) {
        send(
            medium.toString(),
            contacts.addressOf(patient, medium),
            answer.decidedBy().stream().map(contacts::tasksOf).toList());
      } else {
        System.out.println(
            medium + ": do not send (" + answer.decision() + ", doubts " + answer.doubts() + ")");
      }
    }

    // Someone on a list may have died or left their post, so a doubt stops every copy.
    if (contacts.doubtsAboutCopies(order).isEmpty()) {
      for (Addressee copy : contacts.copiesFor(order)) {
        send(
            "Copy to " + copy.name().orElse("an unnamed recipient"),
            copy.email(),
            copy.requests().stream().map(contacts::tasksOf).toList());
      }
    } else {
      System.out.println("The list of copies is in doubt: ask the requester");
    }

    for (Addressee urgent : contacts.urgentFor(order)) {
      System.out.println(
          "If urgent, ring "
              + urgent.name().orElse("an unnamed clinician")
              + ": "
              + urgent.phone().orElse("no number"));
      urgent.requests().stream()
          .flatMap(request -> contacts.tasksOf(request).stream())
          .forEach(HandleOrder::accept);
    }
    if (!contacts.doubtsAboutUrgent(order).isEmpty()) {
      System.out.println("The list for urgent results is in doubt: ask the requester");
    }
  }

  /** Sends one message for some requests, given the Tasks of each, unless all have had theirs. */
  private static void send(
      String what, Optional<String> address, List<List<CommunicationTask>> tasks) {
    List<List<CommunicationTask>> unsent = tasks.stream().filter(HandleOrder::isToDo).toList();
    if (unsent.isEmpty()) {
      System.out.println(what + ": already dealt with");
      return;
    }
    // The guide's steps are accepted, in progress, and then completed or failed.
    List<CommunicationTask> started =
        unsent.stream()
            .flatMap(List::stream)
            .filter(task -> !ENDED.contains(task.status()))
            .map(HandleOrder::accept)
            .map(
                task ->
                    task.status() == Status.IN_PROGRESS
                        ? task
                        : store(task.withStatus(Status.IN_PROGRESS)))
            .toList();
    System.out.println(what + ": " + address.map(to -> "send to " + to).orElse("no address"));
    for (CommunicationTask task : started) {
      store(
          address.isPresent()
              ? task.withStatus(Status.COMPLETED)
              : task.withStatus(Status.FAILED, Concept.ofText("No address was given")));
    }
  }

  private static boolean isToDo(List<CommunicationTask> tasks) {
    return tasks.stream().noneMatch(task -> task.status() == Status.COMPLETED)
        && (tasks.isEmpty()
            || !tasks.stream().map(CommunicationTask::status).allMatch(ENDED::contains));
  }

  private static CommunicationTask accept(CommunicationTask task) {
    return task.status() == Status.REQUESTED || task.status() == Status.RECEIVED
        ? store(task.withStatus(Status.ACCEPTED))
        : task;
  }

  private static CommunicationTask store(CommunicationTask task) {
    String body = FhirMappers.communicationTask().toJson(task);
    System.out.println(
        "  PUT Task/"
            + task.id().orElseThrow()
            + " as "
            + task.status()
            + ", "
            + body.length()
            + " characters");
    return task;
  }
}
