package org.patientcomms.letter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.patientcomms.Result;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.records.References;
import org.patientcomms.internal.tree.PartyView;

/** Makes a submission's Digital Letter, and says what stands in the way. */
final class Digitization {

  private static final String PATIENT = "Patient";

  private final Contents contents;
  private final LetterRequest request;
  private final Scope scope;
  private final Place bundle;
  private final Place at;
  private final DigitalLetter.Builder letter = DigitalLetter.builder();

  private Digitization(Contents contents, Place bundle) {
    this.contents = contents;
    this.request = contents.request();
    this.scope = contents.requestEntry().scope();
    this.bundle = bundle;
    this.at = Leftovers.placeOf(contents.requestEntry(), bundle);
  }

  static Result<DigitalLetter> apply(LetterSubmission submission) {
    Result<LetterSubmission> sound =
        ProblemLog.collect(
            log -> {
              Constraints.apply(submission, log.root().child("Bundle"));
              return submission;
            });
    if (!sound.isValid()) {
      return Result.invalid(sound.problems());
    }
    return ProblemLog.collect(
        log -> {
          Contents contents = new Contents(submission);
          Place bundle = log.root().child("Bundle");
          DigitalLetter letter = new Digitization(contents, bundle).letter();
          if (!log.hasErrors()) {
            Constraints.apply(letter, log.root().child(DocumentView.TYPE));
            Leftovers.report(submission, contents, bundle);
          }
          return letter;
        });
  }

  private DigitalLetter letter() {
    if (!request.isToBeSent()) {
      at.child(request.status() == LetterRequest.Status.ACTIVE ? "doNotPerform" : "status")
          .error(Rule.NOT_TO_SEND, "says that the letter is not to be sent");
    }
    takePatient();
    takeSender();
    request
        .authoredOn()
        .filter(time -> time.toInstant().isPresent())
        .ifPresentOrElse(letter::date, () -> lacks(at.child("authoredOn"), "a time with a zone"));
    List<Located> documents = contents.payloadTargets().distinct().toList();
    if (documents.size() > 1) {
      at.child("payload")
          .error(Rule.CARDINALITY, "must name one PDF, since a Digital Letter has only one");
    }
    takeDocument(documents.get(0));
    DigitalLetter unnamed = letter.identifier(request.identifier()).unchecked();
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
    contents
        .nhsNumber()
        .ifPresentOrElse(
            letter::patient, () -> lacks(at.child("subject"), "one current NHS number"));
    WhoIsWho people = scope.whoIsWho();
    Identity subject = people.identify(References.mention(request.subject()), scope, PATIENT);
    for (int i = 0; i < request.recipient().size(); i++) {
      Ref recipient = request.recipient().get(i);
      if (!recipient.equals(request.subject())
          && !people.identify(References.mention(recipient), scope, PATIENT).is(subject)) {
        at.child("recipient", i)
            .error(
                Rule.RECIPIENT_DIFFERS,
                "must be known to be the subject, since a Digital Letter goes only to the patient");
      }
    }
  }

  private void takeSender() {
    Optional<String> name =
        request
            .sender()
            .flatMap(Ref::display)
            .or(
                () ->
                    contents
                        .follow(request.sender(), contents.requestEntry())
                        .filter(sender -> sender.is("Organization"))
                        .flatMap(
                            sender ->
                                new PartyView(sender.resource())
                                    .name(ZonedDateTime.now(ZoneOffset.UTC))));
    Optional<OdsCode> code = contents.senderOdsCode();
    if (code.isPresent() && name.isPresent()) {
      letter.sender(code.get(), name.get());
    } else {
      lacks(at.child("sender"), "an ODS code and a name");
    }
  }

  private void takeDocument(Located located) {
    DocumentView document = new DocumentView(located.resource());
    Place place = Leftovers.placeOf(located, bundle);
    document
        .title()
        .ifPresentOrElse(
            title ->
                letter
                    .content(Optional.of(contents.documents().get(0).pdf()), title)
                    .description(document.description().orElse(title)),
            () -> lacks(place.child("content", 0).child("attachment").child("title"), "a title"));
    if (!letter.type(document.type()).docStatus(document.docStatus()).unchecked().isToBeSent()) {
      place.child("docStatus").error(Rule.NOT_TO_SEND, "says that the letter is not to be sent");
    }
  }

  private static void lacks(Place place, String what) {
    place.error(Rule.REQUIRED, "must give " + what + ", which a Digital Letter requires");
  }
}
