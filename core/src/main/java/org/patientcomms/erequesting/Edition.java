package org.patientcomms.erequesting;

/** The editions of the guide's request profiles, which share their URLs and are not compatible. */
public enum Edition {
  /**
   * The 0.3 CI build, whose rules were published as 0.4.0-preview: the ballot's, with a required
   * sender.
   */
  V0_3,
  /** The ballot of 1.0.0. */
  BALLOT,
  /** Version 1.0.0, as published. */
  V1_0_0
}
