package org.patientcomms.letter.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.IdentityIndex;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.Node;

/**
 * The one place where it is decided whether a letter is to be sent. A reader gives each reason as a
 * warning, and a conversion as an error.
 */
public final class Verdict {
  private static final Set<String> WITHDRAWN = Set.of("preliminary", "entered-in-error");
  private static final Set<String> NOT_FOR_PATIENT = Set.of("NOPAT");

  private final Located letter;
  private final Function<Located, Place> placeOf;
  private final BiConsumer<Place, String> reasons;

  private Verdict(
      Located letter, Function<Located, Place> placeOf, BiConsumer<Place, String> reasons) {
    this.letter = letter;
    this.placeOf = placeOf;
    this.reasons = reasons;
  }

  /** Takes the scope of a request or of a Digital Letter, and reads the clock. */
  public static boolean isToBeSent(Located letter) {
    ProblemLog log = new ProblemLog();
    warn(letter, resource -> log.root());
    return log.all().isEmpty();
  }

  public static void warn(Located letter, Function<Located, Place> placeOf) {
    new Verdict(letter, placeOf, (place, reason) -> place.warn(Rule.NOT_TO_SEND, reason)).weigh();
  }

  public static void refuse(Located letter, Function<Located, Place> placeOf) {
    new Verdict(letter, placeOf, (place, reason) -> place.error(Rule.NOT_TO_SEND, reason)).weigh();
  }

  private void weigh() {
    Node own = letter.resource();
    Place at = placeOf.apply(letter);
    if (own.is(DocumentView.TYPE)) {
      weighStatus(letter);
    } else if (!"active".equals(own.text("status"))) {
      hold(at.child("status"), "is not active");
    }
    if (own.has("doNotPerform") && !"false".equals(own.text("doNotPerform"))) {
      hold(
          at.child("doNotPerform"),
          own.text("doNotPerform") == null ? "is only an extension, and may mean true" : "is true");
    }
    // Most lone letters hold nobody's record and no document, and need no one to be worked out.
    if (letter.position() < 0 && !isLabelled(letter) && stopsNothing(letter.resources())) {
      return;
    }
    LetterFacts facts = new LetterFacts(letter, at.now());
    List<Located> documents = weighDocuments(facts.who());
    if (facts.patient().isRestricted()) {
      hold(at.child("subject"), "is a patient whose record is restricted");
    }
    List<LetterFacts.Party> parties = facts.parties();
    parties.forEach(
        party ->
            weighRecipient(
                party, facts, at.child(party.element().name(), party.element().index())));
    if (parties.stream().anyMatch(Verdict::mayBePatientOrRelative)) {
      Stream.of(Stream.of(letter), facts.patient().records(), documents.stream())
          .flatMap(some -> some)
          .filter(Verdict::isLabelled)
          .forEach(
              resource ->
                  hold(
                      placeOf.apply(resource).child("meta").child("security"),
                      "has NOPAT, which keeps it from the patient and their relatives"));
    }
  }

  /** Returns what is printed: each document with its newest versions, and its Binary. */
  private List<Located> weighDocuments(WhoIsWho who) {
    IdentityIndex<Identity> replaced = new IdentityIndex<>();
    for (Located document : who.resources(DocumentView.TYPE)) {
      new DocumentView(document)
          .replaces()
          .forEach(
              old -> replaced.add(who.identify(old, DocumentView.TYPE), who.identify(document)));
    }
    List<Located> printed = new ArrayList<>();
    for (Located document : LetterFacts.documents(letter).distinct().toList()) {
      Identity identity = who.identify(document);
      if (replaced.meeting(identity).anyMatch(successor -> !successor.equals(identity))) {
        hold(placeOf.apply(document), "is a document that another one replaces");
      }
      List<Located> versions =
          Stream.concat(Stream.of(document), who.newestOfEach(identity.resources()).stream())
              .distinct()
              .toList();
      versions.forEach(this::weighStatus);
      printed.addAll(versions);
      SubmissionView.binaryOf(document).ifPresent(printed::add);
    }
    return printed;
  }

  private void weighStatus(Located document) {
    if (WITHDRAWN.contains(String.valueOf(document.resource().text("docStatus")))) {
      hold(placeOf.apply(document).child("docStatus"), "is neither final nor amended");
    }
  }

  private void weighRecipient(LetterFacts.Party party, LetterFacts facts, Place at) {
    if (party.person().isDeceased()) {
      hold(at, "is someone who has died");
    } else if (party.person().hasEnded(facts.now())) {
      hold(at, "is someone whose role or relationship has ended");
    } else if (party.person().isRestricted() && !party.identity().meets(facts.subject())) {
      hold(at, "is someone whose record is restricted");
    }
  }

  private static boolean stopsNothing(List<Located> resources) {
    for (Located contained : resources.subList(1, resources.size())) {
      if (!contained.is("Organization")
          && !contained.is("Location")
          && !contained.is("Appointment")) {
        return false;
      }
    }
    return true;
  }

  /** One who has nothing to show what they are may be either. */
  private static boolean mayBePatientOrRelative(LetterFacts.Party party) {
    return party.type() == null
        ? !party.reference().one("identifier").has("system")
        : party.type().equals("Patient") || party.type().equals("RelatedPerson");
  }

  private static boolean isLabelled(Located resource) {
    return resource.resource().one("meta").has("security")
        && resource
            .meta()
            .securityLabels(NOT_FOR_PATIENT)
            .anyMatch(
                label -> requireNonNullElse(label.text("system"), "ActCode").endsWith("ActCode"));
  }

  private void hold(Place place, String reason) {
    reasons.accept(place, reason + ", so the letter is not to be sent");
  }
}
