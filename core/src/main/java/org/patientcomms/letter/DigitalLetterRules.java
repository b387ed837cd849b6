package org.patientcomms.letter;

import jakarta.validation.Valid;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Code;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.FhirAttachment;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.BaseRules;
import org.patientcomms.internal.records.Check;
import org.patientcomms.internal.records.CheckedBy;
import org.patientcomms.internal.records.Inline;
import org.patientcomms.internal.records.ResourceCheck;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;
import org.patientcomms.letter.internal.DocumentRules;
import org.patientcomms.letter.internal.IdentifierRules;
import org.patientcomms.letter.internal.NotifyAddress;
import org.patientcomms.letter.internal.Profiles;
import org.patientcomms.letter.internal.Verdict;

/** The rules of a Digital Letter that no single component's annotations can state. */
final class DigitalLetterRules implements ResourceCheck<DigitalLetter> {

  static final OdsCode NOTIFY = new OdsCode("C4L8E");
  private static final Pattern UUID =
      Pattern.compile("(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");
  private static final String TYPES =
      "SNOMED CT 308540004 or 823681000000100, with its display: Notify refuses any other with DL_CLIV_005";
  private static final String ANOTHER_PATIENT =
      "is not the letter's patient. Check where it came from, and correct or remove it";
  private static final String PATIENT = "Patient";

  @Override
  public void check(DigitalLetter letter, Located scope, Place at) {
    // Not annotations, which Immutables would copy into the builder without their values.
    Optional.ofNullable(letter.date())
        .ifPresent(date -> Primitive.INSTANT.check(date.text(), at.child("date")));
    Optional.ofNullable(letter.description())
        .ifPresent(text -> Primitive.STRING.check(text, at.child("description")));
    if (letter.id() != null && !UUID.matcher(letter.id()).matches()) {
      at.child("id").error(Rule.FORMAT, "must be a UUID, for Notify");
    }
    Verdict.warn(scope, resource -> resource.place(at));
    List<Code> codings = letter.type().map(Concept::coding).orElse(List.of());
    for (int i = 0; i < codings.size(); i++) {
      if (!isListed(codings.get(i))) {
        at.child("type").child("coding", i).warn(Rule.CODE, "should be " + TYPES);
      }
    }
    if (letter.subject() != null) {
      checkSubject(letter.subject(), scope, at);
    }
    for (int i = 0; i < letter.author().size(); i++) {
      Place author = at.child("author", i);
      odsCodeOf(letter.author().get(i), author)
          .ifPresent(code -> IdentifierRules.checkOdsCode(code, valueIn(author)));
    }
    if (letter.custodian() != null
        && odsCodeOf(letter.custodian(), at.child("custodian"))
            .filter(code -> !code.equals(NOTIFY.code()))
            .isPresent()) {
      valueIn(at.child("custodian"))
          .error(Rule.FIXED_VALUE, "must be " + NOTIFY.code() + ", which is NHS Notify");
    }
    if (letter.content() != null && letter.content().attachment() != null) {
      checkAttachment(letter.content().attachment(), at.child("content").child("attachment"));
    }
  }

  /** Whether Notify takes a coding of a letter's type today. It promises more. */
  static boolean isListed(Code coding) {
    return Stream.of(DigitalLetter.APPOINTMENT, DigitalLetter.OUTPATIENT_APPOINTMENT)
        .map(known -> known.coding().get(0))
        .anyMatch(known -> known.matches(coding) && known.display().equals(coding.display()));
  }

  private static void checkSubject(Ref subject, Located scope, Place letter) {
    Place at = letter.child("subject");
    identifierOf(subject, NhsNumber.SYSTEM, at);
    NotifyAddress.in(scope.resource().one("subject"), at);
    ReferenceView mention = scope.reference("subject");
    IdentifierRules.checkNhsNumber(mention, at);
    if (mention.hasBadNhsNumber()) {
      return;
    }
    WhoIsWho people = scope.whoIsWho(letter.now());
    Identity patient = people.patient(mention);
    if (patient.isConflict()) {
      at.error(
          Rule.WRONG_PATIENT,
          "has a URL and an identifier that belong to different patients. Check which patient is meant");
    }
    scope.references().stream()
        .filter(
            site ->
                people.is(site.reference(), PATIENT)
                    && people.patient(site.reference()).differsFrom(patient))
        .forEach(site -> site.within(letter).error(Rule.WRONG_PATIENT, ANOTHER_PATIENT));
    people.resources(PATIENT).stream()
        .filter(other -> people.identify(other).differsFrom(patient))
        .forEach(other -> other.place(letter).error(Rule.WRONG_PATIENT, ANOTHER_PATIENT));
  }

  private static Optional<String> odsCodeOf(Ref organization, Place at) {
    if (organization.display().isEmpty()) {
      at.child("display").required();
    }
    return identifierOf(organization, OdsCode.SYSTEM, at);
  }

  /** Returns the value that a reference must have in a system, and reports its lack. */
  private static Optional<String> identifierOf(Ref ref, String system, Place at) {
    BusinessId identifier = ref.identifier().orElse(null);
    if (identifier == null) {
      at.child("identifier").required();
    } else {
      requireExactly(identifier.system(), system, at.child("identifier").child("system"));
      if (identifier.value().isEmpty()) {
        valueIn(at).required();
      }
    }
    return ref.identifierIn(system);
  }

  private static void checkAttachment(FhirAttachment attachment, Place at) {
    requireExactly(attachment.contentType(), Profiles.PDF, at.child("contentType"));
    if (attachment.title().isEmpty()) {
      at.child("title").required();
    }
    if (attachment.data().isEmpty()) {
      at.child("data").required();
    } else {
      DocumentRules.checkPdf(attachment.data().get().base64(), at.child("data"));
    }
  }

  private static void requireExactly(Optional<String> given, String wanted, Place at) {
    given.ifPresentOrElse(text -> BaseRules.fixed(Node.of(text), wanted, at), at::required);
  }

  private static Place valueIn(Place reference) {
    return reference.child("identifier").child("value");
  }

  /** A letter beside what its builder was given, so that one exception covers both. */
  @CheckedBy(BuiltRules.class)
  record Built(
      @Valid @Inline DigitalLetter letter, boolean hasNewPdf, List<Code> inheritedCodings) {}

  static final class BuiltRules implements Check<Built> {
    @Override
    public void check(Built built, Place at) {
      List<Code> codings = built.letter.type().map(Concept::coding).orElse(List.of());
      if (!codings.stream()
          .allMatch(coding -> isListed(coding) || built.inheritedCodings.contains(coding))) {
        at.child("type").error(Rule.CODE, "must be " + TYPES);
      }
      Optional.ofNullable(built.letter.content())
          .filter(unused -> built.hasNewPdf)
          .map(DigitalLetter.Content::attachment)
          .flatMap(FhirAttachment::data)
          .ifPresent(
              pdf -> {
                DocumentRules.checkNewPdf(pdf.base64(), at.child("pdf"));
                DocumentRules.checkRoomFor(pdf.base64().length(), at.child("pdf"));
              });
    }
  }
}
