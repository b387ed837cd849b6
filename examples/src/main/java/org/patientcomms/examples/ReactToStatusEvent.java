package org.patientcomms.examples;

import java.io.IOException;
import org.hl7.fhir.r4.model.Task;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.ReturnReason;
import org.patientcomms.tracking.json.LetterEvents;

/** Reads a status event, acts on a returned letter, and keeps the change as a FHIR Task. */
public final class ReactToStatusEvent {

  private ReactToStatusEvent() {}

  public static void main(String[] args) throws IOException {
    LetterStatusChange change =
        LetterEvents.read(Tour.sample("returned.json")).orElseThrow().data();

    if (change.status() == LetterStatus.RETURNED) {
      System.out.println(
          "A letter came back: "
              + change.returnReason().map(ReturnReason::meaning).orElse("reason unknown"));
    }

    Task task = FhirMappers.letterStatusChange().toFhir(change);
    System.out.println("As a Task, its status is " + task.getStatus().toCode());
  }
}
