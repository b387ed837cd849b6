package org.patientcomms.fhir.internal.forms;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hl7.fhir.r4.model.Resource;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Code;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.FhirAttachment;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Note;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.datatypes.TimeSpan;
import org.patientcomms.directory.CareService;
import org.patientcomms.directory.Telecom;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.fhir.FhirMapper;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.internal.json.JsonForm;
import org.patientcomms.internal.json.JsonForms;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.tracking.LetterStatusChange;

/** Every type that has a FHIR form. */
public final class FhirForms implements JsonForms {

  private static final Map<Class<?>, FhirMapper<?, ?>> MAPPERS =
      Map.of(
          LetterRequest.class,
          FhirMappers.letterRequest(),
          LetterSubmission.class,
          FhirMappers.letterSubmission(),
          LetterStatusChange.class,
          FhirMappers.letterStatusChange(),
          PatientCommunicationRequest.class,
          FhirMappers.patientCommunicationRequest(),
          ReportRequest.class,
          FhirMappers.reportRequest(),
          CommunicationTask.class,
          FhirMappers.communicationTask(),
          DigitalLetter.class,
          FhirMappers.digitalLetter(),
          CareService.class,
          FhirMappers.careService(),
          FhirResource.class,
          FhirMappers.resource(Resource.class));

  private static final Map<Class<?>, String> DATATYPES =
      Map.of(
          Ref.class, "Reference",
          BusinessId.class, "Identifier",
          Concept.class, "CodeableConcept",
          Code.class, "Coding",
          TimeSpan.class, "Period",
          Note.class, "Annotation",
          FhirAttachment.class, "Attachment",
          Telecom.class, "ContactPoint");

  public static boolean isResource(Class<?> type) {
    return MAPPERS.containsKey(type);
  }

  @SuppressWarnings("unchecked") // The table pairs each class with its own mapper.
  public static <T> FhirMapper<T, ?> readerOf(Class<? extends T> type) {
    return (FhirMapper<T, ?>) requireNonNull(MAPPERS.get(type));
  }

  /** A submission is written as Parameters only if a Bundle would lose some of it. */
  @SuppressWarnings("unchecked") // The value has just been seen to be a submission.
  public static <T> FhirMapper<T, ?> writerOf(T value) {
    return value instanceof LetterSubmission letter && !letter.parametersExtras().isEmpty()
        ? (FhirMapper<T, ?>) FhirMappers.submitLetterParameters()
        : (FhirMapper<T, ?>) readerOf(value.getClass());
  }

  @Override
  public List<JsonForm<?>> forms() {
    List<JsonForm<?>> forms = new ArrayList<>();
    MAPPERS.keySet().forEach(type -> forms.add(formOf(type)));
    DATATYPES.forEach((type, name) -> forms.add(new Datatype<>(type, name).toForm()));
    return forms;
  }

  private static <T> JsonForm<T> formOf(Class<T> type) {
    return new JsonForm<>(
        type,
        Limits.DOCUMENT_BYTES,
        value -> writerOf(value).toJson(value),
        text -> FhirForms.<T>readerOf(type).read(text));
  }
}
