package org.patientcomms.internal.problems;

/** Counts the elements of one document against the limits. */
public final class ElementCounter {

  private int elements;

  /** Counts an element that is at a depth, where the root is at 1. */
  public void count(int depth) {
    if (depth > Limits.DEPTH) {
      throw Limits.tooDeep();
    }
    if (++elements > Limits.ELEMENTS) {
      throw Limits.tooManyElements();
    }
  }
}
