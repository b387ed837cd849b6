package org.patientcomms.erequesting;

import jakarta.validation.Valid;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Code;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.Message;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.datatypes.RequestDetails;
import org.patientcomms.erequesting.internal.ReportCodes;
import org.patientcomms.erequesting.internal.ReportRequestRules;
import org.patientcomms.erequesting.internal.RequestDefaults;
import org.patientcomms.internal.records.AtLeastOne;
import org.patientcomms.internal.records.BuilderCalls;
import org.patientcomms.internal.records.CheckedBy;
import org.patientcomms.internal.records.Copy;
import org.patientcomms.internal.records.Fixed;
import org.patientcomms.internal.records.Inheritance;
import org.patientcomms.internal.records.Inline;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.records.OffWire;
import org.patientcomms.internal.records.RefersTo;
import org.patientcomms.internal.records.Required;
import org.patientcomms.internal.records.ResourceRules;
import org.patientcomms.internal.records.ValueOrExtension;
import org.patientcomms.internal.tree.Primitive;

/**
 * A practice's request that a diagnostic provider send someone a copy of a report, or tell a
 * clinician of urgent results: the CommunicationRequest of the AU eRequesting copy-to or urgent
 * provider profile. Its status is always active, and it cannot be a prohibition.
 *
 * <p>Immutable and thread-safe. A builder or a reader gives only valid requests; the constructor
 * checks nothing, and writers refuse what is invalid.
 *
 * @param edition the edition whose rules it follows, which is not itself written
 * @param id the logical id
 * @param identifier your own identifiers for the request
 * @param groupIdentifier the requisition number, of type {@code PGN}
 * @param category the edition's code for its {@link #kind}
 * @param medium how the recipient would like to be reached
 * @param subject the patient
 * @param about the orders: at least one ServiceRequest
 * @param payload what to say
 * @param authoredOn when the request was made; required, unless an extension stands in for it
 * @param requester the PractitionerRole that asks
 * @param recipient whom to tell: a PractitionerRole or, for a copy, a Patient
 * @param sender the Organization that is to tell them; required in 0.3
 * @param reasonCode why; before 1.0.0, always the one code for its kind
 * @param details the elements that are seldom used, and the priority {@code urgent} of an urgent
 *     request
 * @param extras all else
 */
@Value.Builder
@ResourceRules("CommunicationRequest")
@Fixed(element = "status", code = "active")
@CheckedBy(ReportRequestRules.class)
public record ReportRequest(
    @Required @OffWire Edition edition,
    Optional<@Lexical(Primitive.ID) String> id,
    List<@Valid BusinessId> identifier,
    @Required @Valid BusinessId groupIdentifier,
    @Required @Valid Concept category,
    List<@Valid Concept> medium,
    @Required @Valid @RefersTo("Patient") Ref subject,
    @AtLeastOne List<@Valid @RefersTo("ServiceRequest") Ref> about,
    List<@Valid Message> payload,
    @ValueOrExtension Optional<FhirDateTime> authoredOn,
    @Required @Valid @RefersTo("PractitionerRole") Ref requester,
    @Required @Valid @RefersTo("PractitionerRole|Patient") Ref recipient,
    Optional<@Valid @RefersTo("Organization") Ref> sender,
    List<@Valid Concept> reasonCode,
    @Required @Valid @Inline RequestDetails details,
    @Required Extras extras) {

  /** What is asked for. */
  public enum Kind {
    /** A copy of the report. */
    COPY,
    /** To be told of urgent results. */
    URGENT
  }

  /** Copies the lists. */
  public ReportRequest {
    identifier = List.copyOf(identifier);
    medium = List.copyOf(medium);
    about = List.copyOf(about);
    payload = List.copyOf(payload);
    reasonCode = List.copyOf(reasonCode);
  }

  /** Returns a builder for edition 1.0.0, unless you give it another. */
  public static Builder builder() {
    Builder builder = new Builder();
    return builder
        .edition(Edition.V1_0_0)
        .details(RequestDetails.none())
        .extras(builder.inheritance.blank());
  }

  /**
   * Returns a builder that starts from this request, and fills nothing in unless you name a kind.
   *
   * <p>A copy for another patient keeps nothing of the first: not the id, identifiers, payload,
   * details or extensions. Give it its orders and requisition again. A clinician stays its
   * recipient, and a copy to the patient goes to the new one. Naming the same patient again changes
   * nothing.
   */
  public Builder toBuilder() {
    Builder builder = new Builder();
    return builder.from(builder.inheritance.copy(this));
  }

  /** Returns what its category says that it asks for. */
  public Kind kind() {
    return category != null && category.has(ReportCodes.of(Kind.URGENT).category(edition))
        ? Kind.URGENT
        : Kind.COPY;
  }

  /** Returns the requisition number, unless an extension stands in for it. */
  public Optional<String> requisitionNumber() {
    return groupIdentifier.value();
  }

  @Override
  public String toString() {
    return "ReportRequest[edition=" + edition + ", kind=" + kind() + "]";
  }

  /**
   * Builds a request. It needs {@link #copyTo} or {@link #urgentTo}, a {@linkplain #patient
   * patient}, an {@linkplain #addOrder order}, a {@linkplain #requisition requisition} and a
   * requester, and in 0.3 a sender. A new request is authored now unless you say when. Not
   * thread-safe.
   */
  public static class Builder extends ReportRequestBuilder {

    private static final Set<String> SHARED = Set.of("category", "medium", "authoredOn");
    private static final Set<String> SHARED_IF_URGENT =
        Set.of("category", "medium", "authoredOn", "recipient");

    private static final BuilderCalls CALLS =
        new BuilderCalls(
            Map.of(
                "subject",
                "patient",
                "about",
                "addOrder",
                "groupIdentifier",
                "requisition",
                "recipient",
                "copyTo or urgentTo",
                "category",
                "copyTo or urgentTo"));

    private final Inheritance<ReportRequest> inheritance = new Inheritance<>(ReportRequest.class);
    private @Nullable Kind kind;

    Builder() {}

    /**
     * Asks that a PractitionerRole or a Patient get a copy, with the codes and profile that say so.
     */
    public Builder copyTo(@Nullable Ref recipient) {
      kind = Kind.COPY;
      return recipient(recipient);
    }

    /**
     * Asks that a PractitionerRole be told of urgent results, with the codes, priority and profile
     * that say so.
     */
    public Builder urgentTo(@Nullable Ref clinician) {
      kind = Kind.URGENT;
      return recipient(clinician);
    }

    /** Adds the telephone as a medium. */
    public Builder byPhone() {
      return addMedium(Concept.of(Medium.SYSTEM, "PHONE"));
    }

    /** Sets the subject. A recipient who was the subject follows. */
    public Builder patient(@Nullable Ref patient) {
      if (patient == null) {
        inheritance.beforeAPatient(unchecked());
        return subject(null);
      }
      ReportRequest before = unchecked();
      Ref subject = inheritance.subjectFor(patient, before);
      if (!inheritance.has(before.recipient)
          && before.subject != null
          && before.subject.equals(before.recipient)) {
        recipient(subject);
      }
      return subject(
          inheritance.has(subject) ? RequestDefaults.enriched(subject, patient) : subject);
    }

    /** Adds an order whose report is meant. */
    public Builder addOrder(Ref serviceRequest) {
      return addAbout(serviceRequest);
    }

    /** Sets the requisition number that groups the orders, with the URI of its namespace. */
    public Builder requisition(@Nullable String system, @Nullable String number) {
      return groupIdentifier(RequestDefaults.requisition(system, number));
    }

    /**
     * Returns the request.
     *
     * @throws InvalidRecordException with every fault, if it would be invalid
     */
    @Override
    public ReportRequest build() {
      // Only a clinician can be told of urgent results, whatever the reference shows.
      boolean wasUrgent =
          inheritance
              .original()
              .filter(original -> original.seed().kind() == Kind.URGENT)
              .isPresent();
      Copy<ReportRequest> copy =
          inheritance.settle(unchecked(), wasUrgent ? SHARED_IF_URGENT : SHARED);
      ReportRequest given = copy.value();
      Builder filled = new Builder().from(given);
      if (kind != null || copy.isForAnotherPatient()) {
        mark(ReportCodes.of(kind != null ? kind : given.kind()), given, filled);
      }
      if (inheritance.isNew() || copy.isForAnotherPatient()) {
        filled.authoredOn(RequestDefaults.authoredOn(given.authoredOn, given.extras));
        filled.groupIdentifier(RequestDefaults.typed(given.groupIdentifier));
      }
      return copy.require(filled.unchecked(), CALLS);
    }

    private ReportRequest unchecked() {
      return super.build();
    }

    /** A copy's codes give way to those of its new kind; what the user gave a new request stays. */
    private void mark(ReportCodes codes, ReportRequest given, Builder filled) {
      Code category = codes.category(given.edition);
      boolean isNew = inheritance.isNew();
      boolean isChanged = !isNew && (given.category == null || !given.category.has(category));
      if (given.category == null || isChanged) {
        filled.category(Concept.of(category));
      }
      if (given.edition != Edition.V1_0_0 && (given.reasonCode.isEmpty() || isChanged)) {
        filled.reasonCode(List.of(Concept.of(codes.earlyReason())));
      } else if (isChanged) {
        filled.reasonCode(
            given.reasonCode.stream()
                .filter(
                    reason ->
                        ReportCodes.ALL.stream()
                            .map(ReportCodes::earlyReason)
                            .noneMatch(reason::has))
                .toList());
      }
      if (codes.kind() == Kind.URGENT && (given.details.priority().isEmpty() || isChanged)) {
        filled.details(given.details.toBuilder().priority(RequestDetails.Priority.URGENT).build());
      }
      if (isNew || isChanged) {
        filled.extras(codes.declareIn(given.extras));
      }
    }
  }
}
