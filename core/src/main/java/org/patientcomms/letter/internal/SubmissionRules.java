package org.patientcomms.letter.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.records.References;
import org.patientcomms.internal.records.ResourceCheck;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;

/** What makes a Bundle a letter that can be printed. */
public final class SubmissionRules implements ResourceCheck<LetterSubmission> {

  @Override
  public void check(LetterSubmission submission, Located bundle, Place at) {
    new Run(new SubmissionView(bundle), at).check();
    if (submission.type() == LetterSubmission.Type.TRANSACTION) {
      checkPutOnce(submission.entry(), at);
    }
  }

  private static void checkPutOnce(List<LetterSubmission.Entry> entries, Place bundle) {
    Set<String> addresses = new HashSet<>();
    for (int i = 0; i < entries.size(); i++) {
      if (RequestLine.of(entries.get(i).extras())
          .putAddress()
          .filter(address -> !addresses.add(address))
          .isPresent()) {
        bundle
            .child("entry", i)
            .child("request")
            .child("url")
            .error(
                Rule.DUPLICATE_ENTRY,
                "must not PUT the same resource as an earlier entry of the transaction");
      }
    }
  }

  private static final class Run {
    private final SubmissionView contents;
    private final Place bundle;

    /** What a payload leads to. */
    private final Set<Located> printed = new HashSet<>();

    /** What the request refers to in some other way, such as a referral. */
    private final Set<Located> mentioned = new HashSet<>();

    Run(SubmissionView contents, Place bundle) {
      this.contents = contents;
      this.bundle = bundle;
    }

    void check() {
      List<Located> requests = contents.requests();
      if (requests.isEmpty()) {
        bundle.child("entry").error(Rule.ONE_REQUEST, "must hold a CommunicationRequest");
      } else {
        checkRequest(requests.get(0));
      }
      for (Located extra : requests.stream().skip(1).toList()) {
        extra
            .place(bundle)
            .error(
                Rule.ONE_REQUEST,
                "must not be a second CommunicationRequest: a submission is one letter");
      }
      for (Located document : contents.withType("DocumentReference")) {
        if (isPartOfLetter(document)) {
          DocumentRules.checkDocument(document, document.place(bundle));
          checkAttachmentResolves(document);
        } else {
          SubmissionView.binaryOf(document).ifPresent(mentioned::add);
        }
      }
      contents.withType("Binary").stream()
          .filter(this::isPartOfLetter)
          .forEach(
              binary ->
                  DocumentRules.checkBinary(
                      new BinaryView(binary.resource()), binary.place(bundle)));
      contents
          .resources()
          .forEach(located -> IdentifierRules.checkIdentifiers(located, located.place(bundle)));
      if (contents.withType("Organization").isEmpty()) {
        bundle.child("entry").warn(Rule.NO_ORGANIZATION, "should hold the sending Organization");
      }
    }

    private void checkRequest(Located request) {
      Place at = request.place(bundle).under(Profiles.REQUEST_NAME);
      LetterRequest letter = Binder.read(LetterRequest.class, request.resource(), null, at);
      Constraints.apply(letter, request, at);
      References.forEach(
          letter,
          at,
          (ref, component, place) -> {
            SubmissionView.follow(Optional.of(ref), request).ifPresent(mentioned::add);
            if (request.isAmbiguous(ref.reference().orElse(null))) {
              place.error(
                  Rule.UNRESOLVED,
                  "could mean more than one entry of this Bundle. Refer to one by its fullUrl, or remove the others");
            }
          });
      for (int i = 0; i < letter.payload().size(); i++) {
        Place place = at.child("payload", i).child("contentReference");
        letter
            .payload()
            .get(i)
            .contentReference()
            .ifPresent(ref -> checkPayload(ref, request, place));
      }
      PatientRules.check(request, printed::contains, bundle);
      Verdict.warn(request, resource -> resource.place(bundle));
    }

    private void checkPayload(Ref ref, Located request, Place at) {
      ReferenceView payload = References.in(request, ref);
      // Another type is the letter profile's to refuse, and a local link that leads nowhere
      // ref-1's.
      if (!payload.mayBeTo(LetterRules.PAYLOAD_TARGETS)) {
        return;
      }
      Located document = payload.target().orElse(null);
      if (document != null) {
        if (printed.add(document) && document.isContained()) {
          checkAttachmentResolves(document);
        }
      } else if (!ref.reference().orElse("").startsWith("#")) {
        at.error(Rule.UNRESOLVED, "must refer to one DocumentReference in this bundle");
      }
    }

    private void checkAttachmentResolves(Located document) {
      String url = new DocumentView(document).url();
      Optional<Located> binary = SubmissionView.binaryOf(document);
      binary.ifPresent(printed::add);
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
      return printed.contains(located) || !mentioned.contains(located);
    }
  }
}
