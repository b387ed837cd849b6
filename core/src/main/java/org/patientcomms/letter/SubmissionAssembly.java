package org.patientcomms.letter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Link;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.NhsNumberFormat;
import org.patientcomms.internal.identity.ResourceTypes;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Copy;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.letter.internal.ContextSearch;
import org.patientcomms.letter.internal.DocumentMaker;
import org.patientcomms.letter.internal.DocumentRules;
import org.patientcomms.letter.internal.DocumentView;
import org.patientcomms.letter.internal.EntryList;
import org.patientcomms.letter.internal.GivenContext;
import org.patientcomms.letter.internal.LetterFacts;
import org.patientcomms.letter.internal.SubmissionView;

/**
 * Makes one submission from what its builder was given and what it inherited: first the request,
 * which settles whose letter it is, then the entries, and last the links. It is spent once it has.
 */
final class SubmissionAssembly {
  private static final String PATIENT = "Patient";
  private static final String ORGANIZATION = "Organization";
  private static final Pattern ENTRY = Pattern.compile("bundle\\.entry\\[(\\d+)](?:\\.resource)?");

  // Stand-ins keep a missing part from showing again as a fault in the bundle.
  private static final Ref NOBODY = Ref.ofDisplay("missing");
  private static final SubmissionDraft.Pdf NO_PDF =
      new SubmissionDraft.Pdf("JVBERi0=", Optional.empty());

  private final Instant now = Instant.now();
  private final LetterSubmission.Builder given;
  private final GivenContext context;
  private final EntryList entries;
  private final Optional<SubmissionView> original;
  private final Optional<LetterFacts> before;
  private final Optional<OdsCode> odsCode;

  /** What the user called to make each entry. An inherited one has no such name. */
  private final Map<EntryList.Part, String> calls = new HashMap<>();

  private final List<LetterRequest> requests = new ArrayList<>();
  private List<EntryList.Part> written = List.of();

  SubmissionAssembly(LetterSubmission.Builder given) {
    LetterSubmission from = given.base;
    this.given = given;
    context = new GivenContext(given.context, now);
    entries =
        new EntryList(
            from != null
                ? from
                : bare(LetterSubmission.Type.TRANSACTION, List.of(), Extras.none()));
    original = Optional.ofNullable(from).map(SubmissionView::new);
    before = original.map(contents -> contents.factsAt(now));
    odsCode =
        given
            .sender
            .map(SubmissionDraft.Sender::code)
            .or(() -> before.flatMap(LetterFacts::senderOdsCode));
  }

  LetterSubmission assemble() {
    Optional<Located> ownSender =
        odsCode.flatMap(code -> context.namedBy(Ref.of(code.toIdentifier()), ORGANIZATION));
    Copy<LetterRequest> copy = request(ownSender);
    boolean isForAnother = copy.isForAnotherPatient();
    requireGivenAgain(copy);

    LetterRequest letter = addContext(copy.value(), isForAnother, ownSender);
    addSender(ownSender);
    if (isForAnother && letter.id().isEmpty()) {
      letter = new LetterRequest.Builder().from(letter).id(UUID.randomUUID().toString()).held();
    }
    addDocuments(letter, isForAnother);

    SubmissionView draft = entries.draft();
    Set<EntryList.Part> kept = kept(draft, isForAnother);
    written = entries.all().stream().filter(kept::contains).toList();
    calls.put(entries.request(), "request");
    LetterSubmission bundle = entries.toBundle(kept, draft, now);
    return isForAnother
        ? bare(
            bundle.type(),
            bundle.entry(),
            Wrappers.EXTRAS.wrap(
                MetaView.of(Wrappers.EXTRAS.unwrap(bundle.extras())).onlyProfiles().on(Node.EMPTY)))
        : bundle;
  }

  /** Returns what the request was before each of the user's changes, and after the last. */
  List<LetterRequest> requests() {
    return requests;
  }

  /** Moves a fault from an entry, which the user never made, to what they called. */
  Problem relocate(Problem problem) {
    Matcher entry = ENTRY.matcher(problem.path());
    String call =
        entry.lookingAt() ? calls.get(written.get(Integer.parseInt(entry.group(1)))) : null;
    return call == null
        ? problem
        : new Problem(
            problem.severity(),
            call + problem.path().substring(entry.end()),
            problem.rule(),
            problem.message());
  }

  /** Here a link to context is still its type and id, as it is in the user's own changes. */
  private Copy<LetterRequest> request(Optional<Located> ownSender) {
    LetterRequest.Builder request =
        original
            .map(
                contents ->
                    LetterRequest.Builder.copying(
                        contents.request(), unused -> contents.requestEntry()))
            .orElseGet(this::newRequest);
    given.patient.ifPresent(request::patient);
    referredTo(PATIENT)
        .ifPresent(url -> request.subject(request.held().subject().withReference(url)));
    Optional<String> senderUrl =
        referredTo(ORGANIZATION).or(() -> ownSender.map(own -> own.address()));
    if (newSender().isPresent()) {
      SubmissionDraft.Sender sender = newSender().get();
      request.sender(
          Ref.of(sender.code().toIdentifier())
              .withReference(senderUrl.orElseGet(() -> organization(sender).address()))
              .withDisplay(sender.shownName()));
    } else {
      given.sender.ifPresent(sender -> request.sender(sender.code(), sender.shownName()));
      senderUrl.ifPresent(
          url -> request.sender(request.held().sender().orElse(Ref.of(url)).withReference(url)));
    }
    if (original.isEmpty()) {
      request.requester(request.held().sender().orElse(NOBODY));
    }
    Stream.concat(
            context.resources().stream().map(own -> own.address()),
            given.referTo.stream().filter(url -> !ORGANIZATION.equals(Link.typeOf(url))))
        .filter(url -> !PATIENT.equals(Link.typeOf(url)))
        .forEach(url -> request.addAbout(Ref.of(url)));
    requests.add(request.held());
    for (Consumer<LetterRequest.Builder> change : given.changes) {
      change.accept(request);
      requests.add(request.held());
    }
    return request.settle(
        before.stream()
            .flatMap(facts -> facts.subject().resources())
            .anyMatch(record -> !record.isContained() && context.displaces(record)));
  }

  private void requireGivenAgain(Copy<LetterRequest> copy) {
    List<String> lacking = new ArrayList<>(copy.lackingIn(copy.value()));
    if (lacking.remove("payload") && given.pdfs.isEmpty()) {
      lacking.add("pdf");
    }
    // A link to another patient must not stand beside the first one's number.
    if (copy.isForAnotherPatient() && referredTo(PATIENT).isPresent() && given.patient.isEmpty()) {
      lacking.add("patient");
    }
    Copy.requireGivenAgain(lacking);
  }

  /** Returns the request with its subject linked to the Patient that was given, if one was. */
  private LetterRequest addContext(
      LetterRequest letter, boolean isForAnother, Optional<Located> ownSender) {
    Ref subject = requireNonNullElse(letter.subject(), NOBODY);
    Optional<SubmissionView> same = original.filter(unused -> !isForAnother);
    Optional<NhsNumber> number =
        subject
            .identifierIn(NhsNumber.SYSTEM)
            .filter(NhsNumberFormat::isSound)
            .map(NhsNumber::new)
            .or(() -> same.flatMap(unused -> before).flatMap(LetterFacts::nhsNumber));
    Optional<Located> linkedEntry = same.flatMap(contents -> contents.entryOf("subject"));
    // A link that the user gave stays. One that was inherited gives way to a Patient that is given.
    boolean hasOwnLink =
        subject.reference().isPresent()
            && (referredTo(PATIENT).isPresent()
                || same.filter(contents -> contents.request().subject().equals(subject)).isEmpty());
    Optional<Located> patient =
        context.subjectOf(
            letter,
            hasOwnLink ? subject.reference() : linkedEntry.map(old -> old.address()),
            number,
            subject.reference().isEmpty()
                && same.map(contents -> contents.withType(PATIENT).isEmpty()).orElse(true));
    String owner =
        odsCode.map(OdsCode::code).orElse("")
            + " "
            + number.map(NhsNumber::digits).or(subject::reference).orElse("");
    Map<Located, EntryList.Part> parts = context.addTo(entries, patient, number, owner);
    for (int i = 0; i < context.resources().size(); i++) {
      calls.put(requireNonNull(parts.get(context.resources().get(i))), "context[" + i + "]");
    }

    if (patient.isPresent() && same.isPresent()) {
      formerPatients(linkedEntry, number)
          .forEach(old -> entries.of(old).giveWayTo(requireNonNull(parts.get(patient.get()))));
    }
    ownSender
        .map(parts::get)
        .filter(unused -> newSender().isEmpty())
        .ifPresent(
            part ->
                original
                    .flatMap(contents -> contents.entryOf("sender"))
                    .ifPresent(old -> entries.of(old).giveWayTo(part)));
    return patient
        .filter(unused -> !hasOwnLink && letter.subject() != null)
        .map(
            own ->
                new LetterRequest.Builder()
                    .from(letter)
                    .renamingPatient(subject, subject.withReference(own.address()))
                    .held())
        .orElse(letter);
  }

  /** Returns the inherited entries that a server would take for the Patient that is given. */
  private Stream<Located> formerPatients(
      Optional<Located> linkedEntry, Optional<NhsNumber> number) {
    Stream<Located> numbered =
        before.stream()
            .map(LetterFacts::subject)
            .filter(Identity::isSure)
            .flatMap(Identity::resources)
            .filter(
                record ->
                    !record.isContained()
                        && record.identifiers().stream()
                            .anyMatch(
                                token ->
                                    token.isNhsNumber()
                                        && number
                                            .map(NhsNumber::digits)
                                            .equals(Optional.of(token.value()))));
    return Stream.concat(linkedEntry.stream(), numbered)
        .filter(record -> entries.of(record).isInherited());
  }

  private void addSender(Optional<Located> ownSender) {
    if (ownSender.isPresent() || referredTo(ORGANIZATION).isPresent() || given.sender.isEmpty()) {
      return;
    }
    Node organization = organization(given.sender.get());
    if (newSender().isPresent()) {
      calls.put(
          entries.create(organization, resource -> ContextSearch.of(resource, "", false, now)),
          "sender");
    } else {
      // Only an Organization of the builder's own making takes a new name.
      original
          .flatMap(contents -> contents.entryOf("sender"))
          .filter(
              old ->
                  Objects.equals(old.id(), organization.id())
                      && !before
                          .flatMap(LetterFacts::senderName)
                          .equals(Optional.of(given.sender.get().shownName())))
          .ifPresent(
              old -> entries.of(old).set(old.resource().with("name", organization.one("name"))));
    }
  }

  /** A request goes under its id. With another id, sender or patient it is another letter. */
  private void addDocuments(LetterRequest letter, boolean isForAnother) {
    entries.request().set(Binder.write(letter));
    SubmissionView draft = entries.draft();
    String parties = partiesOf(draft);
    String id = letter.id().orElseGet(() -> UUID.randomUUID().toString());
    DocumentMaker documents = new DocumentMaker(entries, id + " " + parties);
    boolean isRenamed = original.filter(old -> old.request().id().equals(letter.id())).isEmpty();
    if (isRenamed) {
      entries.request().moveTo(id);
    }
    boolean isAnotherLetter =
        isRenamed || isForAnother || !parties.equals(partiesOf(original.orElseThrow()));
    for (Located document : LetterFacts.documents(draft.requestEntry()).distinct().toList()) {
      EntryList.Part part = entries.of(document);
      // The profile wants a Binary's id in the link to it, so one that is POSTed must be PUT
      // instead.
      SubmissionView.binaryOf(document)
          .filter(binary -> !binary.isContained() && entries.of(binary).isInherited())
          .filter(
              binary ->
                  isAnotherLetter
                      || (entries.of(binary).isPosted()
                          && DocumentRules.namesBinary(
                              String.valueOf(new DocumentView(document).url()))))
          .ifPresent(binary -> documents.adopt(document, binary));
      if (!isForAnother
          && !document.isContained()
          && part.isInherited()
          && document
              .resource()
              .one("subject")
              .equals(original.orElseThrow().requestEntry().resource().one("subject"))) {
        DocumentMaker.nameOutside(letter.subject())
            .ifPresent(subject -> part.set(part.resource().with("subject", Binder.write(subject))));
      }
    }
    LetterRequest.Builder whole =
        new LetterRequest.Builder().from(letter).about(distinctAbout(letter, draft));
    List<SubmissionDraft.Pdf> pdfs =
        original.isEmpty() && given.pdfs.isEmpty() ? List.of(NO_PDF) : given.pdfs;
    for (int i = 0; i < pdfs.size(); i++) {
      EntryList.Part document =
          documents.add(pdfs.get(i).base64(), pdfs.get(i).title(), letter.subject());
      calls.put(document, "pdf[" + i + "]");
      whole.addDocument(Ref.of(document.resource().address()));
    }
    entries.request().set(Binder.write(whole.held()));
  }

  /** Context that is given again is what the letter was about already. */
  private List<Ref> distinctAbout(LetterRequest letter, SubmissionView draft) {
    Set<Object> seen = new HashSet<>();
    return letter.about().stream()
        .filter(
            ref ->
                seen.add(
                        SubmissionView.follow(Optional.of(ref), draft.requestEntry())
                            .<Object>map(target -> target)
                            .orElse(ref))
                    || (given.context.isEmpty() && given.referTo.isEmpty()))
        .toList();
  }

  /**
   * Returns the entries that stay. A former sender or document goes once nothing leads to it, and
   * so does all that was inherited if the letter is now another patient's.
   */
  private Set<EntryList.Part> kept(SubmissionView draft, boolean isForAnother) {
    Set<EntryList.Part> former =
        original.stream()
            .flatMap(old -> Stream.concat(old.ownDocuments(), old.entryOf("sender").stream()))
            .filter(old -> !old.isContained())
            .map(entries::of)
            .collect(Collectors.toSet());
    Identity sender = draft.factsAt(now).sender();
    Set<EntryList.Part> kept =
        entries.reachableFrom(
            Stream.concat(
                sender
                    .resources()
                    .filter(record -> !record.isContained() && sender.isSure())
                    .map(entries::of),
                entries.all().stream()
                    .filter(
                        part ->
                            part.equals(entries.request())
                                || !part.isInherited()
                                || !(isForAnother || former.contains(part)))),
            draft,
            now);
    if (isForAnother) {
      Set<EntryList.Part> own =
          Stream.concat(Stream.of(draft.requestEntry()), draft.ownDocuments())
              .map(entries::of)
              .collect(Collectors.toSet());
      if (kept.stream()
          .anyMatch(
              part ->
                  part.isInherited()
                      && !own.contains(part)
                      && !ResourceTypes.isOfDirectory(part.resource().resourceType()))) {
        Copy.requireGivenAgain(List.of("context"));
      }
    }
    return kept;
  }

  private String partiesOf(SubmissionView letter) {
    LetterFacts facts = letter.factsAt(now);
    Node request = letter.requestEntry().resource();
    return facts
            .senderOdsCode()
            .map(OdsCode::code)
            .orElse(requireNonNullElse(request.one("sender").text("reference"), ""))
        + " "
        + facts
            .nhsNumber()
            .map(NhsNumber::digits)
            .orElse(requireNonNullElse(request.one("subject").text("reference"), ""));
  }

  private Optional<SubmissionDraft.Sender> newSender() {
    return given.sender.filter(
        sender -> !before.flatMap(LetterFacts::senderOdsCode).equals(Optional.of(sender.code())));
  }

  private Optional<String> referredTo(String type) {
    return given.referTo.stream().filter(url -> type.equals(Link.typeOf(url))).findFirst();
  }

  private static Node organization(SubmissionDraft.Sender sender) {
    return Node.resource(ORGANIZATION)
        .add(
            "id",
            UUID.nameUUIDFromBytes((OdsCode.SYSTEM + "|" + sender.code().code()).getBytes(UTF_8))
                .toString())
        .add("identifier", Binder.write(sender.code().toIdentifier()))
        .add("name", sender.shownName())
        .build();
  }

  private LetterRequest.Builder newRequest() {
    return LetterRequest.builder()
        .id(UUID.randomUUID().toString())
        .subject(NOBODY)
        .authoredOn(FhirDateTime.from(now.truncatedTo(ChronoUnit.SECONDS)));
  }

  private static LetterSubmission bare(
      LetterSubmission.Type type, List<LetterSubmission.Entry> entries, Extras extras) {
    return new LetterSubmission(
        Optional.empty(), Optional.empty(), type, Optional.empty(), entries, extras, Extras.none());
  }
}
