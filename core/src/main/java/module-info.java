/**
 * The records, their builders and constraints, and Notify's JSON and reports.
 *
 * <p>Hibernate Validator is not required by name: it is resolved as a service, so that another
 * provider can take its place.
 */
// The modules that exports name are built later or are optional, and Immutables is for the build
// alone.
@SuppressWarnings({"module", "requires-automatic"})
module org.patientcomms {
  requires transitive jakarta.validation;
  requires transitive org.jspecify;
  requires de.siegmar.fastcsv;
  requires tools.jackson.core;
  requires static com.fasterxml.jackson.annotation;
  requires static com.fasterxml.jackson.databind;
  requires static tools.jackson.databind;
  requires static org.immutables.value.annotations;

  exports org.patientcomms;
  exports org.patientcomms.datatypes;
  exports org.patientcomms.directory;
  exports org.patientcomms.erequesting;
  exports org.patientcomms.jackson;
  exports org.patientcomms.letter;
  exports org.patientcomms.notify;
  exports org.patientcomms.tracking;
  exports org.patientcomms.tracking.json;
  exports org.patientcomms.erequesting.internal to
      org.patientcomms.fhir;
  exports org.patientcomms.internal.identity to
      org.patientcomms.pdf,
      org.patientcomms.fhir,
      org.patientcomms.testing;
  exports org.patientcomms.internal.json to
      org.patientcomms.testing,
      org.patientcomms.fhir,
      org.patientcomms.spring;
  exports org.patientcomms.jackson.internal to
      org.patientcomms.spring;
  exports org.patientcomms.internal.plainjson to
      org.patientcomms.testing;
  exports org.patientcomms.tracking.internal.contract to
      org.patientcomms.testing;
  exports org.patientcomms.internal.problems to
      org.patientcomms.pdf,
      org.patientcomms.testing,
      org.patientcomms.fhir,
      org.patientcomms.spring;
  exports org.patientcomms.internal.records to
      org.patientcomms.fhir,
      org.hibernate.validator,
      org.hibernate.accessor;
  exports org.patientcomms.internal.text to
      org.patientcomms.fhir;
  exports org.patientcomms.internal.tree to
      org.patientcomms.fhir;
  exports org.patientcomms.letter.internal to
      org.patientcomms.pdf,
      org.hibernate.validator;

  // Any validator reads the records' fields, and Jackson calls the values' factories.
  opens org.patientcomms.datatypes;
  opens org.patientcomms.directory;
  opens org.patientcomms.erequesting;
  opens org.patientcomms.letter;
  opens org.patientcomms.notify;
  opens org.patientcomms.tracking;

  uses org.patientcomms.internal.json.JsonForms;
}
