package org.patientcomms.erequesting;

import org.patientcomms.datatypes.Ref;

final class Requests {

  static final Ref PATIENT = Ref.of("Patient/tamsin");
  static final Ref ORDER = Ref.of("ServiceRequest/lipids");

  private Requests() {}

  static PatientCommunicationRequest.Builder sms() {
    return PatientCommunicationRequest.builder()
        .patient(PATIENT)
        .addOrder(ORDER)
        .requisition("https://example.org/requisition", "KB-7")
        .requester(PATIENT)
        .addMedium(Medium.SMS);
  }
}
