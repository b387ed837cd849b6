package org.patientcomms.letter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.patientcomms.Result;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Code;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.internal.identity.IdentifierValue;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.letter.internal.BinaryView;
import org.patientcomms.letter.internal.DocumentRules;
import org.patientcomms.letter.internal.DocumentView;
import org.patientcomms.letter.internal.DroppedContent;
import org.patientcomms.letter.internal.Fingerprint;
import org.patientcomms.letter.internal.LetterFacts;
import org.patientcomms.letter.internal.SubmissionView;
import org.patientcomms.letter.internal.Verdict;

/** Makes a submission's Digital Letter, and says what stands in the way. */
final class DigitalLetterConversion {

  private final SubmissionView contents;
  private final LetterRequest request;
  private final LetterFacts facts;
  private final Place bundle;
  private final Place at;
  private final DigitalLetter.Builder letter = DigitalLetter.builder();

  private DigitalLetterConversion(SubmissionView contents, Place bundle) {
    this.contents = contents;
    this.request = contents.request();
    this.facts = contents.factsAt(bundle.now());
    this.bundle = bundle;
    this.at = DroppedContent.placeOf(contents.requestEntry(), bundle);
  }

  static Result<DigitalLetter> apply(LetterSubmission submission) {
    Result<LetterSubmission> sound = Constraints.resultOf(submission, at -> at.child("Bundle"));
    if (!sound.isValid()) {
      return Result.invalid(sound.problems());
    }
    return ProblemLog.collect(
        log -> {
          SubmissionView contents = new SubmissionView(submission);
          Place bundle = log.root().child("Bundle");
          DigitalLetter letter = new DigitalLetterConversion(contents, bundle).letter();
          if (!log.hasErrors()) {
            DroppedContent.report(submission, contents, bundle);
          }
          return letter;
        });
  }

  private DigitalLetter letter() {
    Verdict.refuse(contents.requestEntry(), resource -> DroppedContent.placeOf(resource, bundle));
    takePatient();
    takeSender();
    takeIdentifiers();
    request
        .authoredOn()
        .filter(time -> time.toInstant().isPresent())
        .ifPresentOrElse(letter::date, () -> lacks(at.child("authoredOn"), "a time with a zone"));
    List<Located> documents = LetterFacts.documents(contents.requestEntry()).distinct().toList();
    if (documents.size() > 1) {
      at.child("payload")
          .error(Rule.CARDINALITY, "must name one PDF, since a Digital Letter has only one");
    }
    takeDocument(documents.get(0));
    DigitalLetter unnamed = letter.unchecked();
    // Of version 3, since not every validator knows the later ones.
    return letter
        .id(
            UUID.nameUUIDFromBytes(
                    Fingerprint.of()
                        .add(request.id().orElse(null))
                        .add(Binder.write(unnamed))
                        .toUuid()
                        .getBytes(UTF_8))
                .toString())
        .unchecked();
  }

  private void takePatient() {
    facts
        .nhsNumber()
        .ifPresentOrElse(
            letter::patient, () -> lacks(at.child("subject"), "one current NHS number"));
    Identity subject = facts.subject();
    IdentifierValue bare =
        IdentifierValue.ofBareNhsNumber(Binder.write(request.subject()).one("identifier"));
    if (facts.nhsNumber().isPresent() && Identity.of(bare).differsFrom(subject)) {
      at.child("subject")
          .error(
              Rule.WRONG_PATIENT,
              "must not show two NHS numbers, since the number is all that addresses a Digital Letter");
    }
    for (LetterFacts.Party party : facts.parties()) {
      int i = party.element().index();
      if (!request.recipient().get(i).equals(request.subject()) && !party.identity().is(subject)) {
        at.child("recipient", i)
            .error(
                Rule.RECIPIENT_DIFFERS,
                "must be known to be the subject, since a Digital Letter goes only to the patient");
      }
    }
  }

  private void takeIdentifiers() {
    for (int i = 0; i < request.identifier().size(); i++) {
      BusinessId own = request.identifier().get(i);
      if (standsAlone(own)) {
        letter.addIdentifier(own);
      } else {
        Optional.ofNullable(IdentifierValue.timeless(Binder.write(own)))
            .ifPresent(token -> letter.addIdentifier(BusinessId.of(token.system(), token.value())));
        at.child("identifier", i)
            .warn(
                Rule.DROPPED,
                "keeps at most its system and value, since the rest links into the submission");
      }
    }
  }

  private static boolean standsAlone(Record value) {
    return !Binder.write(value).anyMatch(node -> node.has("reference"));
  }

  private void takeSender() {
    Optional<String> name = facts.senderName();
    Optional<OdsCode> code = facts.senderOdsCode();
    if (code.isPresent() && name.isPresent()) {
      letter.sender(code.get(), name.get());
    } else {
      lacks(at.child("sender"), "an ODS code and a name");
    }
  }

  private void takeDocument(Located located) {
    DocumentView document = new DocumentView(located);
    Place place = DroppedContent.placeOf(located, bundle);
    document
        .title()
        .ifPresentOrElse(
            title ->
                letter
                    .content(Optional.of(contents.documents().get(0).pdf()), title)
                    .description(document.description().orElse(title)),
            () -> lacks(place.child("content", 0).child("attachment").child("title"), "a title"));
    if (document.title().isPresent() && !document.hasOwnTitle()) {
      place
          .child("content", 0)
          .child("attachment")
          .child("title")
          .warn(Rule.REQUIRED, "is missing, so the patient will see the description in its place");
    }
    SubmissionView.binaryOf(located)
        .ifPresent(
            binary ->
                DocumentRules.checkBinary(
                    new BinaryView(binary.resource()), DroppedContent.placeOf(binary, bundle)));
    document.type().ifPresent(type -> takeType(type, place.child("type")));
    letter.docStatus(document.docStatus());
  }

  private void takeType(Concept type, Place place) {
    if (!standsAlone(type)) {
      DroppedContent.dropped(place);
      return;
    }
    for (int i = 0; i < type.coding().size(); i++) {
      if (!DigitalLetterRules.isListed(type.coding().get(i))) {
        place
            .child("coding", i)
            .warn(
                Rule.DROPPED, "is left out, since Notify would refuse the letter with DL_CLIV_005");
      }
    }
    List<Code> listed = type.coding().stream().filter(DigitalLetterRules::isListed).toList();
    if (!listed.isEmpty() || type.text().isPresent() || type.coding().isEmpty()) {
      letter.type(new Concept(listed, type.text(), type.extras()));
    }
  }

  private static void lacks(Place place, String what) {
    place.error(Rule.REQUIRED, "must give " + what + ", which a Digital Letter requires");
  }
}
