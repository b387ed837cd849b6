package org.patientcomms.letter.internal;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.identity.IdentifierValue;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.NhsNumberFormat;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.people.People;
import org.patientcomms.internal.people.Person;
import org.patientcomms.internal.people.PostalDetail;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.records.RefersTo;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.letter.PostalAddress;
import org.patientcomms.letter.Recipient;

/**
 * Whom a letter is about, to and from at one instant, as its references and all the records around
 * it show. It serves a submission, a lone request and a Digital Letter alike. Not thread-safe.
 */
public final class LetterFacts {
  private static final String PATIENT = "Patient";
  private static final ZoneId BRITAIN = ZoneId.of("Europe/London");
  private static final List<String> RECIPIENT_TYPES = List.of(RefersTo.RECIPIENT.split("\\|"));

  /**
   * One of the letter's recipients.
   *
   * @param element where the letter names them
   * @param type that of their resource, if anything shows it
   */
  public record Party(
      Place.Step element,
      Node reference,
      @Nullable String type,
      Identity identity,
      Person person) {}

  private final Located scope;
  private final ZonedDateTime now;
  private final WhoIsWho who;
  private final People people;
  private final Identity subject;

  /** Takes the scope of the request, or of a Digital Letter. */
  public LetterFacts(Located scope, Instant now) {
    this.scope = scope;
    this.now = now.atZone(BRITAIN);
    who = scope.whoIsWho(now);
    people = new People(who);
    subject = who.patient(scope.reference("subject"));
  }

  ZonedDateTime now() {
    return now;
  }

  WhoIsWho who() {
    return who;
  }

  public Identity subject() {
    return subject;
  }

  Person patient() {
    return people.of(subject);
  }

  public Optional<NhsNumber> nhsNumber() {
    Set<String> former = patient().formerNhsNumbers(now.toInstant());
    return patient()
        .nhsNumber(now.toInstant())
        .or(
            () ->
                scope.reference("subject").identifiers().stream()
                    .filter(
                        own -> own.isNhsNumber() && !own.isBadNhsNumber() && !subject.isConflict())
                    .map(IdentifierValue::value)
                    .filter(own -> !former.contains(own))
                    .findFirst())
        .map(NhsNumber::new);
  }

  /** Returns the numbers that the patient once had, and none if it is unsure who that is. */
  public List<NhsNumber> ownOldNhsNumbers() {
    return subject.isSure()
        ? patient().formerNhsNumbers(now.toInstant()).stream()
            .filter(NhsNumberFormat::isSound)
            .map(NhsNumber::new)
            .toList()
        : List.of();
  }

  public Identity sender() {
    return who.identify(scope.reference(senderElement()), "Organization");
  }

  /** Prefers the code on the reference, and then one that is in use. */
  public Optional<OdsCode> senderOdsCode() {
    ReferenceView sender = scope.reference(senderElement());
    return Stream.concat(
            sender.identifiers().stream(),
            Stream.concat(
                    sender.target().stream(),
                    sender().isSure() ? sender().resources() : Stream.empty())
                .flatMap(record -> record.identifiers().stream())
                .sorted(Comparator.comparing(token -> !token.isCurrent(now.toInstant()))))
        .filter(
            token ->
                token.system().equals(OdsCode.SYSTEM) && TextValidators.isOdsCode(token.value()))
        .findFirst()
        .map(token -> new OdsCode(token.value()));
  }

  public Optional<String> senderName() {
    return Optional.ofNullable(scope.resource().one(senderElement()).text("display"))
        .or(() -> people.of(sender()).name(now));
  }

  /** Returns whom it goes to, which for a Digital Letter is always its subject. */
  public List<Party> parties() {
    if (isDigital()) {
      return List.of(
          party(new Place.Step("subject", Place.WHOLE), scope.resource().one("subject")));
    }
    List<Node> recipients = scope.resource().all("recipient");
    return IntStream.range(0, recipients.size())
        .mapToObj(i -> party(new Place.Step("recipient", i), recipients.get(i)))
        .toList();
  }

  public List<Recipient> recipients() {
    return parties().stream().map(this::recipient).toList();
  }

  /** Returns the documents to print, as far as they are at hand. */
  public static Stream<Located> documents(Located letter) {
    return letter.resource().is(DocumentView.TYPE)
        ? Stream.of(letter)
        : letter.resource().all("payload").stream()
            .flatMap(
                payload ->
                    ReferenceView.of(payload.one("contentReference"), letter).target().stream())
            .filter(target -> target.is(DocumentView.TYPE));
  }

  private Party party(Place.Step element, Node reference) {
    ReferenceView mention = ReferenceView.of(reference, scope);
    boolean isSubject =
        mention.equals(scope.reference("subject"))
            && (!mention.isNameless() || reference.equals(scope.resource().one("subject")));
    String type =
        isSubject || who.patient(mention).meets(subject)
            ? PATIENT
            : RECIPIENT_TYPES.stream()
                .filter(each -> who.is(mention, each))
                .findFirst()
                .orElse(null);
    Identity identity = type == null ? Identity.NONE : who.identify(mention, type);
    return new Party(element, reference, type, identity, people.of(identity));
  }

  /**
   * What the request itself contains for a recipient was written for this letter, and comes first.
   */
  private Recipient recipient(Party party) {
    Located target = scope.follow(party.reference.text("reference"));
    List<Person> sources =
        target != null && target.isContained()
            ? List.of(party.person.asIn(target), party.person)
            : List.of(party.person);
    return new Recipient(
        sources.stream()
            .flatMap(person -> person.name(now).stream())
            .findFirst()
            .or(() -> Optional.ofNullable(party.reference.text("display"))),
        sources
            .get(target != null && target.resource().has("address") ? 0 : sources.size() - 1)
            .address(now)
            .map(LetterFacts::toAddress));
  }

  private static PostalAddress toAddress(PostalDetail address) {
    return new PostalAddress(
        address.lines(),
        address.part("city"),
        address.part("district"),
        address.part("state"),
        address.part("postalCode"),
        address.part("country"));
  }

  private boolean isDigital() {
    return scope.resource().is(DocumentView.TYPE);
  }

  private String senderElement() {
    return isDigital() ? "author" : "sender";
  }
}
