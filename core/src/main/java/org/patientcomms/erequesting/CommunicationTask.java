package org.patientcomms.erequesting;

import static java.util.Objects.requireNonNull;

import jakarta.validation.Valid;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Note;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.datatypes.RequestDetails;
import org.patientcomms.datatypes.TimeSpan;
import org.patientcomms.erequesting.internal.AuCodes;
import org.patientcomms.erequesting.internal.OrderView;
import org.patientcomms.erequesting.internal.RequestDefaults;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.BuilderCalls;
import org.patientcomms.internal.records.CheckedBy;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.records.Copy;
import org.patientcomms.internal.records.Fixed;
import org.patientcomms.internal.records.Inheritance;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.records.RefersTo;
import org.patientcomms.internal.records.Required;
import org.patientcomms.internal.records.ResourceRules;
import org.patientcomms.internal.records.ValueOrExtension;
import org.patientcomms.internal.records.WireName;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/**
 * How far a diagnostic provider has got with one communication request: the Task of the AU
 * eRequesting profile for those. Its intent is always {@code order}.
 *
 * <p>Immutable and thread-safe. A builder or a reader gives only valid Tasks; the constructor
 * checks nothing, and writers refuse what is invalid.
 *
 * @param id the logical id
 * @param identifier business identifiers for the Task
 * @param groupIdentifier the requisition number, of type {@code PGN}
 * @param partOf the group Task of the requisition
 * @param status how far it has got
 * @param statusReason why it has that status
 * @param businessStatus a finer status of the provider's own
 * @param priority how soon it should be acted on
 * @param code what is to be done, with the coding {@code fulfill}
 * @param description the same in words
 * @param focus the request
 * @param patient the patient, which on the wire is {@code for}
 * @param executionPeriod when it was being done
 * @param authoredOn when it was made; required, unless an extension stands in for it
 * @param lastModified when it was last changed, which is not before it was made
 * @param requester the PractitionerRole that asks; a Patient is accepted with a warning
 * @param owner the Organization that is to do it
 * @param note remarks about it
 * @param extras all else, with the tag {@code fulfilment-task}
 */
@Value.Builder
@ResourceRules(value = "Task", profile = CommunicationTaskRules.PROFILE_NAME)
@Fixed(element = "intent", code = "order")
@CheckedBy(CommunicationTaskRules.class)
public record CommunicationTask(
    Optional<@Lexical(Primitive.ID) String> id,
    List<@Valid BusinessId> identifier,
    @Required @Valid BusinessId groupIdentifier,
    @Required @Valid @RefersTo("Task") Ref partOf,
    @Required Status status,
    Optional<@Valid Concept> statusReason,
    Optional<@Valid Concept> businessStatus,
    Optional<RequestDetails.Priority> priority,
    @Required @Valid Concept code,
    Optional<@Lexical(Primitive.STRING) String> description,
    @Required @Valid @RefersTo("CommunicationRequest") Ref focus,
    @Required @Valid @RefersTo("Patient") @WireName("for") Ref patient,
    Optional<@Valid TimeSpan> executionPeriod,
    @ValueOrExtension Optional<FhirDateTime> authoredOn,
    Optional<FhirDateTime> lastModified,
    @Required @Valid @RefersTo("PractitionerRole|Patient") Ref requester,
    Optional<@Valid @RefersTo("Organization") Ref> owner,
    List<@Valid Note> note,
    @Required Extras extras) {

  /** The statuses that the profile allows. */
  public enum Status {
    REQUESTED,
    RECEIVED,
    ACCEPTED,
    REJECTED,
    CANCELLED,
    IN_PROGRESS,
    ON_HOLD,
    FAILED,
    COMPLETED
  }

  /** Copies the lists. */
  public CommunicationTask {
    identifier = List.copyOf(identifier);
    note = List.copyOf(note);
  }

  /** Returns a builder for a Task that is requested. */
  public static Builder builder() {
    return new Builder()
        .status(Status.REQUESTED)
        .code(Concept.of(AuCodes.FULFILL))
        .extras(Extras.none());
  }

  /**
   * Returns a builder that starts from this Task, and neither fills in nor clears anything. A copy
   * for another patient keeps nothing of the first, and is requested again. Give it its request and
   * group Task again.
   */
  public Builder toBuilder() {
    Builder builder = new Builder();
    return builder.from(builder.inheritance.copy(this));
  }

  /**
   * Returns this Task at another status, last modified now if that is surely later than its own
   * times. The old {@code statusReason} and {@code businessStatus} are cleared, and so is generated
   * narrative. All else is kept. For the same status it returns this Task. So it does if this Task
   * is cancelled, which only {@link #toBuilder} can reopen.
   */
  public CommunicationTask withStatus(Status status) {
    return status == this.status || this.status == Status.CANCELLED
        ? this
        : movedTo(status).build();
  }

  /**
   * Does as {@link #withStatus(Status)} does, and says why.
   *
   * @throws InvalidRecordException if the reason is invalid
   */
  public CommunicationTask withStatus(Status status, Concept reason) {
    return this.status == Status.CANCELLED ? this : movedTo(status).statusReason(reason).build();
  }

  private Builder movedTo(Status next) {
    // A clock may be behind the placer's, and a time cannot be compared with its own day.
    FhirDateTime now = RequestDefaults.now();
    Node rest = Wrappers.EXTRAS.unwrap(extras);
    Builder moved = toBuilder().status(next);
    if (Set.of("generated", "extensions")
        .contains(String.valueOf(rest.one("text").text("status")))) {
      moved.extras(Wrappers.EXTRAS.wrap(rest.without("text")));
    }
    if (Stream.concat(authoredOn.stream(), lastModified.stream())
        .allMatch(
            time ->
                now.firstInstant(ZoneOffset.UTC)
                    .isAfter(time.lastInstant(ZoneOffset.ofHours(-12))))) {
      moved.lastModified(now);
    }
    return next == status
        ? moved
        : moved.statusReason(Optional.empty()).businessStatus(Optional.empty());
  }

  @Override
  public String toString() {
    return "CommunicationTask[status=" + status + "]";
  }

  /**
   * Builds a Task. It needs a {@linkplain #request(ReportRequest) request} and a {@linkplain #group
   * group Task}. What you set after those takes the place of what they give, as it must for a
   * reference to a contained resource. A new Task gets the profile and its tag, and is authored now
   * unless you say when. Not thread-safe.
   */
  public static class Builder extends CommunicationTaskBuilder {

    private static final BuilderCalls CALLS =
        new BuilderCalls(
            Map.of(
                "for",
                "request",
                "focus",
                "request",
                "groupIdentifier",
                "request",
                "partOf",
                "group",
                "requester",
                "group"));

    private final Inheritance<CommunicationTask> inheritance =
        new Inheritance<>(CommunicationTask.class);
    private Located group = Located.NONE;

    Builder() {}

    /** Does as {@link #request(ReportRequest)} does, for a patient request. */
    public Builder request(@Nullable PatientCommunicationRequest request) {
      return request == null
          ? noRequest()
          : follow(
              Binder.write(request),
              request.groupIdentifier(),
              request.subject(),
              request.details());
    }

    /**
     * Takes the focus, the patient, the requisition number and the priority from a request. If it
     * has neither an id nor an identifier, set the {@code focus} to its {@code fullUrl}.
     */
    public Builder request(@Nullable ReportRequest request) {
      return request == null
          ? noRequest()
          : follow(
              Binder.write(request),
              request.groupIdentifier(),
              request.subject(),
              request.details());
    }

    /**
     * Takes {@code partOf}, the requester and the owner from the group Task, which must not be for
     * another patient or have another requisition number in the same system. If it has neither an
     * id nor an identifier, set {@code partOf} to its {@code fullUrl}.
     */
    public Builder group(@Nullable FhirResource groupTask) {
      if (groupTask == null) {
        group = Located.NONE;
        return partOf(null);
      }
      group = Located.of(Wrappers.RESOURCE.unwrap(groupTask));
      OrderView view = new OrderView(group);
      return partOf(linkTo(group.resource()).orElse(null))
          .requester(view.requester().orElse(null))
          .owner(view.owner());
    }

    /**
     * Returns the Task.
     *
     * @throws InvalidRecordException with every fault, if it would be invalid
     */
    @Override
    public CommunicationTask build() {
      description(unchecked().description.map(inheritance::own));
      Copy<CommunicationTask> copy = inheritance.settle(unchecked(), Set.of("code", "authoredOn"));
      CommunicationTask given = copy.value();
      Builder filled = new Builder().from(given);
      if (copy.isForAnotherPatient()
          && inheritance.original().orElseThrow().seed().status == given.status) {
        filled.status(Status.REQUESTED);
      }
      if (inheritance.isNew() || copy.isForAnotherPatient()) {
        filled
            .extras(
                Wrappers.withMeta(
                    RequestDefaults.declaring(given.extras, AuCodes.TASK_PROFILE), Builder::tagged))
            .authoredOn(RequestDefaults.authoredOn(given.authoredOn, given.extras));
        filled.groupIdentifier(RequestDefaults.typed(given.groupIdentifier));
      }
      CommunicationTask task = copy.require(filled.unchecked(), CALLS);
      Constraints.requireThat(
          at ->
              CommunicationTaskRules.checkInGroup(
                  new OrderView(Binder.locate(task)), new OrderView(group), at));
      return task;
    }

    private CommunicationTask unchecked() {
      return super.build();
    }

    private static MetaView tagged(MetaView meta) {
      return meta.countTags(AuCodes.TAGS, AuCodes.TASK_TAG) > 0
          ? meta
          : meta.withTag(AuCodes.TAGS, AuCodes.TASK_TAG);
    }

    /** With no request there is no patient, and what is given next may be anyone's. */
    private Builder noRequest() {
      inheritance.beforeAPatient(unchecked());
      return focus(null).patient(null);
    }

    private Builder follow(
        Node request, BusinessId requisition, Ref subject, RequestDetails details) {
      inheritance.beforeAPatient(unchecked());
      return focus(linkTo(request).orElse(null))
          .priority(details.priority())
          .groupIdentifier(requisition)
          .patient(subject);
    }

    private static Optional<Ref> linkTo(Node resource) {
      String type = requireNonNull(resource.resourceType());
      return Optional.ofNullable(resource.id())
          .map(id -> Ref.of(type + "/" + id))
          .or(
              () ->
                  Located.of(resource).identifiers().stream()
                      .filter(token -> token.isCurrent(Instant.now()))
                      .findFirst()
                      .map(
                          token ->
                              Ref.of(BusinessId.of(token.system(), token.value())).withType(type)));
    }
  }
}
