package org.patientcomms.fhir.internal.forms;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.patientcomms.Result;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Code;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.FhirAttachment;
import org.patientcomms.datatypes.Note;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.datatypes.TimeSpan;
import org.patientcomms.directory.Telecom;
import org.patientcomms.fhir.internal.documents.Source;
import org.patientcomms.fhir.internal.mappings.Catalogue;
import org.patientcomms.fhir.internal.mappings.Mapping;
import org.patientcomms.fhir.internal.mappings.SubmissionMapping;
import org.patientcomms.fhir.internal.text.Format;
import org.patientcomms.internal.json.JsonForm;
import org.patientcomms.internal.json.JsonForms;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.letter.LetterSubmission;

/** Every type that has a FHIR form. */
public final class FhirForms implements JsonForms {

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
    return Catalogue.ALL.stream().anyMatch(mapping -> mapping.type() == type);
  }

  public static Result<?> read(Class<?> type, InputStream text) throws IOException {
    return Catalogue.of(type).readChecked(Source.of(text));
  }

  public static void write(Object value, boolean asXml, OutputStream out) throws IOException {
    mappingOf(value).toText(value, asXml ? Format.XML : Format.JSON, out);
  }

  @Override
  public List<JsonForm<?>> forms() {
    List<JsonForm<?>> forms = new ArrayList<>();
    Catalogue.ALL.forEach(mapping -> forms.add(formOf(mapping)));
    DATATYPES.forEach((type, name) -> forms.add(new Datatype<>(type, name).toForm()));
    return forms;
  }

  private static <T> JsonForm<T> formOf(Mapping<T> mapping) {
    return new JsonForm<>(
        mapping.type(),
        Limits.DOCUMENT_BYTES,
        value -> mappingOf(value).toText(value, Format.JSON),
        text -> mapping.readChecked(Source.of(text)),
        () -> FhirSchemas.ofResource(mapping.resourceTypes(), mapping.definitions()));
  }

  /** A submission is written as Parameters only if a Bundle would lose some of it. */
  @SuppressWarnings("unchecked") // It is given only the value that it was chosen for.
  private static <T> Mapping<T> mappingOf(T value) {
    return (Mapping<T>)
        (value instanceof LetterSubmission letter && !letter.parametersExtras().isEmpty()
            ? SubmissionMapping.AS_PARAMETERS
            : Catalogue.of(value.getClass()));
  }
}
