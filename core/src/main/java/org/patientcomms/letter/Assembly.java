package org.patientcomms.letter;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.validation.Valid;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.Limits;
import org.patientcomms.internal.Place;
import org.patientcomms.internal.Rule;
import org.patientcomms.internal.binding.Binder;
import org.patientcomms.internal.identity.Identities;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.rules.Check;
import org.patientcomms.internal.rules.Invariant;
import org.patientcomms.internal.rules.Lexical;
import org.patientcomms.internal.rules.References;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;
import org.patientcomms.internal.tree.Wrappers;

/** Makes the resources and links of one submission. */
final class Assembly {

  record Sender(OdsCode code, @Lexical(Primitive.STRING) String name) {
    @Override
    public String toString() {
      return "Sender[hidden]";
    }
  }

  record Pdf(String base64, Optional<@Lexical(Primitive.STRING) String> title) {
    @Override
    public String toString() {
      return "Pdf[hidden]";
    }
  }

  /** What a builder was given beside what it made, so that one exception covers both. */
  @Invariant(DraftRules.class)
  record Draft(
      List<String> missing,
      List<@Valid Pdf> pdf,
      Optional<@Valid Sender> sender,
      @Valid LetterSubmission bundle) {
    @Override
    public String toString() {
      return "Draft[hidden]";
    }
  }

  static final class DraftRules implements Check<Draft> {
    @Override
    public void check(Draft draft, Place at) {
      draft.missing.forEach(name -> at.child(name).required());
      // The rest of the bundle needs a little room too.
      if (draft.pdf.stream().mapToLong(pdf -> pdf.base64.length()).sum()
          > Limits.DOCUMENT_BYTES - Limits.MIB) {
        at.child("pdf")
            .error(Rule.LIMIT, "must come to at most 47 MiB, to fit a document's limit of 64 MiB");
      }
      for (int i = 0; i < draft.pdf.size(); i++) {
        if (!DocumentRules.isPdf(draft.pdf.get(i).base64)) {
          at.child("pdf", i).error(Rule.NOT_PDF, "must be a PDF, which begins %PDF-");
        }
      }
    }
  }

  // Stand-ins keep a missing part from showing again as a fault in the bundle.
  private static final Ref NOBODY = Ref.ofDisplay("missing");
  private static final Pdf NO_PDF = new Pdf("JVBERi0=", Optional.empty());

  private final LetterSubmission base;
  private final boolean isNew;
  private final List<LetterSubmission.Entry> entries;
  private final Set<Optional<String>> addresses = new HashSet<>();

  Assembly(@Nullable LetterSubmission from) {
    isNew = from == null;
    base =
        from != null
            ? from
            : new LetterSubmission(
                Optional.empty(),
                Optional.empty(),
                LetterSubmission.Type.TRANSACTION,
                Optional.empty(),
                List.of(),
                Extras.none(),
                Extras.none());
    entries = new ArrayList<>(base.entry());
    entries.forEach(entry -> addresses.add(entry.fullUrl()));
  }

  LetterSubmission assemble(
      @Nullable NhsNumber patient,
      @Nullable Sender sender,
      List<Pdf> pdfs,
      List<FhirResource> context,
      Consumer<LetterRequest.Builder> changes) {
    Contents before = new Contents(base);
    LetterRequest.Builder request = isNew ? newRequest() : before.request().toBuilder();
    List<Node> own = context.stream().map(Wrappers.RESOURCE::unwrap).toList();

    Ref subject =
        patient != null
            ? Ref.of(patient.toIdentifier()).withType("Patient")
            : isNew ? NOBODY : before.request().subject();
    Node target = patientAmong(own, subject);
    for (Node resource : own) {
      String url =
          add(
              resource.has("id")
                  ? resource
                  : resource.with("id", Node.of(UUID.randomUUID().toString())));
      if (resource.equals(target)) {
        subject = subject.withReference(url);
      } else if (!resource.is("Patient")) {
        request.addAbout(Ref.of(url));
      }
    }
    request.subject(subject);
    if (patient != null && !isNew) {
      request.recipient(List.of(subject));
    }
    if (sender != null) {
      Ref organization =
          Ref.of(sender.code.toIdentifier())
              .withReference(add(organization(sender)))
              .withDisplay(sender.name);
      request.sender(organization).requester(organization);
    }
    changes.accept(request);
    LetterRequest letter = request.unchecked();
    LetterRequest.Builder linked = letter.toBuilder();
    int position = letter.payload().size();
    for (Pdf pdf : isNew && pdfs.isEmpty() ? List.of(NO_PDF) : pdfs) {
      String seed = letter.id().orElseGet(() -> UUID.randomUUID().toString()) + "/" + position++;
      linked.addDocument(Ref.of(addDocument(pdf, seed, letter.subject())));
    }
    Node written = Binder.write(linked.unchecked());
    if (isNew) {
      entries.add(0, entry(written));
    } else {
      int index = before.requestEntry().scope().position();
      LetterSubmission.Entry old = entries.get(index);
      entries.set(
          index,
          letter.id().equals(before.request().id()) || letter.id().isEmpty()
              ? new LetterSubmission.Entry(
                  old.fullUrl(), Optional.of(Wrappers.RESOURCE.wrap(written)), old.extras())
              : entry(written));
    }
    return new LetterSubmission(
        base.id(),
        base.identifier(),
        base.type(),
        base.timestamp(),
        entries,
        base.extras(),
        base.parametersExtras());
  }

  private static LetterRequest.Builder newRequest() {
    return LetterRequest.builder()
        .id(UUID.randomUUID().toString())
        .requester(NOBODY)
        .authoredOn(FhirDateTime.from(Instant.now().truncatedTo(ChronoUnit.SECONDS)));
  }

  /**
   * Picks the Patient who is the subject, or else the only one who may be. The rules judge the
   * rest.
   */
  private static @Nullable Node patientAmong(List<Node> resources, Ref subject) {
    Identities people = Identities.of(resources.stream().map(Scope::of).toList());
    Identity wanted =
        people.identify(
            new Mention(null, null, References.mention(subject).identifier()),
            Scope.NONE,
            "Patient");
    List<Located> patients =
        people.resources("Patient").stream()
            .filter(
                patient -> !patient.isContained() && !people.identify(patient).differsFrom(wanted))
            .toList();
    return patients.stream()
        .filter(patient -> patients.size() == 1 || people.identify(patient).meets(wanted))
        .map(Located::resource)
        .findFirst()
        .orElse(null);
  }

  /** The id follows from the code, so that a server holds one Organization for all its letters. */
  private static Node organization(Sender sender) {
    return Node.resource("Organization")
        .add("id", uuid(OdsCode.SYSTEM + "|" + sender.code.code()))
        .add("identifier", Binder.write(sender.code.toIdentifier()))
        .add("name", sender.name)
        .build();
  }

  private String addDocument(Pdf pdf, String seed, Ref subject) {
    String binaryId = uuid("Binary/" + seed);
    Node.Builder attachment =
        Node.builder()
            .add("contentType", Profiles.PDF)
            .add("url", "Binary/" + binaryId)
            .add("title", pdf.title.orElse(null));
    Node.Builder document =
        profiled("DocumentReference", uuid("DocumentReference/" + seed), Profiles.DOCUMENT)
            .add("status", "current")
            .add("content", Node.builder().add("attachment", attachment));
    // A contained patient cannot be named from another resource.
    if (!subject.reference().orElse("").startsWith("#")) {
      document.add("subject", Binder.write(subject));
    }
    String url = add(document.build());
    add(
        profiled("Binary", binaryId, Profiles.BINARY)
            .add("contentType", Profiles.PDF)
            .add("data", pdf.base64)
            .build());
    return url;
  }

  private static Node.Builder profiled(String type, String id, String profile) {
    return Node.resource(type).add("id", id).add("meta", Node.builder().add("profile", profile));
  }

  /** Adds a resource, in place of one with the same type and id that was added before. */
  private String add(Node resource) {
    LetterSubmission.Entry entry = entry(resource);
    if (!addresses.add(entry.fullUrl())) {
      entries.removeIf(old -> old.fullUrl().equals(entry.fullUrl()));
    }
    entries.add(entry);
    return entry.fullUrl().orElseThrow();
  }

  private LetterSubmission.Entry entry(Node resource) {
    String address = resource.resourceType() + "/" + resource.text("id");
    Node.Builder rest = Node.builder();
    if (base.type() == LetterSubmission.Type.TRANSACTION) {
      rest.add("request", Node.builder().add("method", "PUT").add("url", address));
    }
    // Never the id itself: HAPI's parser erases an id that its entry's urn:uuid repeats.
    return new LetterSubmission.Entry(
        Optional.of("urn:uuid:" + uuid(address)),
        Optional.of(Wrappers.RESOURCE.wrap(resource)),
        Wrappers.EXTRAS.wrap(rest.build()));
  }

  private static String uuid(String name) {
    return UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString();
  }
}
