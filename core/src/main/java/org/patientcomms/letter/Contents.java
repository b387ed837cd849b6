package org.patientcomms.letter;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.binding.Binder;
import org.patientcomms.internal.identity.BundleIndex;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.tree.Wrappers;

/** A submission's resources with the links between them. */
final class Contents {

  private final List<Located> resources;
  private final List<Located> requests;

  Contents(LetterSubmission submission) {
    resources =
        new BundleIndex(Binder.write(submission)).entries().stream().map(Scope::self).toList();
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

  Scope requestScope() {
    return requestEntry().scope();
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

  Optional<Located> binaryOf(Located document) {
    return follow(DocumentRules.url(document.resource()), document)
        .filter(target -> target.is("Binary"));
  }

  List<LetterDocument> documents() {
    return payloadTargets()
        .map(
            document ->
                new LetterDocument(
                    new Bytes(
                        binaryOf(document)
                            .map(binary -> binary.resource().text("data"))
                            .orElseThrow()),
                    Optional.ofNullable(
                            document.resource().one("content").one("attachment").text("title"))
                        .or(() -> Optional.ofNullable(document.resource().text("description"))),
                    Wrappers.RESOURCE.wrap(document.resource())))
        .toList();
  }

  List<FhirResource> context() {
    BitSet own = new BitSet();
    own.set(requestEntry().scope().position());
    follow(request().sender(), requestEntry())
        .filter(sender -> sender.is("Organization"))
        .ifPresent(sender -> own.set(sender.scope().position()));
    payloadTargets()
        .forEach(
            document -> {
              own.set(document.scope().position());
              binaryOf(document).ifPresent(binary -> own.set(binary.scope().position()));
            });
    return resources.stream()
        .filter(located -> !own.get(located.scope().position()) && !located.resource().isEmpty())
        .map(located -> Wrappers.RESOURCE.wrap(located.resource()))
        .toList();
  }

  private Stream<Located> payloadTargets() {
    return request().payload().stream()
        .map(payload -> follow(payload.contentReference(), requestEntry()).orElseThrow());
  }
}
