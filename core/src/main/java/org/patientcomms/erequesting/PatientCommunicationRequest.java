package org.patientcomms.erequesting;

import jakarta.validation.Valid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Result;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Code;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.Message;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.datatypes.RequestDetails;
import org.patientcomms.erequesting.internal.AuCodes;
import org.patientcomms.erequesting.internal.PatientRequestRules;
import org.patientcomms.erequesting.internal.RequestDefaults;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.records.AtLeastOne;
import org.patientcomms.internal.records.Binder;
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
 * A practice's request that a diagnostic provider contact a patient about an order, or not: the
 * CommunicationRequest of the AU eRequesting patient profile. Its status is always active.
 *
 * <p>Immutable and thread-safe. A builder or a reader gives only valid requests; the constructor
 * checks nothing, and writers refuse what is invalid.
 *
 * @param edition the edition whose rules it follows, which is not itself written
 * @param id the logical id
 * @param identifier your own identifiers for the request
 * @param groupIdentifier the requisition number, of type {@code PGN}
 * @param category the edition's category, or before 1.0.0 the {@link Purpose}s
 * @param doNotPerform true if the request {@linkplain #isProhibition prohibits} contact
 * @param medium the {@linkplain #media media}: at least one
 * @param subject the patient
 * @param about the orders: at least one ServiceRequest or, before 1.0.0, Task
 * @param payload what to say
 * @param authoredOn when the request was made; required, unless an extension stands in for it
 * @param requester who asks: a PractitionerRole, Patient or Organization
 * @param recipient the patient to contact
 * @param sender the Organization that is to make contact; required in 0.3
 * @param reasonCode why; before 1.0.0, always the one code {@code patient}
 * @param details the elements that are seldom used
 * @param extras all else
 */
@Value.Builder
@ResourceRules("CommunicationRequest")
@Fixed(element = "status", code = "active")
@CheckedBy(PatientRequestRules.class)
public record PatientCommunicationRequest(
    @Required @OffWire Edition edition,
    Optional<@Lexical(Primitive.ID) String> id,
    List<@Valid BusinessId> identifier,
    @Required @Valid BusinessId groupIdentifier,
    @AtLeastOne List<@Valid Concept> category,
    Optional<Boolean> doNotPerform,
    @AtLeastOne List<@Valid Concept> medium,
    @Required @Valid @RefersTo("Patient") Ref subject,
    @AtLeastOne List<@Valid @RefersTo Ref> about,
    List<@Valid Message> payload,
    @ValueOrExtension Optional<FhirDateTime> authoredOn,
    @Required @Valid @RefersTo("PractitionerRole|Patient|Organization") Ref requester,
    @Required @Valid @RefersTo("Patient") Ref recipient,
    Optional<@Valid @RefersTo("Organization") Ref> sender,
    List<@Valid Concept> reasonCode,
    @Required @Valid @Inline RequestDetails details,
    @Required Extras extras) {

  /** Copies the lists. */
  public PatientCommunicationRequest {
    identifier = List.copyOf(identifier);
    category = List.copyOf(category);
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
   * Returns a builder that starts from this request, and fills nothing in.
   *
   * <p>A copy for another patient keeps nothing of the first: not the id, identifiers, payload,
   * details or extensions. Give it its orders and requisition again. Naming the same patient again
   * changes nothing.
   */
  public Builder toBuilder() {
    Builder builder = new Builder();
    return builder.from(builder.inheritance.copy(this));
  }

  /** Whether this says "do not contact". The other elements then say what is prohibited. */
  public boolean isProhibition() {
    return doNotPerform.orElse(false);
  }

  /** Returns the media that are requested or prohibited. */
  public Set<Medium> media() {
    return coded(Medium.class, Medium::toCode, medium);
  }

  /** Returns what the contact is for, which in 1.0.0 need not be said. */
  public Set<Purpose> purposes() {
    return coded(Purpose.class, Purpose::toCode, category);
  }

  /** Returns the requisition number, unless an extension stands in for it. */
  public Optional<String> requisitionNumber() {
    return groupIdentifier.value();
  }

  /**
   * Moves this request to an edition, inventing nothing but the codes that the edition fixes.
   *
   * @return the request, with a warning for each thing that the edition cannot hold; or an error
   *     for each thing that it needs and this request lacks, such as a {@link Purpose} or a sender,
   *     and for each order or purpose that a prohibition would lose
   */
  public Result<PatientCommunicationRequest> toEdition(Edition target) {
    return EditionChange.apply(this, target);
  }

  Located scope() {
    return Binder.locate(this);
  }

  private static <E extends Enum<E>> Set<E> coded(
      Class<E> type, Function<E, Code> code, List<Concept> concepts) {
    Set<E> found = EnumSet.allOf(type);
    found.removeIf(
        constant -> concepts.stream().noneMatch(concept -> concept.has(code.apply(constant))));
    return Collections.unmodifiableSet(found);
  }

  @Override
  public String toString() {
    return "PatientCommunicationRequest[edition="
        + edition
        + ", "
        + (isProhibition() ? "prohibits=" : "requests=")
        + media()
        + "]";
  }

  /**
   * Builds a request. It needs a {@linkplain #patient patient}, a {@linkplain #addMedium(Medium)
   * medium}, an {@linkplain #addOrder order}, a {@linkplain #requisition requisition} and a
   * requester; before 1.0.0 also a {@linkplain #addPurpose purpose}, and in 0.3 a sender.
   *
   * <p>A new request gets its edition's fixed codes and the profile's URL, and is authored now
   * unless you say when. Not thread-safe.
   */
  public static class Builder extends PatientCommunicationRequestBuilder {

    private static final Set<String> SHARED = Set.of("category", "medium", "authoredOn");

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
                "patient",
                "medium",
                "addMedium",
                "category",
                "addPurpose"));

    private final Inheritance<PatientCommunicationRequest> inheritance =
        new Inheritance<>(PatientCommunicationRequest.class);
    private final Set<Purpose> purposes = EnumSet.noneOf(Purpose.class);

    Builder() {}

    /** Sets both the subject and the recipient. */
    public Builder patient(@Nullable Ref patient) {
      if (patient == null) {
        inheritance.beforeAPatient(unchecked());
        return subject(null).recipient(null);
      }
      Ref subject = inheritance.subjectFor(patient, unchecked());
      return inheritance.has(subject)
          ? subject(RequestDefaults.enriched(subject, patient))
              .recipient(inheritance.original().orElseThrow().seed().recipient)
          : subject(patient).recipient(patient);
    }

    /** Adds a medium to request or to prohibit. */
    public Builder addMedium(Medium medium) {
      return addMedium(Concept.of(medium.toCode()));
    }

    /** Adds an order that the contact is about. */
    public Builder addOrder(Ref serviceRequest) {
      return addAbout(serviceRequest);
    }

    /** Sets the requisition number that groups the orders, with the URI of its namespace. */
    public Builder requisition(@Nullable String system, @Nullable String number) {
      return groupIdentifier(RequestDefaults.requisition(system, number));
    }

    /** Adds a purpose: a category before 1.0.0, and in 1.0.0 a coding beside the fixed one. */
    public Builder addPurpose(Purpose purpose) {
      purposes.add(purpose);
      return this;
    }

    /** Makes this a prohibition: the patient is not to be contacted by the media given. */
    public Builder doNotContact() {
      return doNotPerform(true);
    }

    /**
     * Returns the request.
     *
     * @throws InvalidRecordException with every fault, if it would be invalid
     */
    @Override
    public PatientCommunicationRequest build() {
      Copy<PatientCommunicationRequest> copy = inheritance.settle(unchecked(), SHARED);
      PatientCommunicationRequest given = copy.value();
      Builder filled = new Builder().from(given).category(categories(given));
      if (inheritance.isNew() || copy.isForAnotherPatient()) {
        fill(given, filled);
      }
      return copy.require(filled.unchecked(), CALLS);
    }

    PatientCommunicationRequest unchecked() {
      return super.build();
    }

    private List<Concept> categories(PatientCommunicationRequest given) {
      List<Concept> categories = new ArrayList<>(given.category);
      List<Code> added =
          purposes.stream()
              .filter(purpose -> !given.purposes().contains(purpose))
              .map(Purpose::toCode)
              .toList();
      if (given.edition != Edition.V1_0_0) {
        added.forEach(code -> categories.add(Concept.of(code)));
      } else if (inheritance.isNew() || !categories.isEmpty()) {
        Concept first =
            categories.isEmpty() ? Concept.of(AuCodes.PATIENT_PREFERENCE) : categories.remove(0);
        categories.add(
            0,
            new Concept(
                Stream.concat(first.coding().stream(), added.stream()).toList(),
                first.text(),
                first.extras()));
      }
      return categories;
    }

    private static void fill(PatientCommunicationRequest given, Builder filled) {
      filled.extras(RequestDefaults.declaring(given.extras, AuCodes.PROFILE));
      if (given.edition != Edition.V1_0_0 && given.reasonCode.isEmpty()) {
        filled.addReasonCode(Concept.of(AuCodes.PATIENT_REASON));
      }
      filled.groupIdentifier(RequestDefaults.typed(given.groupIdentifier));
      filled.authoredOn(RequestDefaults.authoredOn(given.authoredOn, given.extras));
    }
  }
}
