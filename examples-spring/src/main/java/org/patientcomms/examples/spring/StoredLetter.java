package org.patientcomms.examples.spring;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.letter.LetterSubmission;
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

  StoredLetter(String reference, LetterSubmission letter) {
    this.reference = reference;
    this.nhsNumber = letter.nhsNumber().orElseThrow().digits();
    this.fhir = FhirMappers.letterSubmission().toJson(letter);
  }

  String reference() {
    return reference;
  }

  LetterSubmission letter() {
    return FhirMappers.letterSubmission().read(fhir).orElseThrow();
  }
}
