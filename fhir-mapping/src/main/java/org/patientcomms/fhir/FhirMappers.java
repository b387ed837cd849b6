package org.patientcomms.fhir;

import static java.util.Objects.requireNonNull;

import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.CommunicationRequest;
import org.hl7.fhir.r4.model.DocumentReference;
import org.hl7.fhir.r4.model.HealthcareService;
import org.hl7.fhir.r4.model.Parameters;
import org.hl7.fhir.r4.model.Resource;
import org.hl7.fhir.r4.model.Task;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.directory.CareService;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.fhir.internal.mappings.Catalogue;
import org.patientcomms.fhir.internal.mappings.EditionMapping;
import org.patientcomms.fhir.internal.mappings.ResourceMapping;
import org.patientcomms.fhir.internal.mappings.SubmissionMapping;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.tracking.LetterStatusChange;

/** The mapper for each record. Getting one costs nothing, and any may be shared between threads. */
public final class FhirMappers {

  private FhirMappers() {}

  /** Maps a letter request. */
  public static FhirMapper<LetterRequest, CommunicationRequest> letterRequest() {
    return new TreeMapper<>(CommunicationRequest.class, Catalogue.of(LetterRequest.class));
  }

  /**
   * Maps a submission as a Bundle. Its text readers take the {@code $submit-letter} Parameters too,
   * since a client may post either.
   */
  public static FhirMapper<LetterSubmission, Bundle> letterSubmission() {
    return new TreeMapper<>(Bundle.class, Catalogue.of(LetterSubmission.class));
  }

  /** Maps a submission as the Parameters of {@code $submit-letter}, and reads nothing else. */
  public static FhirMapper<LetterSubmission, Parameters> submitLetterParameters() {
    return new TreeMapper<>(Parameters.class, SubmissionMapping.AS_PARAMETERS);
  }

  /**
   * Maps a patient request of any edition. It reads one with a category of 1.0.0's as 1.0.0, and
   * any other as the ballot, of which 0.3 is a subset.
   */
  public static FhirMapper<PatientCommunicationRequest, CommunicationRequest>
      patientCommunicationRequest() {
    return new TreeMapper<>(
        CommunicationRequest.class, Catalogue.of(PatientCommunicationRequest.class));
  }

  /** Maps a patient request of one edition, and refuses to write another. */
  public static FhirMapper<PatientCommunicationRequest, CommunicationRequest>
      patientCommunicationRequest(Edition edition) {
    return new TreeMapper<>(
        CommunicationRequest.class, EditionMapping.patient(requireNonNull(edition, "edition")));
  }

  /**
   * Maps a status change as a Task. No standard does this, so the mapping is this library's own.
   */
  public static FhirMapper<LetterStatusChange, Task> letterStatusChange() {
    return new TreeMapper<>(Task.class, Catalogue.of(LetterStatusChange.class));
  }

  /**
   * Maps a request for a copy or for urgent results, of any edition. It reads one with the codes of
   * an earlier edition as the ballot, and any other as 1.0.0.
   */
  public static FhirMapper<ReportRequest, CommunicationRequest> reportRequest() {
    return new TreeMapper<>(CommunicationRequest.class, Catalogue.of(ReportRequest.class));
  }

  /**
   * Maps a request for a copy or for urgent results of one edition, and refuses to write another.
   */
  public static FhirMapper<ReportRequest, CommunicationRequest> reportRequest(Edition edition) {
    return new TreeMapper<>(
        CommunicationRequest.class, EditionMapping.report(requireNonNull(edition, "edition")));
  }

  /** Maps the Task that goes with an AU request. */
  public static FhirMapper<CommunicationTask, Task> communicationTask() {
    return new TreeMapper<>(Task.class, Catalogue.of(CommunicationTask.class));
  }

  /** Maps a Digital Letter. */
  public static FhirMapper<DigitalLetter, DocumentReference> digitalLetter() {
    return new TreeMapper<>(DocumentReference.class, Catalogue.of(DigitalLetter.class));
  }

  /** Maps a service. */
  public static FhirMapper<CareService, HealthcareService> careService() {
    return new TreeMapper<>(HealthcareService.class, Catalogue.of(CareService.class));
  }

  /**
   * Maps any resource of one type, checked against base R4 alone: for the context of a submission,
   * or for {@code contained}. Its {@code #id} references may lead outside it, and are checked when
   * the record that holds it is written.
   *
   * @param type HAPI's class, such as {@code Patient.class}, or {@code Resource.class} for any
   */
  public static <R extends Resource> FhirMapper<FhirResource, R> resource(Class<R> type) {
    return new TreeMapper<>(type, new ResourceMapping(type));
  }
}
