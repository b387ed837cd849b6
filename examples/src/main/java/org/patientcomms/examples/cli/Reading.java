package org.patientcomms.examples.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Result;

/**
 * One document, read once as the kind that was named or detected.
 *
 * @param kind none if the document is too broken to tell
 */
record Reading(Optional<Kind> kind, Result<Kind.Rewritable> result) {

  private static final String LETTER_PROFILES = "nhsnotify-letter-";
  private static final String AU_CATEGORY = "communication-request-category";
  private static final String AU_MARKS =
      "au-erequesting-|communicationrequest-reason|" + AU_CATEGORY;

  private static final String AU_REPORT_MARKS =
      whole("copyto|copyto-reports|urgent-results|alert")
          + "|communicationrequest-(copyto|urgentprovider)";
  private static final String AU_PATIENT_MARKS =
      whole("patient-preference") + "|communicationrequest-patient";

  static Reading of(@Nullable Kind named, byte[] text) {
    Glance glance = new Glance(text);
    Kind kind = named == null ? detect(glance) : named;
    Result<Kind.Rewritable> result = kind.read(glance);
    boolean isUnreadable =
        !result.isValid()
            && result.problems().stream().allMatch(problem -> problem.path().isEmpty());
    return new Reading(
        named == null && isUnreadable ? Optional.empty() : Optional.of(kind), result);
  }

  /**
   * Any sign of a narrower kind decides, so that a faulty letter is never passed as a mere
   * resource.
   */
  private static Kind detect(Glance glance) {
    if (new String(glance.bytes(), 0, Math.min(5, glance.bytes().length), US_ASCII)
        .equals("%PDF-")) {
      return Kind.PDF;
    }
    return switch (glance.resourceType()) {
      case "CommunicationRequest" -> request(glance);
      case "Bundle" -> bundle(glance);
      case "Parameters" -> glance.mentions("[Bb]undle") ? Kind.LETTER : Kind.RESOURCE;
      case "DocumentReference" ->
          glance.mentions("C4L8E|NHS Notify[\"']")
                  || (glance.mentions("custodian")
                      && glance.mentions("nhs-number")
                      && glance.mentions("JVBERi0"))
              ? Kind.DIGITAL_LETTER
              : Kind.RESOURCE;
      case "Task" -> task(glance);
      case "HealthcareService" -> Kind.HEALTHCARE_SERVICE;
      case "" -> plainJson(glance);
      default -> Kind.RESOURCE;
    };
  }

  private static Kind plainJson(Glance glance) {
    if (glance.mentions("specversion|dataschema")) {
      return Kind.LETTER_EVENT;
    }
    String data = glance.member("data");
    if (data.startsWith("[")) {
      return Kind.NOTIFY_CALLBACK;
    }
    if (!glance.member("errors").isEmpty()
        || (!data.isEmpty()
            && glance.mentions("\"(routingPlan|messageStatus)\"")
            && !glance.mentions("\"routingPlanId\""))) {
      return Kind.NOTIFY_REPLY;
    }
    return data.isEmpty()
        ? Kind.RESOURCE
        : glance.mentions("\"(MessageBatch|messageBatchReference)\"")
            ? Kind.NOTIFY_BATCH
            : Kind.NOTIFY_MESSAGE;
  }

  private static Kind request(Glance glance) {
    boolean isAu =
        !glance.mentions(LETTER_PROFILES)
            && (glance.mentions(AU_MARKS)
                || (glance.mentions("SMSWRIT|EMAILWRIT") && !glance.mentions("contentReference")));
    if (isAu && glance.mentions(AU_REPORT_MARKS) && !glance.mentions(AU_PATIENT_MARKS)) {
      return Kind.AU_REPORT;
    }
    return !isAu
        ? Kind.LETTER
        : glance.mentions(AU_CATEGORY) ? Kind.AU_PATIENT : Kind.AU_PATIENT_BALLOT;
  }

  private static Kind task(Glance glance) {
    if (glance.mentions("urn:patient-comms:")) {
      return Kind.LETTER_TASK;
    }
    return glance.mentions("task-communicationrequest")
            || (glance.mentions(whole("fulfilment-task"))
                && !glance.mentions("task-diagnosticrequest|ServiceRequest"))
        ? Kind.AU_TASK
        : Kind.RESOURCE;
  }

  private static Kind bundle(Glance glance) {
    boolean hasRequest = glance.mentions("CommunicationRequest");
    if (glance.mentions("searchset") && (hasRequest || !glance.mentions("entry"))) {
      return Kind.AU_ORDER;
    }
    if (glance.mentions(LETTER_PROFILES)) {
      return Kind.LETTER;
    }
    if (glance.mentions(AU_MARKS)
        || (glance.mentions("ServiceRequest") && !glance.mentions("contentReference"))) {
      return Kind.AU_ORDER;
    }
    return hasRequest || (glance.mentions("DocumentReference") && glance.mentions("Binary"))
        ? Kind.LETTER
        : Kind.RESOURCE;
  }

  /** Makes a pattern for codes that are all of a value, and not words in some text. */
  private static String whole(String codes) {
    return "[\"'](" + codes + ")[\"']";
  }
}
