package org.patientcomms.examples.spring;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.ValidNhsNumber;

/** A letter as its FHIR, which every later release of the library opens. */
@Entity
class StoredLetter {

  @Id private String reference = "";

  @SuppressWarnings("unused") // A query reads it.
  @ValidNhsNumber
  private String nhsNumber = "";

  @Lob private String fhir = "";

  StoredLetter() {}

  StoredLetter(DigitalLetter letter) {
    this.reference = letter.id();
    this.nhsNumber = letter.nhsNumber().digits();
    this.fhir = FhirMappers.digitalLetter().toJson(letter);
  }

  String reference() {
    return reference;
  }

  DigitalLetter letter() {
    return FhirMappers.digitalLetter().read(fhir).orElseThrow();
  }
}
