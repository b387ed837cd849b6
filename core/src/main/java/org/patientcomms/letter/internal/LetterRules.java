package org.patientcomms.letter.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.patientcomms.internal.identity.IdentifierValue;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.BaseRules;
import org.patientcomms.internal.records.ResourceCheck;
import org.patientcomms.internal.records.TargetCheck;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;

/** The letter profile's rules that no single component's annotations can state. */
public final class LetterRules implements ResourceCheck<LetterRequest> {

  static final List<String> PAYLOAD_TARGETS = List.of("DocumentReference");

  @Override
  public void check(LetterRequest letter, Located request, Place at) {
    checkProfile(request, at);
    // In a bundle, the rest is left to the submission, which knows which documents are printed.
    if (request.position() >= 0) {
      return;
    }
    if (!PatientRules.namesOnlyItsSubject(request)) {
      PatientRules.check(request, documentsOf(request)::contains, at);
    }
    Verdict.warn(request, resource -> resource.place(at));
  }

  private static void checkProfile(Located request, Place at) {
    Node system = request.resource().one("subject").one("identifier").one("system");
    BaseRules.fixed(
        system, NhsNumber.SYSTEM, at.child("subject").child("identifier").child("system"));
    ReferenceView subject = request.reference("subject");
    IdentifierRules.checkNhsNumber(subject, at.child("subject"));
    List<ReferenceView> recipients = request.references("recipient");
    for (int i = 0; i < recipients.size(); i++) {
      // A copy of the subject's fault is no fault of its own.
      if (recipients.get(i).hasBadNhsNumber()
          && !recipients.get(i).identifiers().equals(subject.identifiers())) {
        IdentifierRules.checkNhsNumber(recipients.get(i), at.child("recipient", i));
      }
    }

    IdentifierValue sender = request.reference("sender").identifier();
    if (sender != null && sender.system().equals(OdsCode.SYSTEM)) {
      IdentifierRules.checkOdsCode(
          sender.value(), at.child("sender").child("identifier").child("value"));
    }
    List<Node> payloads = request.resource().all("payload");
    for (int i = 0; i < payloads.size(); i++) {
      checkPayload(payloads.get(i), request, at.child("payload", i));
    }
    List<Located> resources = request.resources();
    Set<Located> documents = resources.size() == 1 ? Set.of() : documentsOf(request);
    for (int i = 1; i < resources.size(); i++) {
      Place place = at.child("contained", i - 1);
      IdentifierRules.checkIdentifiers(resources.get(i), place);
      GivenAddress.check(resources.get(i), place);
      if (documents.contains(resources.get(i))) {
        DocumentRules.checkDocument(resources.get(i), place);
      }
    }
  }

  private static Set<Located> documentsOf(Located request) {
    return LetterFacts.documents(request).collect(Collectors.toSet());
  }

  private static void checkPayload(Node payload, Located request, Place at) {
    if (payload.has("contentReference")) {
      ReferenceView document = ReferenceView.of(payload.one("contentReference"), request);
      TargetCheck.check(document, PAYLOAD_TARGETS, at.child("contentReference"));
    } else if (payload.has("contentString") || payload.has("contentAttachment")) {
      at.child("content").error(Rule.TYPE, "must be a contentReference to a DocumentReference");
    }
  }
}
