package org.patientcomms.letter.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.patientcomms.datatypes.Message;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.References;
import org.patientcomms.internal.records.ResourceCheck;
import org.patientcomms.internal.records.TargetCheck;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;

/** The letter profile's rules that no single component's annotations can state. */
public final class LetterRules implements ResourceCheck<LetterRequest> {

  static final List<String> PAYLOAD_TARGETS = List.of("DocumentReference");

  @Override
  public void check(LetterRequest letter, Located scope, Place at) {
    checkProfile(letter, scope, at);
    // In a bundle, the rest is left to the submission, which knows which documents are printed.
    if (scope.position() >= 0) {
      return;
    }
    if (!PatientRules.namesOnlyItsSubject(scope)) {
      Set<String> documents = documentUrls(letter);
      PatientRules.check(scope, resource -> isDocument(resource, documents), at);
    }
    Verdict.warn(scope, resource -> resource.place(at));
  }

  private static void checkProfile(LetterRequest letter, Located scope, Place at) {
    if (letter.subject() != null) {
      checkSubject(letter.subject(), at.child("subject"));
    }
    ReferenceView subject = scope.reference("subject");
    IdentifierRules.checkNhsNumber(subject, at.child("subject"));
    List<ReferenceView> recipients = scope.references("recipient");
    for (int i = 0; i < recipients.size(); i++) {
      // A copy of the subject's fault is no fault of its own.
      if (!recipients.get(i).identifiers().equals(subject.identifiers())) {
        IdentifierRules.checkNhsNumber(recipients.get(i), at.child("recipient", i));
      }
    }

    letter
        .sender()
        .flatMap(sender -> sender.identifierIn(OdsCode.SYSTEM))
        .ifPresent(
            code ->
                IdentifierRules.checkOdsCode(
                    code, at.child("sender").child("identifier").child("value")));
    for (int i = 0; i < letter.payload().size(); i++) {
      checkPayload(letter.payload().get(i), scope, at.child("payload", i));
    }
    List<Located> resources = scope.resources();
    Set<String> documents = resources.size() == 1 ? Set.of() : documentUrls(letter);
    for (int i = 1; i < resources.size(); i++) {
      Place place = at.child("contained", i - 1);
      IdentifierRules.checkIdentifiers(resources.get(i), place);
      GivenAddress.check(resources.get(i), place);
      if (isDocument(resources.get(i), documents)) {
        DocumentRules.checkDocument(resources.get(i), place);
      }
    }
  }

  private static boolean isDocument(Located contained, Set<String> documentUrls) {
    return contained.is("DocumentReference") && documentUrls.contains("#" + contained.id());
  }

  private static Set<String> documentUrls(LetterRequest letter) {
    return letter.payload().stream()
        .flatMap(payload -> payload.contentReference().flatMap(Ref::reference).stream())
        .collect(Collectors.toSet());
  }

  private static void checkSubject(Ref subject, Place at) {
    subject
        .identifier()
        .filter(
            identifier ->
                identifier.system().isPresent() || !identifier.extras().on("system").isEmpty())
        .filter(identifier -> !identifier.system().orElse("").equals(NhsNumber.SYSTEM))
        .ifPresent(
            other ->
                at.child("identifier")
                    .child("system")
                    .error(Rule.FIXED_VALUE, "must be " + NhsNumber.SYSTEM));
  }

  private static void checkPayload(Message payload, Located scope, Place at) {
    if (payload.contentReference().isPresent()) {
      TargetCheck.check(
          References.in(scope, payload.contentReference().get()),
          PAYLOAD_TARGETS,
          at.child("contentReference"));
    } else if (payload.contentString().isPresent()
        || payload.contentAttachment().isPresent()
        || !payload.extras().on("contentString").isEmpty()) {
      at.child("content").error(Rule.TYPE, "must be a contentReference to a DocumentReference");
    }
  }
}
