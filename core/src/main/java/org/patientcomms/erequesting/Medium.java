package org.patientcomms.erequesting;

import org.patientcomms.datatypes.Code;

/** The ways in which a provider can be asked to contact a patient. */
public enum Medium {
  /** A text message. */
  SMS("SMSWRIT"),
  /** An email. */
  EMAIL("EMAILWRIT");

  static final String SYSTEM = "http://terminology.hl7.org/CodeSystem/v3-ParticipationMode";

  private final String code;

  Medium(String code) {
    this.code = code;
  }

  /** Returns the coding from HL7's ParticipationMode. */
  public Code toCode() {
    return Code.of(SYSTEM, code);
  }
}
