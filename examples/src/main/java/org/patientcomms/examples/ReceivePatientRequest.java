package org.patientcomms.examples;

import org.hl7.fhir.r4.model.OperationOutcome;
import org.patientcomms.Result;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.Medium;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.fhir.OperationOutcomes;

/**
 * What a provider's endpoint does with a request's body: use the record, or reply with its faults.
 */
public final class ReceivePatientRequest {

  private ReceivePatientRequest() {}

  public static void main(String[] args) {
    String body =
        FhirMappers.patientCommunicationRequest()
            .toJson(
                PatientCommunicationRequest.builder()
                    .patient(Ref.of("Patient/tamsin"))
                    .addOrder(Ref.of("ServiceRequest/lipids"))
                    .requisition("https://example.org/requisition", "KB-0007")
                    .requester(Ref.of("PractitionerRole/gp"))
                    .addMedium(Medium.EMAIL)
                    .doNotContact()
                    .build());

    receive(body);
    OperationOutcome reply =
        receive(body.replace("EMAILWRIT", "PHONE").replace("PractitionerRole/", "Device/"));
    reply
        .getIssue()
        .forEach(
            issue ->
                System.out.println(
                    "Refused: " + issue.getExpression().get(0) + " " + issue.getDiagnostics()));
  }

  static OperationOutcome receive(String body) {
    Result<PatientCommunicationRequest> result =
        FhirMappers.patientCommunicationRequest().read(body);
    result
        .value()
        .ifPresent(
            request ->
                System.out.println(
                    (request.isProhibition() ? "Do not contact by " : "Contact by ")
                        + request.media()));
    return OperationOutcomes.of(result.problems());
  }
}
