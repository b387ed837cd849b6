package org.patientcomms.letter;

import static java.util.Objects.requireNonNull;

import jakarta.validation.Valid;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.records.AtLeastOne;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.BuilderCalls;
import org.patientcomms.internal.records.CheckedBy;
import org.patientcomms.internal.records.Copy;
import org.patientcomms.internal.records.Inheritance;
import org.patientcomms.internal.records.Inline;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.records.Original;
import org.patientcomms.internal.records.RefersTo;
import org.patientcomms.internal.records.Required;
import org.patientcomms.internal.records.ResourceRules;
import org.patientcomms.internal.records.Reuse;
import org.patientcomms.internal.tree.Primitive;
import org.patientcomms.letter.internal.GivenAddress;
import org.patientcomms.letter.internal.LetterFacts;
import org.patientcomms.letter.internal.LetterRules;
import org.patientcomms.letter.internal.Profiles;
import org.patientcomms.letter.internal.Revocation;
import org.patientcomms.letter.internal.Verdict;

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
    return builder
        .status(Status.ACTIVE)
        .details(RequestDetails.none())
        .extras(builder.inheritance.blank());
  }

  /**
   * Returns a builder that starts from this request, and adds nothing to it. Naming the same
   * patient or sender again changes nothing, and a requester follows a new sender only if it was
   * the old one.
   *
   * <p>A copy for another patient, or for one who is not known to be the same, keeps nothing of the
   * first: not the id, identifiers, documents, reasons, details or extensions, nor an {@code about}
   * that may be personal. A recipient who was the subject follows the new one, and any other is
   * dropped. It is refused until it has documents, and a recipient and a requester.
   */
  public Builder toBuilder() {
    return Builder.copying(this, LetterRequest::scope);
  }

  /**
   * Whether the letter should be printed and posted now, as far as the request and what it contains
   * show. If it came in a submission, ask {@link LetterSubmission#isToBeSent}, which lists the
   * reasons and weighs the whole Bundle.
   */
  public boolean isToBeSent() {
    return Verdict.isToBeSent(scope());
  }

  /**
   * Returns the one current NHS number of the subject's contained Patient. Failing that, it is the
   * subject's own number, unless that Patient shows it to be old or to have ended by now.
   */
  public Optional<NhsNumber> nhsNumber() {
    return facts().nhsNumber();
  }

  /** Returns the ODS code on the sender, or on the contained Organization that it refers to. */
  public Optional<OdsCode> senderOdsCode() {
    return facts().senderOdsCode();
  }

  /**
   * Returns each recipient's name and postal address as they are now, in the request's order, as
   * far as what the request contains shows them.
   */
  public List<Recipient> recipients() {
    return facts().recipients();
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

  private LetterFacts facts() {
    return new LetterFacts(scope(), Instant.now());
  }

  private Located scope() {
    return Binder.locate(this);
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

    private static final Set<String> SHARED =
        Set.of("groupIdentifier", "category", "medium", "authoredOn");

    private static final Set<String> PERSONAL = Set.of("recipient");
    private static final BuilderCalls CALLS =
        new BuilderCalls(
            Map.of(
                "subject",
                "patient",
                "payload",
                "addDocument",
                "requester",
                "sender or requester"));

    private final Inheritance<LetterRequest> inheritance = new Inheritance<>(LetterRequest.class);
    private RequestDetails.@Nullable Priority priority;
    private @Nullable GivenAddress address;

    Builder() {}

    static Builder copying(LetterRequest request, Function<LetterRequest, Located> locate) {
      Builder builder = new Builder();
      return builder.from(builder.inheritance.copy(request, locate));
    }

    /**
     * Sets the subject, and puts it in place of any recipient who is the old subject. A new request
     * with no other recipient is addressed to its subject.
     */
    public Builder patient(@Nullable NhsNumber number) {
      if (number == null) {
        inheritance.beforeAPatient(held());
        return subject(null);
      }
      LetterRequest before = held();
      // Two records may have the number, and then only the letter's own shows that it is the same.
      Ref name =
          inheritance
              .original()
              .filter(original -> factsOf(original).nhsNumber().equals(Optional.of(number)))
              .map(original -> original.seed().subject)
              .orElseGet(() -> Ref.of(number.toIdentifier()).withType("Patient"));
      Ref patient = inheritance.subjectFor(name, before);
      if (before.subject != null && !before.subject.equals(patient)) {
        LetterFacts facts = before.facts();
        List<Ref> recipients = new ArrayList<>(before.recipient);
        for (LetterFacts.Party party : facts.parties()) {
          Ref recipient = recipients.get(party.element().index());
          // What was inherited follows when the copy is built, and an address stays whose it was.
          if ((recipient.equals(before.subject) || party.identity().is(facts.subject()))
              && !inheritance.has(recipient)
              && !(address != null && recipient.equals(GivenAddress.LINK))) {
            recipients.set(party.element().index(), patient);
          }
        }
        recipient(recipients);
      }
      return subject(patient);
    }

    /** Sets the sender. A new request with no other requester is requested by its sender. */
    public Builder sender(OdsCode code, String name) {
      Original<LetterRequest> same =
          inheritance
              .original()
              .filter(original -> factsOf(original).senderOdsCode().equals(Optional.of(code)))
              .orElse(null);
      if (same == null) {
        return sender(Ref.of(code.toIdentifier()).withType("Organization").withDisplay(name));
      }
      boolean isRenamed = !factsOf(same).senderName().equals(Optional.of(name));
      return sender(
          same.seed().sender.map(sender -> isRenamed ? sender.withDisplay(name) : sender));
    }

    /**
     * Makes the patient the only recipient, at this name and address. They go in a Patient that the
     * request contains. Name the patient first: if another is named afterwards, the request is
     * refused. A copy of the request that is given another {@link #patient} loses them.
     */
    public Builder recipient(String name, PostalAddress address) {
      return recipient(
          new GivenAddress(
              requireNonNull(name, "name"), requireNonNull(address, "address"), held().subject));
    }

    Builder recipient(GivenAddress given) {
      address = given;
      // A link of its own shows that this address is not the last patient's.
      return recipient(List.of(Ref.of(GivenAddress.LINK.reference().orElseThrow())));
    }

    /** Sets the priority. It stays if {@code details} follow, unless they have one of their own. */
    public Builder priority(RequestDetails.Priority priority) {
      this.priority = priority;
      return details(held().details.toBuilder().priority(priority).build());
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
      Copy<LetterRequest> copy = settle(false);
      return copy.require(copy.value(), CALLS);
    }

    /**
     * Returns the request unchecked, without what it may not inherit and with what had to wait
     * until all else was given.
     *
     * @param isForAnotherPatient whether something outside the request shows that it is
     */
    Copy<LetterRequest> settle(boolean isForAnotherPatient) {
      Copy<LetterRequest> copy = inheritance.settle(held(), isForAnotherPatient, SHARED, PERSONAL);
      LetterRequest letter = copy.value();
      Builder filled = new Builder().from(letter);
      if (priority != null && letter.details != null && letter.details.priority().isEmpty()) {
        filled.details(letter.details.toBuilder().priority(priority).build());
      }
      Extras extras = letter.extras;
      if (address != null && letter.recipient.contains(GivenAddress.LINK)) {
        extras = address.addTo(letter);
      }
      if (inheritance.isNew()) {
        extras = extras.withProfile(Profiles.REQUEST);
        if (letter.recipient.isEmpty() && letter.subject != null) {
          filled.addRecipient(letter.subject);
        }
        if (letter.requester == null) {
          letter.sender.ifPresent(filled::requester);
        }
      } else if (copy.isForAnotherPatient()) {
        filled.recipient(letter.recipient.stream().distinct().toList());
      }
      return new Copy<>(filled.extras(extras).held(), copy.isForAnotherPatient(), copy.lost());
    }

    /**
     * Puts another name for the patient wherever they are the subject, a recipient or the
     * requester.
     */
    Builder renamingPatient(Ref old, Ref name) {
      LetterRequest letter = held();
      return subject(name)
          .recipient(letter.recipient.stream().map(ref -> ref.equals(old) ? name : ref).toList())
          .requester(old.equals(letter.requester) ? name : letter.requester);
    }

    /** Whether a request for another patient still has values that an earlier one was given. */
    static boolean hasLeftOvers(LetterRequest forAll, LetterRequest earlier, LetterRequest next) {
      return !Reuse.leftOver(LetterRequest.class, forAll, earlier, next, SHARED, PERSONAL)
          .isEmpty();
    }

    /** Returns just what it holds. */
    LetterRequest held() {
      return super.build();
    }

    private static LetterFacts factsOf(Original<LetterRequest> original) {
      return new LetterFacts(original.scope(), Instant.now());
    }
  }
}
