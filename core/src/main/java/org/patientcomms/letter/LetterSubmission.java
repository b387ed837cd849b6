package org.patientcomms.letter;

import static java.util.Objects.requireNonNull;

import jakarta.validation.Valid;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.records.CheckedBy;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.records.ElementRules;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.records.OffWire;
import org.patientcomms.internal.records.Required;
import org.patientcomms.internal.records.ResourceRules;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.Primitive;
import org.patientcomms.letter.internal.GivenAddress;
import org.patientcomms.letter.internal.GivenContext;
import org.patientcomms.letter.internal.LetterFacts;
import org.patientcomms.letter.internal.SubmissionRules;
import org.patientcomms.letter.internal.SubmissionView;
import org.patientcomms.letter.internal.Verdict;

/**
 * A letter as it is sent to {@code $submit-letter}: a Bundle with one {@link LetterRequest}, its
 * DocumentReferences and PDF Binaries, the sending Organization, and any context.
 *
 * <p>The components mirror the Bundle, so that it comes back whole; {@link #request}, {@link #pdf}
 * and the other methods follow its references for you. Immutable and thread-safe. A builder or a
 * reader gives only valid submissions; the constructor checks nothing, and the methods then throw
 * {@link NoSuchElementException} for what is missing.
 *
 * @param id the Bundle's logical id
 * @param identifier the Bundle's business identifier
 * @param type the kind of Bundle
 * @param timestamp when it was put together, with a time and a zone
 * @param entry its entries, in their order
 * @param extras all else in the Bundle
 * @param parametersExtras all else in the Parameters that held the Bundle, if any did; it is
 *     written only when the submission is written as Parameters
 */
@ResourceRules("Bundle")
@CheckedBy(SubmissionRules.class)
public record LetterSubmission(
    Optional<@Lexical(Primitive.ID) String> id,
    Optional<@Valid BusinessId> identifier,
    @Required Type type,
    Optional<@Lexical(Primitive.INSTANT) FhirDateTime> timestamp,
    List<@Valid Entry> entry,
    Extras extras,
    @OffWire Extras parametersExtras) {

  /** The kinds of Bundle that {@code $submit-letter} takes. */
  public enum Type {
    TRANSACTION,
    COLLECTION
  }

  /**
   * One entry of the Bundle.
   *
   * @param fullUrl the address by which other entries refer to it
   * @param resource what it holds
   * @param extras all else, such as the HTTP request of a transaction
   */
  @ElementRules
  public record Entry(
      Optional<@Lexical(Primitive.URI) String> fullUrl,
      Optional<FhirResource> resource,
      Extras extras) {
    @Override
    public String toString() {
      return "Entry[" + resource.map(FhirResource::type).orElse("") + "]";
    }
  }

  /** Copies the list. */
  public LetterSubmission {
    entry = List.copyOf(entry);
  }

  /** Returns a builder for a transaction, which makes every resource and link. */
  public static Builder builder() {
    return new Builder(null);
  }

  /**
   * Returns a builder that starts from this submission. With another request id or sender it builds
   * another letter, whose documents get new ids, and a sender, Patient or document that is replaced
   * leaves the Bundle. Naming the same patient or sender again changes nothing.
   *
   * <p>A copy for another patient, or for one who is not known to be the same, keeps nothing of the
   * first: see {@link LetterRequest#toBuilder}. It gets a new id, and is refused until it is given
   * its own PDF.
   */
  public Builder toBuilder() {
    return new Builder(this);
  }

  /** Returns the request. */
  public LetterRequest request() {
    return new SubmissionView(this).request();
  }

  /**
   * Whether the letter should be printed and posted now. This is the one call that a print room
   * makes.
   *
   * <p>It is false if the request is not active or may be forbidden; if a document to print is
   * preliminary, entered in error or replaced; if a recipient has died or their role has ended; if
   * the record of the patient or a recipient is restricted; or if the label {@code NOPAT} keeps the
   * letter from a patient or relative whom it is for. Such a letter is still valid, and is read
   * with a warning {@code not-to-send} that gives the reason.
   */
  public boolean isToBeSent() {
    return Verdict.isToBeSent(new SubmissionView(this).requestEntry());
  }

  /**
   * Returns the one current NHS number of the subject's Patient. Failing that, it is the subject's
   * own number, unless that Patient shows it to be old or to have ended by now.
   */
  public Optional<NhsNumber> nhsNumber() {
    return facts().nhsNumber();
  }

  /**
   * Returns the sender's ODS code, from the reference or from the Organization that it refers to.
   */
  public Optional<OdsCode> senderOdsCode() {
    return facts().senderOdsCode();
  }

  /**
   * Returns each recipient's name and postal address as they are now, in the request's order, as
   * far as the submission shows them.
   */
  public List<Recipient> recipients() {
    return facts().recipients();
  }

  /** Returns the documents, in the order of the request's payloads. There is at least one. */
  public List<LetterDocument> documents() {
    return new SubmissionView(this).documents();
  }

  /** Returns a fresh copy of the first document's bytes. {@link #documents} has them all. */
  public byte[] pdf() {
    return documents().stream().findFirst().orElseThrow().pdf().toByteArray();
  }

  /**
   * Returns every resource but the request, its documents, their Binaries and its sender. Where the
   * builder has put a {@code urn:uuid:} in a link between them, they have the type and id again.
   */
  public List<FhirResource> context() {
    return new SubmissionView(this).context();
  }

  private LetterFacts facts() {
    return new SubmissionView(this).factsAt(Instant.now());
  }

  @Override
  public String toString() {
    return "LetterSubmission[type=" + type + ", entries=" + entry.size() + "]";
  }

  /**
   * Builds a submission. It needs a {@linkplain #patient patient}, a {@linkplain #sender sender}
   * and a {@linkplain #addPdf PDF}.
   *
   * <p>The transaction changes nothing on a server but the letter's own request, documents and
   * Binaries. The sender and any context are created only if the server has no match, and sending
   * one submission twice stores it once. Not thread-safe.
   */
  public static final class Builder {

    final @Nullable LetterSubmission base;
    final List<SubmissionDraft.Pdf> pdfs = new ArrayList<>();
    final List<GivenContext.Part> context = new ArrayList<>();
    final List<String> referTo = new ArrayList<>();
    final List<Consumer<LetterRequest.Builder>> changes = new ArrayList<>();
    Optional<NhsNumber> patient = Optional.empty();
    Optional<SubmissionDraft.Sender> sender = Optional.empty();

    boolean lacksPatient;
    private boolean lacksSender;
    private final SubmissionReuse reuse = new SubmissionReuse();

    private Builder(@Nullable LetterSubmission base) {
      this.base = base;
      lacksPatient = base == null;
      lacksSender = base == null;
    }

    /** Sets whom the letter is about and for. */
    public Builder patient(@Nullable NhsNumber number) {
      reuse.naming(this, Optional.ofNullable(number));
      patient = Optional.ofNullable(number);
      lacksPatient = number == null;
      return this;
    }

    /**
     * Sets the name and address to which the patient's letter is posted. They travel inside the
     * request, so they hold whatever a server has stored of the patient, and change none of that.
     * Name the patient first: if another is named afterwards, the letter is refused.
     */
    public Builder recipient(String name, PostalAddress address) {
      Optional<NhsNumber> whose =
          patient.or(() -> Optional.ofNullable(base).flatMap(LetterSubmission::nhsNumber));
      GivenAddress given =
          new GivenAddress(
              requireNonNull(name, "name"),
              requireNonNull(address, "address"),
              whose.map(number -> Ref.of(number.toIdentifier())).orElse(null));
      return request(request -> request.recipient(given));
    }

    /**
     * Sets the organisation that the letter is from. It is the requester too, unless someone else
     * is.
     */
    public Builder sender(@Nullable OdsCode code, @Nullable String name) {
      sender =
          code == null || name == null
              ? Optional.empty()
              : Optional.of(new SubmissionDraft.Sender(code, name));
      lacksSender = sender.isEmpty();
      return this;
    }

    /** Adds a copy of a PDF, which must begin {@code %PDF-}. */
    public Builder addPdf(byte[] pdf) {
      pdfs.add(new SubmissionDraft.Pdf(Base64.getEncoder().encodeToString(pdf), Optional.empty()));
      return this;
    }

    /** Adds a copy of a PDF, which must begin {@code %PDF-}, with a title for people. */
    public Builder addPdf(byte[] pdf, String title) {
      pdfs.add(
          new SubmissionDraft.Pdf(Base64.getEncoder().encodeToString(pdf), Optional.of(title)));
      return this;
    }

    /**
     * Adds a resource of your own. A Patient with the letter's NHS number becomes the subject's
     * target. So does one with no number, if it is the only Patient and is neither a recipient nor
     * the requester. Any other must be one of those. The letter is {@code about} anything else,
     * which must not be another patient's.
     *
     * <p>A server that has a match keeps its own, and links the letter to that. The match is by NHS
     * number or ODS code, or else by all the resource's identifiers, or else by a tag that follows
     * from its content. That tag, the subject's NHS number and an id are added where they are
     * missing. Link to it as {@code Type/id}, from the request or from other context: the Bundle
     * gets a link that holds on any server.
     */
    public Builder addContext(FhirResource resource) {
      return add(resource, false);
    }

    /**
     * Adds a resource as {@link #addContext} does, to take the place of the whole of the one that a
     * server has under its id. If it has a {@code meta.versionId}, the server refuses the letter
     * unless that is still its version. It must have an id, and must not be tagged SUBSETTED.
     */
    public Builder replaceContext(FhirResource resource) {
      return add(resource, true);
    }

    /**
     * Refers to a resource that the server has, without sending it. A Patient becomes the target of
     * the subject and an Organization that of the sender; the letter is {@code about} anything
     * else. Nothing can check here that it is the right one. Name any other Patient or Organization
     * through {@link #request}.
     *
     * @param url such as {@code Patient/7}, or a conditional reference
     */
    public Builder referTo(String url) {
      referTo.add(requireNonNull(url, "url"));
      return this;
    }

    private Builder add(FhirResource resource, boolean replaces) {
      context.add(
          new GivenContext.Part(
              Wrappers.RESOURCE.unwrap(requireNonNull(resource, "resource")), replaces));
      return this;
    }

    /**
     * Changes the request after all else: its identifier or category, for example. Give it an
     * {@code id} of your own, and the same letter built again is stored in the same place. That id
     * must be unique on its server.
     */
    public Builder request(Consumer<LetterRequest.Builder> change) {
      changes.add(requireNonNull(change, "change"));
      return this;
    }

    /**
     * Returns the submission.
     *
     * @throws InvalidRecordException with every fault, if it would be invalid. Its message and its
     *     problems name what you gave, such as {@code context[0]} or {@code request.subject}
     */
    public LetterSubmission build() {
      SubmissionAssembly assembly = new SubmissionAssembly(this);
      LetterSubmission bundle = assembly.assemble();
      reuse.building(this, bundle, assembly.requests());
      List<String> missing = new ArrayList<>();
      missing.addAll(lacksPatient ? List.of("patient") : List.of());
      missing.addAll(lacksSender ? List.of("sender") : List.of());
      missing.addAll(base == null && pdfs.isEmpty() ? List.of("pdf") : List.of());
      return Constraints.require(
              new SubmissionDraft(missing, pdfs, sender, context, referTo, bundle),
              assembly::relocate)
          .bundle();
    }
  }
}
