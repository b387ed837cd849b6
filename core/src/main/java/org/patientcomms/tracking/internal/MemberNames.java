package org.patientcomms.tracking.internal;

/** The names of an event's members. */
final class MemberNames {

  static final String SPEC_VERSION = "specversion";
  static final String ID = "id";
  static final String SOURCE = "source";
  static final String SUBJECT = "subject";
  static final String TYPE = "type";
  static final String PLANE = "plane";
  static final String TIME = "time";
  static final String RECORDED_TIME = "recordedtime";
  static final String CONTENT_TYPE = "datacontenttype";
  static final String SCHEMA = "dataschema";
  static final String SCHEMA_VERSION = "dataschemaversion";
  static final String TRACE_PARENT = "traceparent";
  static final String TRACE_STATE = "tracestate";
  static final String PARTITION_KEY = "partitionkey";
  static final String SAMPLED_RATE = "sampledrate";
  static final String SEQUENCE = "sequence";
  static final String SEVERITY_NUMBER = "severitynumber";
  static final String SEVERITY_TEXT = "severitytext";
  static final String CLASSIFICATION = "dataclassification";
  static final String REGULATION = "dataregulation";
  static final String CATEGORY = "datacategory";
  static final String DATA = "data";

  static final String DOMAIN_ID = "domainId";
  static final String STATUS = "status";
  static final String REASON_CODE = "reasonCode";
  static final String REASON_TEXT = "reasonText";
  static final String SOURCE_SUBJECT = "sourceSubject";
  static final String ORIGIN = "origin";
  static final String SPECIFICATION_ID = "specificationId";
  static final String BILLING_REF = "billingRef";
  static final String SUPPLIER_ID = "supplierId";
  static final String GROUP_ID = "groupId";
  static final String SPECIFICATION_BILLING_ID = "specificationBillingId";

  static final String DOMAIN = "domain";
  static final String EVENT = "event";

  private MemberNames() {}
}
