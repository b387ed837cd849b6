package org.patientcomms.letter.internal;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.letter.LetterDocument;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;

/** A submission's resources with the links between them. */
public final class SubmissionView {
  private final List<Located> resources;
  private final List<Located> requests;

  public SubmissionView(LetterSubmission submission) {
    this(Binder.locate(submission));
  }

  SubmissionView(Located bundle) {
    resources = bundle.entries();
    requests = withType("CommunicationRequest");
  }

  public static Optional<Located> follow(Optional<Ref> ref, Located from) {
    return ref.flatMap(Ref::reference).map(from::follow);
  }

  public static Optional<Located> binaryOf(Located document) {
    return Optional.ofNullable(document.follow(new DocumentView(document).url()))
        .filter(target -> target.is(BinaryView.TYPE));
  }

  public List<Located> withType(String type) {
    return resources.stream().filter(located -> located.is(type)).toList();
  }

  /** Returns what each entry holds, which may be an empty node. */
  List<Located> resources() {
    return resources;
  }

  List<Located> requests() {
    return requests;
  }

  public Located requestEntry() {
    return requests.stream().findFirst().orElseThrow();
  }

  public LetterRequest request() {
    return Binder.read(LetterRequest.class, requestEntry().resource());
  }

  public LetterFacts factsAt(Instant now) {
    return new LetterFacts(requestEntry(), now);
  }

  public List<LetterDocument> documents() {
    return printed()
        .map(
            document ->
                new LetterDocument(
                    new Bytes(
                        binaryOf(document)
                            .map(binary -> new BinaryView(binary.resource()).base64())
                            .orElseThrow()),
                    new DocumentView(document).title(),
                    Wrappers.RESOURCE.wrap(document.resource())))
        .toList();
  }

  /** Returns, for each of the documents, which entry holds its bytes. */
  public List<Integer> entriesOfBinaries() {
    return printed().map(document -> resources.indexOf(binaryOf(document).orElseThrow())).toList();
  }

  private Stream<Located> printed() {
    return request().payload().stream()
        .map(payload -> follow(payload.contentReference(), requestEntry()).orElseThrow());
  }

  /** Returns the entry that the request's subject or sender links to. */
  public Optional<Located> entryOf(String party) {
    return requestEntry()
        .reference(party)
        .target()
        .filter(
            target ->
                !target.isContained()
                    && target.is(party.equals("sender") ? "Organization" : "Patient"));
  }

  /** Returns the DocumentReferences that are printed, and their Binaries. */
  public Stream<Located> ownDocuments() {
    return LetterFacts.documents(requestEntry())
        .flatMap(document -> Stream.concat(Stream.of(document), binaryOf(document).stream()));
  }

  /** Returns the user's own resources, with their links as they were given. */
  public List<FhirResource> context() {
    Set<Located> own = ownDocuments().collect(Collectors.toCollection(HashSet::new));
    entryOf("sender").ifPresent(own::add);
    // A user's own Organization may serve as the sender, and is still theirs.
    requestEntry()
        .references("about")
        .forEach(
            about ->
                about.target().filter(target -> target.is("Organization")).ifPresent(own::remove));
    own.add(requestEntry());
    return resources.stream()
        .filter(located -> !own.contains(located) && !located.resource().isEmpty())
        .map(located -> Wrappers.RESOURCE.wrap(Links.asGiven(located)))
        .toList();
  }
}
