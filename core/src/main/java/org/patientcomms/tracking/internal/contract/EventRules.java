package org.patientcomms.tracking.internal.contract;

import static java.util.Objects.requireNonNullElse;
import static org.patientcomms.tracking.internal.contract.Contract.DATA;
import static org.patientcomms.tracking.internal.contract.Contract.DOMAIN_ID;
import static org.patientcomms.tracking.internal.contract.Contract.REASON_CODE;
import static org.patientcomms.tracking.internal.contract.Contract.REASON_TEXT;
import static org.patientcomms.tracking.internal.contract.Contract.RECORDED_TIME;
import static org.patientcomms.tracking.internal.contract.Contract.SCHEMA;
import static org.patientcomms.tracking.internal.contract.Contract.SCHEMA_VERSION;
import static org.patientcomms.tracking.internal.contract.Contract.SEVERITY_NUMBER;
import static org.patientcomms.tracking.internal.contract.Contract.SEVERITY_TEXT;
import static org.patientcomms.tracking.internal.contract.Contract.SOURCE;
import static org.patientcomms.tracking.internal.contract.Contract.STATUS;
import static org.patientcomms.tracking.internal.contract.Contract.SUBJECT;
import static org.patientcomms.tracking.internal.contract.Contract.TIME;
import static org.patientcomms.tracking.internal.contract.Contract.TRACE_PARENT;
import static org.patientcomms.tracking.internal.contract.Contract.TYPE;

import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.JsonReading;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusEvent.Format;

/** The rules that span an event's members. They pass over those that are faulty by themselves. */
record EventRules(Format format, JsonReading event, Place at) {

  private static final int LONGEST_TIME = "2026-01-01T00:00:00.000000000Z".length();
  private static final String NO_TRACE = "00-" + "0".repeat(32);

  void check() {
    for (Map.Entry<String, JsonValue> other : event.unknown().entrySet()) {
      EventForms.checkAttribute(
          requireNonNullElse(other.getValue().string(), ""), at.unknown(other.getKey()));
    }
    // As it was written, so that a fault in one part of the data hides none here.
    JsonObject data = event.json().object(DATA);
    LetterStatus status = Contract.STATUSES.get(data.string(STATUS));
    checkStatusAndVersion(status);
    checkSeverity();
    CloudEventsRules.warn(event, at);
    if (event.get(SUBJECT) instanceof String subject) {
      checkSubject(subject, requireNonNullElse(data.string(DOMAIN_ID), ""));
    }
    checkPrecision(TIME);
    checkPrecision(RECORDED_TIME);
    if (event.get(TIME) instanceof Instant time
        && event.get(RECORDED_TIME) instanceof Instant recorded
        && recorded.isBefore(time)) {
      at.child(RECORDED_TIME).warn(Rule.TIME_ORDER, "should not be before time");
    }
    if (event.get(TRACE_PARENT) instanceof String trace && trace.startsWith(NO_TRACE)) {
      at.child(TRACE_PARENT).warn(Rule.TRACE_ID, "should have a trace id that is not all zeros");
    }
    if (status == LetterStatus.RETURNED) {
      Stream.of(REASON_CODE, REASON_TEXT)
          .filter(name -> requireNonNullElse(data.string(name), "").isBlank())
          .findFirst()
          .ifPresent(
              name ->
                  at.child(DATA)
                      .child(name)
                      .warn(Rule.RETURN_REASON, "should say why the letter was returned"));
    }
  }

  /** Blames the one of three that the other two outvote. */
  private void checkStatusAndVersion(@Nullable LetterStatus inData) {
    LetterStatus inType = (LetterStatus) event.get(TYPE);
    LetterStatus inSchema = null;
    if (event.get(SCHEMA) instanceof Contract.SchemaName schema) {
      inSchema = schema.status();
      if (event.get(SCHEMA_VERSION) instanceof String version
          && !version.equals(schema.version())) {
        at.child(SCHEMA_VERSION).error(Rule.AGREEMENT, "must be the version in dataschema");
      }
    }
    String wanted = "must name the same status as the others of type, dataschema and data.status";
    LetterStatus agreed =
        inType == null || (inData != null && inData == inSchema) ? inData : inType;
    if (agreed == null) {
      return;
    }
    if (inType != null && inType != agreed) {
      at.child(TYPE).error(Rule.AGREEMENT, wanted);
    }
    if (inSchema != null && inSchema != agreed) {
      at.child(SCHEMA).error(Rule.AGREEMENT, wanted);
    }
    if (inData != null && inData != agreed) {
      at.child(DATA).child(STATUS).error(Rule.AGREEMENT, wanted);
    }
  }

  private void checkPrecision(String name) {
    if (requireNonNullElse(event.json().string(name), "").length() > LONGEST_TIME
        && !event.isFaulty(name)) {
      at.child(name)
          .warn(
              Rule.TIME_PRECISION,
              "has more than nine digits of fraction, and is cut to nanoseconds");
    }
  }

  private void checkSeverity() {
    if (!(event.get(SEVERITY_NUMBER) instanceof Long number) || event.isFaulty(SEVERITY_TEXT)) {
      return;
    }
    Object text = event.get(SEVERITY_TEXT);
    if (text == null && number != 0) {
      at.child(SEVERITY_TEXT).error(Rule.REQUIRED, "is required, unless severitynumber is 0");
    } else if (text != null && !text.equals(Contract.SEVERITIES.get(number.intValue()))) {
      at.child(SEVERITY_NUMBER)
          .error(
              Rule.AGREEMENT,
              "must match severitytext: TRACE 0, DEBUG 1, INFO 2, WARN 3, ERROR 4, FATAL 5");
    }
  }

  private void checkSubject(String subject, String letter) {
    if (format == Format.DRAFT) {
      if (event.get(SOURCE) instanceof String source
          && source.startsWith(EventPaths.DATA_PLANE)
          && EventPaths.customerOf(subject) == null) {
        at.child(SUBJECT)
            .error(
                Rule.FORMAT,
                "must be customer/<uuid> and any further segments, since the source is on the data plane");
      }
    } else if (!letter.isEmpty() && !EventPaths.names(subject, letter)) {
      at.child(SUBJECT).warn(Rule.SUBJECT_LETTER, "should name the letter in data.domainId");
    }
  }
}
