package org.patientcomms.letter;

import static java.util.Objects.requireNonNull;

import jakarta.validation.Valid;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Message;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.datatypes.RequestDetails;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.records.AtLeastOne;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.CheckedBy;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.records.Inline;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.records.References;
import org.patientcomms.internal.records.RefersTo;
import org.patientcomms.internal.records.Required;
import org.patientcomms.internal.records.ResourceRules;
import org.patientcomms.internal.tree.Primitive;

/**
 * A request that NHS Notify send a letter: the CommunicationRequest of its letter profile.
 *
 * <p>Immutable and thread-safe. A builder or a reader gives only valid requests; the constructor
 * checks nothing, and writers refuse what is invalid.
 *
 * @param id the logical id
 * @param identifier your own identifiers for the letter
 * @param groupIdentifier what it shares with the other letters of a run
 * @param status whether it is to be acted on
 * @param category what kind of letter it is
 * @param doNotPerform true if the letter must <em>not</em> be sent
 * @param medium how it is to travel
 * @param subject the patient, whose identifier, if it has a system, is an NHS number
 * @param about what the letter concerns, such as an Appointment
 * @param payload the letter's documents: at least one, each a reference to a DocumentReference
 * @param authoredOn when the request was made
 * @param requester who asks for the letter
 * @param recipient whom it is for: at least one
 * @param sender whom it is from, which should be an organisation with an ODS code
 * @param reasonCode why it is needed
 * @param details the elements that are seldom used
 * @param extras all else
 */
@Value.Builder
@ResourceRules(value = "CommunicationRequest", profile = Profiles.REQUEST_NAME)
@CheckedBy(LetterRules.class)
public record LetterRequest(
    Optional<@Lexical(Primitive.ID) String> id,
    List<@Valid BusinessId> identifier,
    Optional<@Valid BusinessId> groupIdentifier,
    @Required Status status,
    List<@Valid Concept> category,
    Optional<Boolean> doNotPerform,
    List<@Valid Concept> medium,
    @Required @Valid @RefersTo("Patient") Ref subject,
    List<@Valid @RefersTo Ref> about,
    @AtLeastOne List<@Valid Message> payload,
    Optional<FhirDateTime> authoredOn,
    @Required @Valid @RefersTo(RefersTo.REQUESTER) Ref requester,
    @AtLeastOne List<@Valid @RefersTo(RefersTo.RECIPIENT) Ref> recipient,
    Optional<@Valid @RefersTo(RefersTo.SENDER) Ref> sender,
    List<@Valid Concept> reasonCode,
    @Required @Valid @Inline RequestDetails details,
    @Required Extras extras) {

  /** R4's request statuses. */
  public enum Status {
    DRAFT,
    ACTIVE,
    ON_HOLD,
    REVOKED,
    COMPLETED,
    ENTERED_IN_ERROR,
    UNKNOWN
  }

  /** Copies the lists. */
  public LetterRequest {
    identifier = List.copyOf(identifier);
    category = List.copyOf(category);
    medium = List.copyOf(medium);
    about = List.copyOf(about);
    payload = List.copyOf(payload);
    recipient = List.copyOf(recipient);
    reasonCode = List.copyOf(reasonCode);
  }

  /** Returns a builder for an active request that declares the letter profile. */
  public static Builder builder() {
    Builder builder = new Builder();
    builder.isNew = true;
    return builder.status(Status.ACTIVE).details(RequestDetails.none()).extras(Extras.none());
  }

  /** Returns a builder that starts from this request, and adds nothing to it. */
  public Builder toBuilder() {
    return new Builder().from(this);
  }

  /**
   * Whether the letter should be printed and posted: its status is active, and {@code doNotPerform}
   * is not true. A request that is not to be sent is still valid, and is read with a warning.
   */
  public boolean isToBeSent() {
    return status == Status.ACTIVE && !doNotPerform.orElse(false);
  }

  /**
   * Returns the one current NHS number of the subject's contained Patient. Failing that, it is the
   * subject's own number, unless that Patient shows it to be old or ended.
   */
  public Optional<NhsNumber> nhsNumber() {
    return Parties.nhsNumber(subject, scope());
  }

  /** Returns the ODS code on the sender, or on the contained Organization that it refers to. */
  public Optional<OdsCode> senderOdsCode() {
    return sender.flatMap(ref -> Parties.odsCode(ref, scope()));
  }

  /**
   * Returns each recipient's name and postal address, in the request's order, as far as what the
   * request contains shows them.
   */
  public List<Recipient> recipients() {
    return Recipients.of(this, scope());
  }

  /**
   * Returns a transaction Bundle that sets this request's status to revoked on a server that has
   * stored it. It is a FHIRPath Patch, so it holds no PDF and nothing about the patient, and
   * changes nothing else. Write it with {@code FhirMappers.resource(Bundle.class)}.
   *
   * @throws IllegalStateException if the request has no id
   */
  public FhirResource revocation() {
    return Revocation.of(
        id.orElseThrow(
            () -> new IllegalStateException("Only a request with an id can be revoked")));
  }

  Scope scope() {
    return Scope.of(Binder.write(this));
  }

  @Override
  public String toString() {
    return "LetterRequest[status=" + status + ", documents=" + payload.size() + "]";
  }

  /**
   * Builds a request. It needs a {@linkplain #patient patient}, a {@linkplain #addDocument
   * document} and a {@linkplain #sender(OdsCode, String) sender} or requester. Not thread-safe.
   */
  public static class Builder extends LetterRequestBuilder {

    private boolean isNew;
    private RequestDetails.@Nullable Priority priority;
    private @Nullable Function<LetterRequest, Extras> addressing;

    Builder() {}

    /**
     * Sets the subject, and puts it in place of any recipient who is the old subject. A new request
     * with no other recipient is addressed to its subject.
     */
    public Builder patient(NhsNumber number) {
      Ref patient = Ref.of(number.toIdentifier()).withType("Patient");
      LetterRequest before = assembled();
      if (before.subject != null) {
        boolean isSame =
            before.subject.identifierIn(NhsNumber.SYSTEM).equals(Optional.of(number.digits()));
        Scope scope = before.scope();
        WhoIsWho people = scope.whoIsWho();
        Identity old = people.identify(References.mention(before.subject), scope, "Patient");
        recipient(
            before.recipient.stream()
                .map(
                    ref -> {
                      if (ref.equals(Recipients.ADDRESSED)) {
                        return isSame || addressing != null ? ref : patient;
                      }
                      return ref.equals(before.subject)
                              || people.identify(References.mention(ref), scope, "Patient").is(old)
                          ? patient
                          : ref;
                    })
                .toList());
      }
      return subject(patient);
    }

    /** Sets the sender. A new request with no other requester is requested by its sender. */
    public Builder sender(OdsCode code, String name) {
      return sender(Ref.of(code.toIdentifier()).withType("Organization").withDisplay(name));
    }

    /**
     * Makes the patient the only recipient, at this name and address. They go in a Patient that the
     * request contains. Name the patient first: if another is named afterwards, the request is
     * refused. A copy of the request that is given another {@link #patient} loses them.
     */
    public Builder recipient(String name, PostalAddress address) {
      return recipient(name, address, raw().subject);
    }

    /** Takes whose they are, or null for whoever is made the subject. */
    Builder recipient(String name, PostalAddress address, @Nullable Ref patient) {
      requireNonNull(name, "name");
      requireNonNull(address, "address");
      addressing =
          letter ->
              Recipients.addressing(
                  letter.extras, patient == null ? letter.subject : patient, name, address);
      return recipient(List.of(Recipients.ADDRESSED));
    }

    /** Sets the priority. It stays if {@code details} follow, unless they have one of their own. */
    public Builder priority(RequestDetails.Priority priority) {
      this.priority = priority;
      return details(super.build().details.toBuilder().priority(priority).build());
    }

    /** Adds a payload that refers to a DocumentReference. */
    public Builder addDocument(Ref documentReference) {
      return addPayload(Message.of(documentReference));
    }

    /**
     * Returns the request.
     *
     * @throws InvalidRecordException with every fault, if it would be invalid
     */
    @Override
    public LetterRequest build() {
      return Constraints.require(unchecked());
    }

    LetterRequest unchecked() {
      LetterRequest given = assembled();
      if (!isNew) {
        return given;
      }
      Builder filled = given.toBuilder().extras(given.extras.withProfile(Profiles.REQUEST));
      if (given.recipient.isEmpty() && given.subject != null) {
        filled.addRecipient(given.subject);
      }
      if (given.requester == null) {
        given.sender.ifPresent(filled::requester);
      }
      return filled.unchecked();
    }

    /** Adds what had to wait until all else was given. */
    private LetterRequest assembled() {
      LetterRequest given = super.build();
      Builder copy = given.toBuilder();
      if (priority != null && given.details != null && given.details.priority().isEmpty()) {
        copy.details(given.details.toBuilder().priority(priority).build());
      }
      if (addressing != null && given.recipient.contains(Recipients.ADDRESSED)) {
        copy.extras(addressing.apply(given));
      } else if (Recipients.isLeftOver(given)) {
        copy.extras(Recipients.unaddressed(given.extras));
      }
      return copy.raw();
    }

    private LetterRequest raw() {
      return super.build();
    }
  }
}
