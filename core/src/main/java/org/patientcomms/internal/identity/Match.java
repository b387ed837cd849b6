package org.patientcomms.internal.identity;

/** Whether two references mean one thing. The constants run from the closest match. */
public enum Match {
  SAME,
  UNKNOWN,
  DIFFERENT
}
