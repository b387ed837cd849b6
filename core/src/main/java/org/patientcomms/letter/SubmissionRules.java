package org.patientcomms.letter;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.Place;
import org.patientcomms.internal.Rule;
import org.patientcomms.internal.binding.Binder;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.rules.Check;
import org.patientcomms.internal.rules.Checks;
import org.patientcomms.internal.rules.References;
import org.patientcomms.internal.rules.Targets;
import org.patientcomms.letter.Contents.Located;

/** What makes a Bundle a letter that can be printed, and that reaches the right person. */
final class SubmissionRules implements Check<LetterSubmission> {

  @Override
  public void check(LetterSubmission submission, Place at) {
    new Run(new Contents(submission), at).check();
  }

  private static final class Run {

    private final Contents contents;
    private final Place bundle;

    /** Entries that a payload leads to. */
    private final BitSet printed = new BitSet();

    /** Entries that the request refers to in some other way, such as a referral. */
    private final BitSet mentioned = new BitSet();

    Run(Contents contents, Place bundle) {
      this.contents = contents;
      this.bundle = bundle;
    }

    void check() {
      List<Located> requests = contents.requests();
      if (requests.isEmpty()) {
        bundle.child("entry").error(Rule.ONE_REQUEST, "must hold a CommunicationRequest");
      }
      for (Located extra : requests.stream().skip(1).toList()) {
        extra
            .place(bundle)
            .error(
                Rule.ONE_REQUEST,
                "must not be a second CommunicationRequest: a submission is one letter");
      }
      SamePatient patient =
          requests.isEmpty() ? new SamePatient(null, Scope.NONE) : checkRequest(requests.get(0));
      for (Located document : withType("DocumentReference")) {
        patient.check(document.resource(), document.scope(), document.place(bundle));
        if (isPartOfLetter(document)) {
          DocumentRules.checkDocument(
              document.resource(), document.scope(), document.place(bundle));
          checkAttachmentResolves(document);
        } else {
          contents.binaryOf(document).ifPresent(binary -> mentioned.set(binary.entry()));
        }
      }
      withType("Binary").stream()
          .filter(this::isPartOfLetter)
          .forEach(binary -> DocumentRules.checkBinary(binary.resource(), binary.place(bundle)));
      contents
          .resources()
          .forEach(located -> Parties.checkIdentifiers(located.resource(), located.place(bundle)));
      if (withType("Organization").isEmpty()) {
        bundle.child("entry").warn(Rule.NO_ORGANIZATION, "should hold the sending Organization");
      }
    }

    private SamePatient checkRequest(Located request) {
      Place at = request.place(bundle);
      LetterRequest letter = Binder.read(LetterRequest.class, request.resource(), null, at);
      Checks.apply(letter, at);
      Checks.applyInBundle(letter, request.scope(), at);
      References.forEach(
          letter,
          at,
          (ref, component, place) ->
              contents
                  .follow(Optional.of(ref), request)
                  .ifPresent(target -> mentioned.set(target.entry())));
      Ref subject = letter.subject();
      if (subject != null && request.scope().isAmbiguous(subject.reference().orElse(null))) {
        at.child("subject")
            .error(Rule.UNRESOLVED, "must not fit more than one entry of this bundle");
      } else if (subject != null) {
        Parties.checkSamePatient(
            subject,
            request.scope().resolve(subject.reference().orElse(null)),
            at.child("subject"));
      }
      SamePatient patient = new SamePatient(subject, request.scope());
      for (int i = 0; i < letter.payload().size(); i++) {
        Place place = at.child("payload", i).child("contentReference");
        letter
            .payload()
            .get(i)
            .contentReference()
            .ifPresent(ref -> checkPayload(ref, request, patient, place));
      }
      return patient;
    }

    private void checkPayload(Ref ref, Located request, SamePatient patient, Place at) {
      Located document = contents.follow(Optional.of(ref), request).orElse(null);
      String type = Targets.typeOf(ref, request.scope());
      if (type != null && !LetterRules.PAYLOAD_TARGETS.contains(type)) {
        Targets.refuse(LetterRules.PAYLOAD_TARGETS, at);
      } else if (document == null) {
        // A local reference that leads nowhere is ref-1's.
        if (!ref.reference().orElse("").startsWith("#")) {
          at.error(Rule.UNRESOLVED, "must refer to one DocumentReference in this bundle");
        }
      } else if (document.contained() >= 0) {
        patient.check(document.resource(), document.scope(), document.place(bundle));
        checkAttachmentResolves(document);
      } else {
        printed.set(document.entry());
      }
    }

    private void checkAttachmentResolves(Located document) {
      String url = DocumentRules.url(document.resource());
      Optional<Located> binary = contents.binaryOf(document);
      binary.ifPresent(found -> printed.set(found.entry()));
      if (binary.isEmpty() && url != null && DocumentRules.namesBinary(url)) {
        document
            .place(bundle)
            .child("content", 0)
            .child("attachment")
            .child("url")
            .error(Rule.UNRESOLVED, "must name one Binary in this bundle");
      }
    }

    private boolean isPartOfLetter(Located located) {
      return printed.get(located.entry()) || !mentioned.get(located.entry());
    }

    private List<Located> withType(String type) {
      return contents.resources().stream().filter(located -> located.resource().is(type)).toList();
    }
  }
}
