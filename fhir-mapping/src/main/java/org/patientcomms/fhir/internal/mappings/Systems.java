package org.patientcomms.fhir.internal.mappings;

/** The URIs that this library mints. They are in stored data, so none may ever change. */
public final class Systems {

  static final String PREFIX = "urn:patient-comms:";

  public static final String RULE = PREFIX + "rule";

  private Systems() {}
}
