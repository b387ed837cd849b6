package org.patientcomms.internal.problems;

/** Every rule that a problem can name. The codes are API, and the docs list each one. */
public enum Rule {
  SYNTAX,
  ENCODING,
  LIMIT,
  TOO_MANY_PROBLEMS,
  DUPLICATE_KEY,
  TYPE,
  REQUIRED,
  FORMAT,
  CODE,
  FIXED_VALUE,

  RESOURCE_TYPE,
  UNKNOWN_ELEMENT,
  XML_NAMESPACE,
  XML_ORDER,
  XML_TEXT,
  EMPTY,
  CARDINALITY,
  REFERENCE_TARGET,
  MODIFIER,
  ATTACHMENT_SIZE,
  CONTAINED_ID,
  HAPI_OBJECT,
  ELE_1,
  EXT_1,
  PER_1,
  ATT_1,
  REF_1,
  CPT_2,
  TXT_1,
  TXT_2,
  DOM_2,
  DOM_3,
  DOM_4,
  DOM_5,
  BDL_1,
  BDL_2,
  BDL_3,
  BDL_4,
  BDL_5,
  BDL_7,
  BDL_8,

  NHS_NUMBER,
  ODS_CODE,
  BINARY_URL,
  ONE_REQUEST,
  UNRESOLVED,
  WRONG_PATIENT,
  NOT_TO_SEND,
  DUPLICATE_ENTRY,
  NOT_PDF,
  NO_ORGANIZATION,
  UNKNOWN_PARAMETER,

  RECIPIENT_DIFFERS,
  EDITION,
  DROPPED,
  INCOMPLETE,

  EVENT_TYPE,
  AGREEMENT,
  TIME_PRECISION,
  TIME_ORDER,
  TRACE_ID,
  SUBJECT_LETTER,
  RETURN_REASON,
  ONE_LETTER,

  NOT_CONVERTIBLE,
  CHANGES_MEANING,
  CARRIED_UNCHANGED,
  MISSING_DEPENDENCY;

  /** Returns the stable code, such as {@code ele-1}. */
  public String code() {
    return Words.codeOf(this);
  }
}
