package org.patientcomms.fhir;

import java.util.List;
import java.util.stream.Stream;
import org.hl7.fhir.r4.model.OperationOutcome;
import org.hl7.fhir.r4.model.OperationOutcome.IssueSeverity;
import org.hl7.fhir.r4.model.OperationOutcome.IssueType;
import org.patientcomms.InvalidDataException;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.fhir.internal.mappings.Systems;
import org.patientcomms.internal.problems.Rule;

/** Turns problems into a server's reply. */
public final class OperationOutcomes {

  private static final FhirMapper<FhirResource, OperationOutcome> MAPPER =
      FhirMappers.resource(OperationOutcome.class);

  private OperationOutcomes() {}

  /**
   * Returns a fresh outcome with one issue for each problem, or one that says that all is well.
   *
   * <p>An issue has the path in {@code expression}, the message in {@code diagnostics}, and the
   * rule in {@code details}, as a code of {@code urn:patient-comms:rule}. It names no patient.
   */
  public static OperationOutcome of(List<Problem> problems) {
    OperationOutcome outcome = new OperationOutcome();
    for (Problem problem : problems) {
      var issue =
          outcome
              .addIssue()
              .setSeverity(problem.isError() ? IssueSeverity.ERROR : IssueSeverity.WARNING)
              .setCode(typeOf(problem.rule()))
              .setDiagnostics(problem.message());
      issue
          .getDetails()
          .setText(problem.message())
          .addCoding()
          .setSystem(Systems.RULE)
          .setCode(problem.rule());
      if (!problem.path().isEmpty()) {
        issue.addExpression(problem.path());
      }
    }
    if (problems.isEmpty()) {
      outcome
          .addIssue()
          .setSeverity(IssueSeverity.INFORMATION)
          .setCode(IssueType.INFORMATIONAL)
          .setDiagnostics("No problems found");
    }
    return outcome;
  }

  /**
   * Returns {@link #of the outcome} as JSON.
   *
   * @throws InvalidDataException if a problem of your own making has text that FHIR cannot hold
   */
  public static String toJson(List<Problem> problems) {
    return MAPPER.toJson(resource(problems));
  }

  /**
   * Returns {@link #of the outcome} as XML.
   *
   * @throws InvalidDataException if a problem of your own making has text that FHIR cannot hold
   */
  public static String toXml(List<Problem> problems) {
    return MAPPER.toXml(resource(problems));
  }

  private static FhirResource resource(List<Problem> problems) {
    return MAPPER.fromFhir(of(problems)).orElseThrow();
  }

  private static IssueType typeOf(String code) {
    Rule rule =
        Stream.of(Rule.values())
            .filter(known -> known.code().equals(code))
            .findFirst()
            .orElse(null);
    if (rule == null) {
      return IssueType.INVALID;
    }
    return switch (rule) {
      case REQUIRED -> IssueType.REQUIRED;
      case CODE -> IssueType.CODEINVALID;
      case LIMIT, TOO_MANY_PROBLEMS -> IssueType.TOOCOSTLY;
      case MODIFIER -> IssueType.EXTENSION;
      case UNRESOLVED -> IssueType.NOTFOUND;
      case DUPLICATE_ENTRY -> IssueType.DUPLICATE;
      case WRONG_PATIENT, PATIENT_UNCONFIRMED, NOT_TO_SEND, ONE_REQUEST, RECIPIENT_DIFFERS ->
          IssueType.BUSINESSRULE;
      case FORMAT,
          EMPTY,
          FIXED_VALUE,
          NHS_NUMBER,
          ODS_CODE,
          REFERENCE_TARGET,
          NOT_PDF,
          DAMAGED_PDF,
          ENCRYPTED_PDF,
          PAGE_SIZE,
          PAGE_COUNT ->
          IssueType.VALUE;
      case SYNTAX,
          ENCODING,
          DUPLICATE_KEY,
          TYPE,
          RESOURCE_TYPE,
          UNKNOWN_ELEMENT,
          CARDINALITY,
          XML_NAMESPACE,
          XML_ORDER,
          XML_TEXT ->
          IssueType.STRUCTURE;
      default ->
          Character.isDigit(code.charAt(code.length() - 1))
              ? IssueType.INVARIANT
              : IssueType.INVALID;
    };
  }
}
