package org.patientcomms.erequesting;

import org.patientcomms.datatypes.Code;
import org.patientcomms.erequesting.internal.AuCodes;
import org.patientcomms.internal.problems.Words;

/** What the contact is for. Editions before 1.0.0 require one as the category. */
public enum Purpose {
  /** To remind the patient. */
  REMINDER,
  /** To tell the patient how to prepare. */
  INSTRUCTION;

  /** Returns the coding from HL7's communication categories. */
  public Code toCode() {
    return Code.of(AuCodes.EARLY_CATEGORIES, Words.codeOf(this));
  }
}
