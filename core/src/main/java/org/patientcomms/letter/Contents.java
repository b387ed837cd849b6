package org.patientcomms.letter;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.References;
import org.patientcomms.internal.records.Wrappers;

/** A submission's resources with the links between them. */
final class Contents {

  private final List<Located> resources;
  private final List<Located> requests;

  Contents(LetterSubmission submission) {
    this(Scope.of(Binder.write(submission)));
  }

  Contents(Scope bundle) {
    resources = bundle.entries().stream().map(Scope::self).toList();
    requests = withType("CommunicationRequest");
  }

  List<Located> withType(String type) {
    return resources.stream().filter(located -> located.is(type)).toList();
  }

  /** Returns what each entry holds, which may be an empty node. */
  List<Located> resources() {
    return resources;
  }

  List<Located> requests() {
    return requests;
  }

  Located requestEntry() {
    return requests.stream().findFirst().orElseThrow();
  }

  LetterRequest request() {
    return Binder.read(LetterRequest.class, requestEntry().resource());
  }

  Optional<Located> follow(@Nullable String url, Located from) {
    return Optional.ofNullable(from.scope().follow(url));
  }

  Optional<Located> follow(Optional<Ref> ref, Located from) {
    return follow(ref.flatMap(Ref::reference).orElse(null), from);
  }

  /** Returns the resources of a type that are surely what one of the request's references means. */
  Stream<Located> recordsOf(Optional<Ref> ref, String type) {
    Scope scope = requestEntry().scope();
    Identity identity =
        scope.whoIsWho().identify(References.mention(ref.orElse(null)), scope, type);
    return identity.isSure() ? identity.resources() : Stream.empty();
  }

  Optional<Located> binaryOf(Located document) {
    return follow(new DocumentView(document.resource()).url(), document)
        .filter(target -> target.is("Binary"));
  }

  List<LetterDocument> documents() {
    return payloadTargets()
        .map(
            document ->
                new LetterDocument(
                    new Bytes(
                        binaryOf(document)
                            .map(binary -> new BinaryView(binary.resource()).base64())
                            .orElseThrow()),
                    new DocumentView(document.resource()).title(),
                    Wrappers.RESOURCE.wrap(document.resource())))
        .toList();
  }

  Optional<NhsNumber> nhsNumber() {
    return Parties.nhsNumber(request().subject(), requestEntry().scope());
  }

  List<Recipient> recipients() {
    return Recipients.of(request(), requestEntry().scope());
  }

  Optional<OdsCode> senderOdsCode() {
    return request().sender().flatMap(sender -> Parties.odsCode(sender, requestEntry().scope()));
  }

  Optional<Located> senderEntry() {
    return follow(request().sender(), requestEntry())
        .filter(sender -> sender.is("Organization") && !sender.isContained());
  }

  /** Returns the DocumentReferences that are printed, and their Binaries. */
  Stream<Located> ownDocuments() {
    return payloadTargets()
        .flatMap(document -> Stream.concat(Stream.of(document), binaryOf(document).stream()));
  }

  /** Returns what any resource but some refers to. */
  Set<Located> referredToByAllBut(Set<Located> leftOut) {
    Set<Located> targets = new HashSet<>();
    resources.stream()
        .filter(entry -> !leftOut.contains(entry))
        .flatMap(entry -> entry.scope().resources().stream())
        .forEach(
            from -> {
              from.references()
                  .forEach(site -> follow(site.mention().url(), from).ifPresent(targets::add));
              binaryOf(from).ifPresent(targets::add);
            });
    return targets;
  }

  /**
   * Returns what stands here in the place that a resource had in an earlier state of the bundle.
   */
  Optional<Located> counterpartOf(Located old) {
    Located entry = resources.get(old.scope().position());
    return old.isContained() ? follow("#" + old.id(), entry) : Optional.of(entry);
  }

  Optional<Located> patientEntry() {
    return follow(Optional.ofNullable(request().subject()), requestEntry())
        .filter(patient -> !patient.isContained());
  }

  List<FhirResource> context() {
    Set<Located> own = ownDocuments().collect(Collectors.toCollection(HashSet::new));
    senderEntry().ifPresent(own::add);
    // A user's own Organization may serve as the sender, and is still theirs.
    request()
        .about()
        .forEach(
            ref ->
                follow(Optional.of(ref), requestEntry())
                    .filter(about -> about.is("Organization"))
                    .ifPresent(own::remove));
    own.add(requestEntry());
    return resources.stream()
        .filter(located -> !own.contains(located) && !located.resource().isEmpty())
        .map(located -> Wrappers.RESOURCE.wrap(located.resource()))
        .toList();
  }

  Stream<Located> payloadTargets() {
    return request().payload().stream()
        .map(payload -> follow(payload.contentReference(), requestEntry()).orElseThrow());
  }
}
