package org.patientcomms.letter.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.IdentifierValue;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.NhsNumberFormat;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.identity.SameIdentityCheck;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.References;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.NhsNumber;

/** Holds everything in a letter to the patient that it is about. */
final class PatientRules {

  private static final String PATIENT = "Patient";
  private static final String THE_SUBJECT = "the patient that the letter request is about";

  /** Elements that name a patient unless they show another type. */
  private static final Set<String> FOR_PATIENTS = Set.of("subject", "patient");

  private final WhoIsWho people;
  private final Place document;
  private final Identity subject;

  /** Other patients who have a reason to be here. */
  private final IdentityIndex<Identity> expected = new IdentityIndex<>();

  /** Those who should be the subject, and are not known to be. */
  private final SameIdentityCheck unmatched = new SameIdentityCheck();

  private final Set<Identity> conflicts = new HashSet<>();

  /** What is named with a bad NHS number, which has its own problem. */
  private final IdentityIndex<Ref> misnumbered = new IdentityIndex<>();

  private PatientRules(WhoIsWho people, Identity subject, Place document) {
    this.people = people;
    this.subject = subject;
    this.document = document;
  }

  /**
   * Checks a request and all that travels with it.
   *
   * @param printed tells the letter's own documents from context
   * @param document the place of the Bundle, or of a lone request
   */
  static void check(LetterRequest letter, Scope scope, Predicate<Located> printed, Place document) {
    WhoIsWho people = scope.whoIsWho(document.now());
    ReferenceView subject = References.mention(letter.subject());
    // A bad number has its own problem, and would make everyone else look wrong.
    PatientRules rules =
        new PatientRules(
            people,
            subject.hasBadNhsNumber() ? Identity.NONE : people.identify(subject, scope, PATIENT),
            document);
    rules.checkRequest(letter, scope);
    for (Located resource : people.resources()) {
      if (!resource.equals(scope.self())) {
        rules.checkReferences(resource, printed.test(resource));
      }
    }
    people.resources(PATIENT).forEach(rules::checkPatient);
    people
        .resources()
        .forEach(resource -> rules.checkBareNumbers(resource, resource.equals(scope.self())));
  }

  /** Whether a lone request has nobody in it to compare with its subject, as most have not. */
  static boolean namesOnlyItsSubject(LetterRequest letter, Scope scope) {
    ReferenceView subject = References.mention(letter.subject());

    for (Located resource : scope.resources()) {
      if (resource.is(PATIENT)
          || (resource.isContained()
              && resource.resource().all("identifier").stream()
                  .anyMatch(PatientRules::isBareNumber))
          || resource.anyReference(mention -> !mention.namesNoOtherThan(subject, scope, PATIENT))) {
        return false;
      }
    }
    return true;
  }

  private void checkRequest(LetterRequest letter, Scope scope) {
    Place at = scope.self().place(document);
    Stream.concat(Stream.ofNullable(letter.subject()), letter.recipient().stream())
        .filter(party -> References.mention(party).hasBadNhsNumber())
        .forEach(
            party ->
                misnumbered.add(people.identify(References.mention(party), scope, PATIENT), party));
    if (letter.subject() != null) {
      checkParty(letter.subject(), scope, at.child("subject"));
    }
    for (int i = 0; i < letter.recipient().size(); i++) {
      Ref recipient = letter.recipient().get(i);
      Identity identity = checkParty(recipient, scope, at.child("recipient", i));
      expected.add(identity, identity);
      if (identity.differsFrom(subject)
          && people.is(References.mention(recipient), scope, PATIENT)) {
        at.child("recipient", i)
            .warn(
                Rule.RECIPIENT_DIFFERS,
                "is another patient than the subject, as a parent may rightly be");
      }
    }
    Identity requester = people.identify(References.mention(letter.requester()), scope, PATIENT);
    expected.add(requester, requester);
    scope.self().references().forEach(site -> patientAt(site, scope.self()));
  }

  private Identity checkParty(Ref party, Scope scope, Place at) {
    ReferenceView mention = References.mention(party);
    if (mention.hasBadNhsNumber()) {
      return people.identify(
          new ReferenceView(
              mention.searched().isEmpty() ? mention.url() : null, mention.declaredType(), null),
          scope,
          PATIENT);
    }
    Identity identity = people.identify(mention, scope, PATIENT);
    if (people.is(mention, scope, PATIENT)) {
      checkConflict(identity, at);
    }
    return identity;
  }

  /**
   * Looks at a resource's own identifiers, and those in its references that may be to a patient.
   */
  private void checkBareNumbers(Located resource, boolean isRequest) {
    if (resource.is(PATIENT) && !people.identify(resource).is(subject)) {
      return;
    }
    List<Node> own = isRequest ? List.of() : resource.resource().all("identifier");
    for (int i = 0; i < own.size(); i++) {
      checkBareNumber(own.get(i), resource.place(document).child("identifier", i));
    }
    for (Located.Site site : resource.references()) {
      if ((!isRequest || !Set.of("recipient", "requester", "sender").contains(site.element()))
          && people.mayBe(site.mention(), resource.scope(), PATIENT)) {
        checkBareNumber(
            site.node().one("identifier"),
            site.path().apply(resource.place(document)).child("identifier"));
      }
    }
  }

  private void checkBareNumber(Node identifier, Place at) {
    if (isBareNumber(identifier)
        && Identity.of(
                IdentifierValue.of(NhsNumber.SYSTEM, requireNonNull(identifier.text("value"))))
            .differsFrom(subject)) {
      at.child("value")
          .warn(
              Rule.WRONG_PATIENT,
              "has no system, and looks like the NHS number of another patient than the letter's");
    }
  }

  private static boolean isBareNumber(Node identifier) {
    return identifier.text("system") == null
        && NhsNumberFormat.isSound(
            NhsNumberFormat.withoutSeparators(requireNonNullElse(identifier.text("value"), "")));
  }

  private void checkReferences(Located resource, boolean isPrinted) {
    List<Identity> named = new ArrayList<>();
    Place firstNamed = null;
    for (Located.Site site : resource.references()) {
      Identity identity = patientAt(site, resource);
      if (identity != null) {
        named.add(identity);
        firstNamed = firstNamed == null ? site.path().apply(resource.place(document)) : firstNamed;
      }
    }
    if (resource.is("DocumentReference")) {
      new DocumentView(resource.resource())
          .subject()
          .forEach(mention -> checkDocument(mention, resource));
    }
    if (isPrinted
        || firstNamed == null
        || resource.is(PATIENT)
        || (resource.is("CommunicationRequest") && !resource.isContained())) {
      return;
    }
    if (named.stream().allMatch(subject::differsFrom)) {
      firstNamed.error(
          Rule.WRONG_PATIENT,
          "must be " + THE_SUBJECT + ", unless its resource names that patient too");
    } else if (named.stream().anyMatch(subject::is)) {
      named.forEach(companion -> expected.add(companion, companion));
    }
  }

  private void checkDocument(ReferenceView about, Located resource) {
    Identity identity = people.identify(about, resource.scope(), PATIENT);
    if (!identity.isConflict() && (identity.isSpeltApartFrom(subject) || !fitsTheRest(identity))) {
      resource.place(document).child("subject").error(Rule.WRONG_PATIENT, "must be " + THE_SUBJECT);
    }
  }

  private void checkPatient(Located patient) {
    Identity identity = people.identify(patient);
    if (expected.meeting(identity).findAny().isEmpty()
        && (identity.differsFrom(subject) || !fitsTheRest(identity))) {
      patient
          .place(document)
          .error(
              Rule.WRONG_PATIENT,
              "must have the same NHS number and other names as the subject, unless it is a recipient, the requester, or in context that names the subject too");
    }
  }

  /**
   * Of two who plainly differ, one at least is not the subject, however little is known of that.
   */
  private boolean fitsTheRest(Identity identity) {
    return identity.is(subject) || unmatched.admits(identity);
  }

  /** Returns the patient that a reference names, if it names one, and reports a conflict. */
  private @Nullable Identity patientAt(Located.Site site, Located resource) {
    Scope scope = resource.scope();
    if (!(FOR_PATIENTS.contains(site.element())
        ? people.mayBe(site.mention(), scope, PATIENT)
        : people.is(site.mention(), scope, PATIENT))) {
      return null;
    }
    Identity identity = people.identify(site.mention(), scope, PATIENT);
    if (identity.isConflict()) {
      checkConflict(identity, site.path().apply(resource.place(document)));
    }
    return identity;
  }

  /** One mistake is often copied to several references, and is reported at the first. */
  private void checkConflict(Identity identity, Place at) {
    if (identity.isConflict()
        && conflicts.add(identity)
        && misnumbered.meeting(identity).findAny().isEmpty()) {
      expected.add(identity, identity);
      at.error(
          Rule.WRONG_PATIENT,
          "must have a URL and an identifier that are of one patient, here and wherever else they are used");
    }
  }
}
