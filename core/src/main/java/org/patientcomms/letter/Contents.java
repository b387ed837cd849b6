package org.patientcomms.letter;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.Place;
import org.patientcomms.internal.binding.Binder;
import org.patientcomms.internal.identity.BundleIndex;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Wrappers;

/** A submission's resources with the links between them. */
final class Contents {

  /** A resource, with what its references can point at and where it stands. */
  record Located(Node resource, Scope scope, int entry, int contained) {
    Place place(Place bundle) {
      Place place = bundle.child("entry", entry).child("resource");
      return contained < 0 ? place : place.child("contained", contained);
    }
  }

  private final List<Located> resources = new ArrayList<>();
  private final IdentityHashMap<Node, Located> byNode = new IdentityHashMap<>();
  private final List<Located> requests = new ArrayList<>();

  Contents(LetterSubmission submission) {
    Node bundle = Binder.write(submission);
    BundleIndex index = new BundleIndex(bundle);
    List<Node> entries = bundle.all("entry");
    for (int i = 0; i < entries.size(); i++) {
      Located located =
          new Located(entries.get(i).one("resource"), index.scopeOf(entries.get(i)), i, -1);
      resources.add(located);
      byNode.put(located.resource, located);
      List<Node> contained = located.resource.all("contained");
      for (int j = 0; j < contained.size(); j++) {
        byNode.put(contained.get(j), new Located(contained.get(j), located.scope, i, j));
      }
      if (located.resource.is("CommunicationRequest")) {
        requests.add(located);
      }
    }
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
    return requestEntry().scope;
  }

  LetterRequest request() {
    return Binder.read(LetterRequest.class, requestEntry().resource);
  }

  Optional<Located> follow(@Nullable String url, Located from) {
    return Optional.ofNullable(from.scope.resolve(url)).map(byNode::get);
  }

  Optional<Located> follow(Optional<Ref> ref, Located from) {
    return follow(ref.flatMap(Ref::reference).orElse(null), from);
  }

  Optional<Located> binaryOf(Located document) {
    return follow(DocumentRules.url(document.resource), document)
        .filter(target -> target.resource.is("Binary"));
  }

  List<LetterDocument> documents() {
    return payloadTargets()
        .map(
            document ->
                new LetterDocument(
                    new Bytes(
                        binaryOf(document)
                            .map(binary -> binary.resource.text("data"))
                            .orElseThrow()),
                    Optional.ofNullable(
                            document.resource.one("content").one("attachment").text("title"))
                        .or(() -> Optional.ofNullable(document.resource.text("description"))),
                    Wrappers.RESOURCE.wrap(document.resource)))
        .toList();
  }

  List<FhirResource> context() {
    BitSet own = new BitSet();
    own.set(requestEntry().entry);
    follow(request().sender(), requestEntry())
        .filter(sender -> sender.resource.is("Organization"))
        .ifPresent(sender -> own.set(sender.entry));
    payloadTargets()
        .forEach(
            document -> {
              own.set(document.entry);
              binaryOf(document).ifPresent(binary -> own.set(binary.entry));
            });
    return resources.stream()
        .filter(located -> !own.get(located.entry) && !located.resource.isEmpty())
        .map(located -> Wrappers.RESOURCE.wrap(located.resource))
        .toList();
  }

  private Stream<Located> payloadTargets() {
    return request().payload().stream()
        .map(payload -> follow(payload.contentReference(), requestEntry()).orElseThrow());
  }
}
