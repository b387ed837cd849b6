package org.patientcomms.letter;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.patientcomms.datatypes.Message;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.Place;
import org.patientcomms.internal.Rule;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.rules.Check;
import org.patientcomms.internal.rules.Targets;
import org.patientcomms.internal.rules.TextValidators;
import org.patientcomms.internal.tree.Node;

/** The letter profile's rules that no single component's annotations can state. */
final class LetterRules implements Check<LetterRequest> {

  static final List<String> PAYLOAD_TARGETS = List.of("DocumentReference");

  @Override
  public void check(LetterRequest letter, Place at) {
    Scope scope = letter.scope();
    if (letter.subject() != null) {
      checkSubject(letter.subject(), scope, at.child("subject"));
    }
    letter
        .sender()
        .flatMap(sender -> sender.identifierIn(OdsCode.SYSTEM))
        .ifPresent(
            code ->
                Parties.checkOdsCode(code, at.child("sender").child("identifier").child("value")));
    for (int i = 0; i < letter.payload().size(); i++) {
      checkPayload(letter.payload().get(i), scope, at.child("payload", i));
    }
    List<Node> contained = scope.resource().all("contained");
    if (!contained.isEmpty()) {
      Set<String> documents = documentUrls(letter);
      SamePatient patient = new SamePatient(letter.subject(), scope);
      for (int i = 0; i < contained.size(); i++) {
        Node inner = contained.get(i);
        Parties.checkIdentifiers(inner, at.child("contained", i));
        if (inner.is("DocumentReference") && documents.contains("#" + inner.text("id"))) {
          DocumentRules.checkDocument(inner, Scope.NONE, at.child("contained", i));
          patient.check(inner, scope, at.child("contained", i));
        }
      }
    }
  }

  static Set<String> documentUrls(LetterRequest letter) {
    return letter.payload().stream()
        .flatMap(payload -> payload.contentReference().flatMap(Ref::reference).stream())
        .collect(Collectors.toSet());
  }

  private static void checkSubject(Ref subject, Scope scope, Place at) {
    subject
        .identifier()
        .ifPresent(
            identifier -> {
              Place place = at.child("identifier");
              boolean hasSystem =
                  identifier.system().isPresent() || !identifier.extras().on("system").isEmpty();
              if (hasSystem && !identifier.system().orElse("").equals(NhsNumber.SYSTEM)) {
                place.child("system").error(Rule.FIXED_VALUE, "must be " + NhsNumber.SYSTEM);
              } else if (hasSystem
                  && !identifier.value().map(TextValidators::isNhsNumber).orElse(true)) {
                place.child("value").error(Rule.NHS_NUMBER, NhsNumber.WANTED);
              }
            });
    Parties.checkSamePatient(subject, scope.resolve(subject.reference().orElse(null)), at);
  }

  private static void checkPayload(Message payload, Scope scope, Place at) {
    if (payload.contentReference().isPresent()) {
      Ref ref = payload.contentReference().get();
      String type = Targets.typeOf(ref, scope);
      if (type != null && !PAYLOAD_TARGETS.contains(type)) {
        Targets.refuse(PAYLOAD_TARGETS, at.child("contentReference"));
      }
    } else if (payload.contentString().isPresent()
        || payload.contentAttachment().isPresent()
        || !payload.extras().on("contentString").isEmpty()) {
      at.child("content").error(Rule.TYPE, "must be a contentReference to a DocumentReference");
    }
  }
}
