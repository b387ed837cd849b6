package org.patientcomms.letter;

import static java.util.Objects.requireNonNullElseGet;

import jakarta.validation.Valid;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Result;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.datatypes.Code;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirAttachment;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.records.AtLeastOne;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.BuilderCalls;
import org.patientcomms.internal.records.CheckedBy;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.records.Copy;
import org.patientcomms.internal.records.ElementRules;
import org.patientcomms.internal.records.Fixed;
import org.patientcomms.internal.records.Inheritance;
import org.patientcomms.internal.records.RefersTo;
import org.patientcomms.internal.records.Required;
import org.patientcomms.internal.records.ResourceRules;
import org.patientcomms.internal.tree.Primitive;
import org.patientcomms.letter.internal.LetterFacts;
import org.patientcomms.letter.internal.NotifyAddress;
import org.patientcomms.letter.internal.Profiles;
import org.patientcomms.letter.internal.Verdict;

/**
 * A PDF for NHS Notify to show in the NHS App, and to print if it goes unread: the
 * DocumentReference of its Digital Letters service. Its status is always current. Notify takes it
 * as JSON.
 *
 * <p>Immutable and thread-safe. A builder or a reader gives only valid letters; the constructor
 * checks nothing, and the methods then throw for what is missing.
 *
 * @param id a UUID
 * @param identifier your own identifiers for the letter
 * @param docStatus whether it is finished: see {@link #isToBeSent}
 * @param type what kind of letter it is: {@link #APPOINTMENT} or {@link #OUTPATIENT_APPOINTMENT}.
 *     Notify refuses any other coding, and so does the builder
 * @param subject the patient, by NHS number
 * @param date when it was made, with a time and a zone
 * @param author who it is from: at least one, each with an ODS code and a display
 * @param custodian NHS Notify
 * @param description what it is, for people
 * @param content the PDF and its title
 * @param extras all else
 */
@Value.Builder
@ResourceRules(value = "DocumentReference", profile = Profiles.DIGITAL_NAME)
@Fixed(element = "status", code = "current")
@CheckedBy(DigitalLetterRules.class)
public record DigitalLetter(
    @Required String id,
    List<@Valid BusinessId> identifier,
    @Required DocStatus docStatus,
    Optional<@Valid Concept> type,
    @Required @Valid @RefersTo("Patient") Ref subject,
    @Required FhirDateTime date,
    @AtLeastOne List<@Valid @RefersTo("Organization") Ref> author,
    @Required @Valid @RefersTo("Organization") Ref custodian,
    @Required String description,
    @Required @Valid Content content,
    @Required Extras extras) {

  /** The type "Appointment". */
  public static final Concept APPOINTMENT = snomed("308540004", "Appointment");

  /** The type "Outpatient appointment letter". */
  public static final Concept OUTPATIENT_APPOINTMENT =
      snomed("823681000000100", "Outpatient appointment letter");

  /** R4's statuses of a document. */
  public enum DocStatus {
    PRELIMINARY,
    FINAL,
    AMENDED,
    ENTERED_IN_ERROR
  }

  /**
   * The one content of a Digital Letter.
   *
   * @param attachment the PDF, with its content type and title
   * @param extras all else
   */
  @ElementRules
  public record Content(@Required @Valid FhirAttachment attachment, @Required Extras extras) {}

  /** Copies the lists. */
  public DigitalLetter {
    identifier = List.copyOf(identifier);
    author = List.copyOf(author);
  }

  /** Returns a builder for a final letter, with Notify as its custodian. */
  public static Builder builder() {
    Builder builder = new Builder();
    return builder
        .docStatus(DocStatus.FINAL)
        .custodian(Builder.organization(DigitalLetterRules.NOTIFY, "NHS Notify"))
        .extras(builder.inheritance.blank());
  }

  /**
   * Makes the Digital Letter of a submission. The same submission always gives the same letter. Its
   * date is the request's {@code authoredOn}, and its identifiers are the request's.
   *
   * @return the letter, with a warning for each thing that it cannot hold; or errors, if the
   *     submission has several PDFs, has a recipient who is not known to be its subject, is not to
   *     be sent, or lacks an NHS number, a named sender with an ODS code, a title or an exact time.
   *     Paths are within the submission
   */
  public static Result<DigitalLetter> from(LetterSubmission submission) {
    return DigitalLetterConversion.apply(submission);
  }

  /**
   * Returns a builder that starts from this letter, id and date included. Start another letter from
   * {@link #builder}.
   *
   * <p>A copy for another patient keeps nothing of the first. It gets a new id, loses the
   * identifiers, description and extensions, and is refused until it is given its own PDF.
   */
  public Builder toBuilder() {
    Builder builder = new Builder();
    return builder.from(builder.inheritance.copy(this));
  }

  /** Returns the patient's number. */
  public NhsNumber nhsNumber() {
    return new NhsNumber(subject.identifierIn(NhsNumber.SYSTEM).orElseThrow());
  }

  /** Returns the first author's ODS code, unless it has an odd form. */
  public Optional<OdsCode> senderOdsCode() {
    return new LetterFacts(Binder.locate(this), Instant.now()).senderOdsCode();
  }

  /**
   * Returns the address in {@code subject.recipientAddress}, which Notify's later schema allows.
   * That is not FHIR, so a letter that has one can be written only as JSON.
   */
  public Optional<PostalAddress> recipientAddress() {
    return NotifyAddress.in(Binder.write(subject), new ProblemLog().root());
  }

  /** Returns the PDF's title. */
  public String title() {
    return content.attachment.title().orElseThrow();
  }

  /** Returns a fresh copy of the PDF's bytes. */
  public byte[] pdf() {
    return content.attachment.data().orElseThrow().toByteArray();
  }

  /**
   * Whether it is final or amended, and nothing else in it holds it back as for {@link
   * LetterSubmission#isToBeSent}. Any other letter is still valid, and is read with a warning.
   */
  public boolean isToBeSent() {
    return docStatus != null && Verdict.isToBeSent(Binder.locate(this));
  }

  @Override
  public String toString() {
    return "DigitalLetter[docStatus=" + docStatus + "]";
  }

  private static Concept snomed(String code, String display) {
    return Concept.of(Code.of("http://snomed.info/sct", code).withDisplay(display));
  }

  /**
   * Builds a letter. It needs a {@linkplain #patient patient}, a {@linkplain #sender sender} and a
   * {@linkplain #pdf PDF with a title}. Unless you set them, it gets a random id, the present time,
   * and its title as its description. Not thread-safe.
   */
  public static class Builder extends DigitalLetterBuilder {

    private static final BuilderCalls CALLS =
        new BuilderCalls(Map.of("subject", "patient", "author", "sender", "content", "pdf"));

    private final Inheritance<DigitalLetter> inheritance = new Inheritance<>(DigitalLetter.class);

    Builder() {}

    /** Sets whom the letter is about and for. */
    public Builder patient(@Nullable NhsNumber number) {
      if (number == null) {
        inheritance.beforeAPatient(unchecked());
        return subject(null);
      }
      return subject(inheritance.subjectFor(Ref.of(number.toIdentifier()), unchecked()));
    }

    /**
     * Makes an organisation the only author. If it is a copy's first already, only its name is set.
     */
    public Builder sender(@Nullable OdsCode code, @Nullable String name) {
      if (code == null || name == null) {
        return author(List.of());
      }
      List<Ref> authors =
          new ArrayList<>(
              inheritance.original().map(original -> original.seed().author).orElse(List.of()));
      if (authors.isEmpty()
          || !authors.get(0).identifierIn(OdsCode.SYSTEM).equals(Optional.of(code.code()))) {
        return author(List.of(organization(code, name)));
      }
      authors.set(0, authors.get(0).withDisplay(name));
      return author(authors);
    }

    /**
     * Sets a copy of a PDF, which must begin {@code %PDF-}, with a title for the patient. A
     * description that was only the old title goes with that.
     */
    public Builder pdf(byte @Nullable [] pdf, @Nullable String title) {
      DigitalLetter before = unchecked();
      if (titleOf(before).equals(Optional.ofNullable(before.description))) {
        description(null);
      }
      return pdf == null
          ? content(null)
          : content(pdf.length == 0 ? Optional.empty() : Optional.of(Bytes.from(pdf)), title);
    }

    /**
     * Returns the letter.
     *
     * @throws InvalidRecordException with every fault, if it would be invalid
     */
    @Override
    public DigitalLetter build() {
      description(inheritance.own(unchecked().description));
      Copy<DigitalLetter> copy = inheritance.settle(unchecked(), Set.of("type", "date"));
      DigitalLetter given = copy.value();
      Copy.requireGivenAgain(
          copy.lackingIn(given).contains("content") ? List.of("pdf") : List.of());
      Builder filled =
          new Builder()
              .from(given)
              .id(requireNonNullElseGet(given.id, () -> UUID.randomUUID().toString()))
              .date(
                  requireNonNullElseGet(
                      given.date,
                      () -> FhirDateTime.from(Instant.now().truncatedTo(ChronoUnit.SECONDS))));
      if (given.description == null) {
        // A stand-in keeps a missing or faulty title from showing twice.
        filled.description(titleOf(given).filter(Primitive.STRING::isSound).orElse("Letter"));
      }
      return Constraints.require(
              new DigitalLetterRules.Built(
                  filled.unchecked(),
                  !inheritance.has(given.content),
                  inheritance
                      .original()
                      .flatMap(original -> original.seed().type)
                      .map(Concept::coding)
                      .orElse(List.of())),
              CALLS)
          .letter();
    }

    Builder content(Optional<Bytes> data, @Nullable String title) {
      return content(
          new Content(
              new FhirAttachment(
                  Optional.of(Profiles.PDF),
                  Optional.empty(),
                  data,
                  Optional.empty(),
                  Optional.empty(),
                  Optional.empty(),
                  Optional.ofNullable(title),
                  Optional.empty(),
                  Extras.none()),
              Extras.none()));
    }

    DigitalLetter unchecked() {
      return super.build();
    }

    private static Optional<String> titleOf(DigitalLetter letter) {
      return Optional.ofNullable(letter.content)
          .map(Content::attachment)
          .flatMap(FhirAttachment::title);
    }

    private static Ref organization(OdsCode code, String name) {
      return Ref.of(code.toIdentifier()).withDisplay(name);
    }
  }
}
