package org.patientcomms.letter.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.identity.IdentifierValue;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.identity.SameIdentityCheck;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.Node;

/** Holds everything in a letter to the patient that it is about. */
final class PatientRules {

  private static final String PATIENT = "Patient";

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
  private final IdentityIndex<ReferenceView> misnumbered = new IdentityIndex<>();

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
  static void check(Located scope, Predicate<Located> printed, Place document) {
    WhoIsWho people = scope.whoIsWho(document.now());
    ReferenceView subject = scope.reference("subject");
    // A bad number has its own problem, and would make everyone else look wrong.
    PatientRules rules =
        new PatientRules(
            people, subject.hasBadNhsNumber() ? Identity.NONE : people.patient(subject), document);
    rules.checkRequest(scope);
    for (Located resource : people.resources()) {
      if (!resource.equals(scope)) {
        rules.checkReferences(resource, printed.test(resource));
      }
    }
    people.resources(PATIENT).forEach(rules::checkPatient);
    people
        .resources()
        .forEach(resource -> rules.checkBareNumbers(resource, resource.equals(scope)));
  }

  /** Whether a lone request has nobody in it to compare with its subject, as most have not. */
  static boolean namesOnlyItsSubject(Located scope) {
    ReferenceView subject = scope.reference("subject");

    for (Located resource : scope.resources()) {
      if (resource.is(PATIENT)
          || (resource.isContained()
              && resource.resource().all("identifier").stream()
                  .anyMatch(own -> IdentifierValue.ofBareNhsNumber(own) != null))) {
        return false;
      }
      for (Located.Site site : resource.references()) {
        if (!site.reference().namesNoOtherThan(subject, PATIENT)) {
          return false;
        }
      }
    }
    return true;
  }

  private void checkRequest(Located request) {
    Place at = request.place(document);
    List<ReferenceView> recipients = request.references("recipient");
    Stream.concat(Stream.of(request.reference("subject")), recipients.stream())
        .filter(ReferenceView::hasBadNhsNumber)
        .forEach(party -> misnumbered.add(people.patient(party), party));
    checkParty(request.reference("subject"), at.child("subject"));
    for (int i = 0; i < recipients.size(); i++) {
      Identity identity = checkParty(recipients.get(i), at.child("recipient", i));
      expected.add(identity, identity);
      if (identity.differsFrom(subject) && people.is(recipients.get(i), PATIENT)) {
        at.child("recipient", i)
            .warn(
                Rule.RECIPIENT_DIFFERS,
                "is a different patient from the subject. Check that this is meant, as it may be for a parent");
      }
    }
    Identity requester = people.patient(request.reference("requester"));
    expected.add(requester, requester);
    request.references().forEach(this::patientAt);
  }

  private Identity checkParty(ReferenceView mention, Place at) {
    if (mention.hasBadNhsNumber()) {
      return people.patient(
          mention.with(mention.searched().isEmpty() ? mention.url() : null, null));
    }
    Identity identity = people.patient(mention);
    if (people.is(mention, PATIENT)) {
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
          && people.mayBe(site.reference(), PATIENT)) {
        checkBareNumber(
            site.node().one("identifier"),
            site.within(resource.place(document)).child("identifier"));
      }
    }
  }

  private void checkBareNumber(Node identifier, Place at) {
    if (Identity.of(IdentifierValue.ofBareNhsNumber(identifier)).differsFrom(subject)) {
      at.child("value")
          .warn(
              Rule.WRONG_PATIENT,
              "has no system, but looks like another patient's NHS number. Check whose it is, and give it its system");
    }
  }

  private void checkReferences(Located resource, boolean isPrinted) {
    List<Identity> named = new ArrayList<>();
    Place firstNamed = null;
    for (Located.Site site : resource.references()) {
      Identity identity = patientAt(site);
      if (identity != null) {
        named.add(identity);
        firstNamed = firstNamed == null ? site.within(resource.place(document)) : firstNamed;
      }
    }
    if (resource.is("DocumentReference")) {
      resource.references("subject").forEach(mention -> checkDocument(mention, resource));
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
          "is not the letter's patient, so this resource is about someone else. Check that you added the right one");
    } else if (named.stream().anyMatch(subject::is)) {
      named.forEach(companion -> expected.add(companion, companion));
    }
  }

  private void checkDocument(ReferenceView about, Located resource) {
    Identity identity = people.patient(about);
    if (!identity.isConflict() && (identity.isSpeltApartFrom(subject) || !fitsTheRest(identity))) {
      resource
          .place(document)
          .child("subject")
          .error(
              Rule.WRONG_PATIENT,
              "is not known to be the letter's patient. Check that this is the right document, and name the patient as the request does");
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
              "is not the letter's patient, since their NHS numbers or other identifiers differ. Check that you added the right Patient; one who is only to receive the letter must be its recipient");
    }
  }

  /**
   * Of two who plainly differ, one at least is not the subject, however little is known of that.
   */
  private boolean fitsTheRest(Identity identity) {
    return identity.is(subject) || unmatched.admits(identity);
  }

  /** Returns the patient that a reference names, if it names one, and reports a conflict. */
  private @Nullable Identity patientAt(Located.Site site) {
    if (!(FOR_PATIENTS.contains(site.element())
        ? people.mayBe(site.reference(), PATIENT)
        : people.is(site.reference(), PATIENT))) {
      return null;
    }
    Identity identity = people.patient(site.reference());
    if (identity.isConflict()) {
      checkConflict(identity, site.within(site.in().place(document)));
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
          "has a URL and an identifier that belong to different patients, here or where else they are used. Check which patient is meant");
    }
  }
}
