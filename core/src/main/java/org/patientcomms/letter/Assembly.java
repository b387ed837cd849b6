package org.patientcomms.letter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Link;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.References;
import org.patientcomms.internal.tree.Node;

/** Makes the resources and links of one submission. It is spent once it has. */
final class Assembly {

  private static final String PATIENT = "Patient";
  private static final String ORGANIZATION = "Organization";

  // Stand-ins keep a missing part from showing again as a fault in the bundle.
  private static final Ref NOBODY = Ref.ofDisplay("missing");
  private static final Draft.Pdf NO_PDF = new Draft.Pdf("JVBERi0=", Optional.empty());

  private final Contents before;
  private final boolean isNew;
  private final EntryList entries;
  private final LetterRequest.Builder request;
  private final Optional<NhsNumber> patient;
  private final Optional<Draft.Sender> sender;
  private final Optional<OdsCode> odsCode;
  private final int position;
  private final Map<Integer, String> superseded = new HashMap<>();
  private Ref subject;
  private @Nullable String senderUrl;

  Assembly(
      @Nullable LetterSubmission from, @Nullable NhsNumber patient, Draft.@Nullable Sender sender) {
    LetterSubmission base = from != null ? from : empty();
    this.isNew = from == null;
    this.before = new Contents(base);
    this.patient = Optional.ofNullable(patient);
    this.sender = Optional.ofNullable(sender);
    this.odsCode =
        this.sender
            .map(Draft.Sender::code)
            .or(() -> isNew ? Optional.empty() : before.senderOdsCode());
    position = isNew ? 0 : before.requestEntry().scope().position();
    entries = new EntryList(base, isNew ? Optional.empty() : base.entry().get(position).fullUrl());
    request = isNew ? newRequest() : before.request().toBuilder();
    boolean isSamePatient = !isNew && before.nhsNumber().equals(this.patient);
    subject =
        patient != null && !isSamePatient
            ? Ref.of(patient.toIdentifier()).withType(PATIENT)
            : isNew ? NOBODY : before.request().subject();
    if (isNew) {
      entries.put(Binder.write(request.unchecked()));
    }
  }

  LetterSubmission assemble(
      List<Draft.Context> context,
      List<String> stored,
      List<Draft.Pdf> pdfs,
      Consumer<LetterRequest.Builder> changes) {
    addContext(context);
    stored.forEach(this::referTo);
    linkParties();
    changes.accept(request);
    LetterRequest letter = request.unchecked();
    entries.set(position, Binder.write(letter));

    Contents after = new Contents(entries.toBundle());
    Map<Located, String> links = new HashMap<>();
    for (Map.Entry<Integer, String> old : superseded.entrySet()) {
      links.put(after.resources().get(old.getKey()), old.getValue());
    }
    entries.relink(after.resources(), links);

    after = new Contents(entries.toBundle());
    DocumentMaker documents =
        new DocumentMaker(
            entries,
            letter.id().orElseGet(() -> UUID.randomUUID().toString()) + " " + parties(after));
    moveWhatWasAnotherLetters(after, documents);

    letter = new Contents(entries.toBundle()).request();
    LetterRequest.Builder linked = letter.toBuilder();
    for (Draft.Pdf pdf : isNew && pdfs.isEmpty() ? List.of(NO_PDF) : pdfs) {
      linked.addDocument(Ref.of(documents.add(pdf, letter.subject())));
    }
    entries.set(position, Binder.write(linked.unchecked()));
    return entries.toBundle(
        isNew ? each -> false : abandoned(new Contents(entries.toBundle()))::contains);
  }

  private void addContext(List<Draft.Context> context) {
    Optional<NhsNumber> number = patient.or(() -> isNew ? Optional.empty() : before.nhsNumber());
    String owner =
        odsCode.map(OdsCode::code).orElse("")
            + " "
            + number.map(NhsNumber::digits).or(subject::reference).orElse("");
    List<Scope> given = context.stream().map(each -> Scope.of(withId(each.resource()))).toList();
    WhoIsWho who = WhoIsWho.of(given);
    Located ownPatient = find(who, PATIENT, number.map(NhsNumber::toIdentifier), true);
    Located ownSender = find(who, ORGANIZATION, odsCode.map(OdsCode::toIdentifier), false);
    Map<String, Long> searches =
        given.stream()
            .collect(
                Collectors.groupingBy(each -> searchOf(each.resource()), Collectors.counting()));
    for (int i = 0; i < given.size(); i++) {
      Located each = given.get(i).self();
      boolean isSubject = each.equals(ownPatient);
      String url =
          context.get(i).replaces()
              ? entries.replace(each.resource())
              : entries.create(
                  each.resource(),
                  resource ->
                      isSubject && number.isPresent()
                          ? Lookup.ofSubject(resource, number.get())
                          : Lookup.of(
                              resource, owner, searches.getOrDefault(searchOf(resource), 0L) > 1));
      if (isSubject) {
        if (!isNew && before.nhsNumber().equals(number)) {
          supersede(before.patientEntry(), each, url);
        }
        subject = subject.withReference(url);
      } else if (!each.is(PATIENT)) {
        request.addAbout(Ref.of(url));
      }
      if (each.equals(ownSender)) {
        senderUrl = url;
        if (!isNew && before.senderOdsCode().equals(odsCode)) {
          supersede(before.senderEntry(), each, url);
        }
      }
    }
  }

  /** The same patient or sender under another id takes over the links of the one that was there. */
  private void supersede(Optional<Located> old, Located successor, String url) {
    old.filter(entry -> !Objects.equals(entry.id(), successor.id()))
        .ifPresent(entry -> superseded.put(entry.scope().position(), url));
  }

  private static String searchOf(Node resource) {
    return resource.resourceType() + "?" + Lookup.of(resource, "", false).search();
  }

  private void referTo(String url) {
    String type = Link.typeOf(url);
    if (PATIENT.equals(type)) {
      subject = subject.withReference(url);
    } else if (ORGANIZATION.equals(type)) {
      senderUrl = url;
    } else {
      request.addAbout(Ref.of(url));
    }
  }

  private void linkParties() {
    request.subject(subject);
    if (patient.isPresent() && !isNew) {
      boolean staysAddressed =
          before.nhsNumber().equals(patient)
              && before.request().recipient().contains(Recipients.ADDRESSED);
      request.recipient(List.of(staysAddressed ? Recipients.ADDRESSED : subject));
    }
    if (sender.isPresent()) {
      Ref organization =
          Ref.of(sender.get().code().toIdentifier())
              .withReference(senderUrl != null ? senderUrl : organizationOf(sender.get()))
              .withDisplay(sender.get().name());
      request.sender(organization).requester(organization);
    } else if (senderUrl != null) {
      request.sender(
          request.unchecked().sender().orElse(Ref.of(senderUrl)).withReference(senderUrl));
    }
  }

  /**
   * Returns a link to the Organization that the letter has for a code, which it is given if need
   * be.
   */
  private String organizationOf(Draft.Sender named) {
    String id =
        UUID.nameUUIDFromBytes((OdsCode.SYSTEM + "|" + named.code().code()).getBytes(UTF_8))
            .toString();
    if (!isNew
        && before.senderOdsCode().equals(odsCode)
        && before.senderEntry().filter(own -> !id.equals(own.id())).isPresent()) {
      return before.request().sender().flatMap(Ref::reference).orElseThrow();
    }
    Node organization =
        Node.resource(ORGANIZATION)
            .add("id", id)
            .add("identifier", Binder.write(named.code().toIdentifier()))
            .add("name", named.name())
            .build();
    return entries.create(organization, resource -> Lookup.of(resource, "", false));
  }

  /** A request goes under its id. With another id, sender or patient it is another letter. */
  private void moveWhatWasAnotherLetters(Contents after, DocumentMaker documents) {
    Map<Located, String> ids = new HashMap<>();
    String id = after.requestEntry().id();
    boolean isRenamed = isNew || !Objects.equals(id, before.requestEntry().id());
    if (isRenamed) {
      ids.put(after.requestEntry(), id == null ? UUID.randomUUID().toString() : id);
    }
    if (!isNew && (isRenamed || !parties(before).equals(parties(after)))) {
      before
          .ownDocuments()
          .filter(old -> old.is(DocumentView.TYPE))
          .flatMap(old -> after.counterpartOf(old).stream())
          .forEach(
              document ->
                  after
                      .binaryOf(document)
                      .filter(binary -> !binary.isContained())
                      .ifPresent(binary -> documents.adopt(document, binary, ids)));
    }
    ids.replaceAll(entries::move);
    entries.relink(after.resources(), ids);
  }

  /**
   * Returns the entries of a former sender, Patient or document that nothing refers to any more.
   */
  private Set<Integer> abandoned(Contents after) {
    Set<Located> former =
        Stream.of(
                before.senderEntry().stream(),
                before.patientEntry().stream(),
                before.ownDocuments())
            .flatMap(some -> some)
            .filter(old -> !old.isContained())
            .flatMap(old -> after.counterpartOf(old).stream())
            .collect(Collectors.toCollection(HashSet::new));
    // What stays keeps what it refers to in turn, as a document does its Binary.
    boolean isAnyKept = true;
    while (isAnyKept) {
      isAnyKept = former.removeAll(after.referredToByAllBut(former));
    }
    return former.stream().map(entry -> entry.scope().position()).collect(Collectors.toSet());
  }

  private static String parties(Contents letter) {
    return letter
            .senderOdsCode()
            .map(OdsCode::code)
            .or(() -> letter.request().sender().flatMap(Ref::reference))
            .orElse("")
        + " "
        + letter.nhsNumber().map(NhsNumber::digits).orElse("");
  }

  /**
   * Picks the resource that has an identifier. The rules judge the rest.
   *
   * @param guesses whether the only one that may have it will do
   */
  private static @Nullable Located find(
      WhoIsWho who, String type, Optional<BusinessId> identifier, boolean guesses) {
    Identity wanted =
        who.identify(References.mention(identifier.map(Ref::of).orElse(null)), Scope.NONE, type);
    List<Located> possible =
        who.resources(type).stream()
            .filter(each -> !each.isContained() && !who.identify(each).differsFrom(wanted))
            .toList();
    return possible.stream()
        .filter(each -> (guesses && possible.size() == 1) || who.identify(each).meets(wanted))
        .findFirst()
        .orElse(null);
  }

  private static Node withId(Node resource) {
    return resource.id() != null
        ? resource
        : resource.withId(Fingerprint.of().add(resource).toUuid());
  }

  private static LetterRequest.Builder newRequest() {
    return LetterRequest.builder()
        .id(UUID.randomUUID().toString())
        .requester(NOBODY)
        .authoredOn(FhirDateTime.from(Instant.now().truncatedTo(ChronoUnit.SECONDS)));
  }

  private static LetterSubmission empty() {
    return new LetterSubmission(
        Optional.empty(),
        Optional.empty(),
        LetterSubmission.Type.TRANSACTION,
        Optional.empty(),
        List.of(),
        Extras.none(),
        Extras.none());
  }
}
