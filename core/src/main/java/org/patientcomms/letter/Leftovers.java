package org.patientcomms.letter;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.tree.Node;

/** Warns of all in a submission that its Digital Letter does not hold. */
final class Leftovers {

  /**
   * What is carried over, or only links the parts together. A name with a dot is within another.
   */
  private static final Set<String> REQUEST =
      names(
          "identifier status doNotPerform subject.* recipient.* sender.* payload.contentReference.reference authoredOn");

  private static final Set<String> DOCUMENT =
      names(
          "status docStatus type description subject.* content.attachment.contentType content.attachment.url content.attachment.title content.attachment.size");
  private static final Set<String> BINARY = names("contentType data");
  private static final Set<String> PATIENT = names("identifier.system identifier.value");
  private static final Set<String> SENDER = names("identifier.system identifier.value name");
  private static final Set<String> BUNDLE = names("type entry");

  private Leftovers() {}

  static void report(LetterSubmission submission, Contents contents, Place bundle) {
    Located entry = contents.requestEntry();
    LetterRequest request = contents.request();
    Map<Located, Set<String>> carried = new HashMap<>();
    Stream.concat(Stream.of(request.subject()), request.recipient().stream())
        .forEach(
            party ->
                contents
                    .follow(Optional.of(party), entry)
                    .ifPresent(patient -> carried.put(patient, PATIENT)));
    contents.follow(request.sender(), entry).ifPresent(sender -> carried.put(sender, SENDER));
    contents
        .ownDocuments()
        .forEach(own -> carried.put(own, own.is(DocumentView.TYPE) ? DOCUMENT : BINARY));
    carried.put(
        entry,
        request.sender().equals(Optional.of(request.requester()))
            ? plus(REQUEST, "requester")
            : REQUEST);

    walk(Binder.write(submission), "", BUNDLE, bundle);
    for (Located each : entry.scope().whoIsWho().resources()) {
      Set<String> kept = carried.get(each);
      if (kept != null) {
        walk(each.resource(), "", kept, placeOf(each, bundle));
      } else if (!each.resource().isEmpty()
          && (!each.isContained() || carried.containsKey(each.scope().self()))) {
        dropped(each.place(bundle));
      }
    }
  }

  /** Returns a resource's place, spelled as FHIRPath. */
  static Place placeOf(Located resource, Place bundle) {
    Place entry =
        resource
            .scope()
            .self()
            .place(bundle)
            .child("ofType(" + resource.scope().resource().resourceType() + ")");
    return resource.isContained() ? entry.child("contained", resource.containedIndex()) : entry;
  }

  private static void walk(Node node, String path, Set<String> kept, Place at) {
    for (int slot = 0; slot < node.size(); slot++) {
      String name = node.name(slot);
      String inner = path + name + ".";
      if (kept.stream().anyMatch(each -> each.startsWith(inner))) {
        for (int i = 0; i < node.count(slot); i++) {
          walk(
              node.child(slot, i),
              inner,
              kept,
              at.child(name, node.count(slot) > 1 ? i : Place.WHOLE));
        }
      } else if (!kept.contains(path + name)) {
        dropped(at.child(name.startsWith("occurrence") ? "occurrence" : name));
      } else if (node.child(slot, 0).value() != null && node.child(slot, 0).has("extension")) {
        dropped(at.child(name).child("extension"));
      }
    }
  }

  /** A star stands for all that a reference says of its target. */
  private static Set<String> names(String names) {
    return Stream.of(
            (names + " id contained meta.profile meta.versionId meta.lastUpdated").split(" "))
        .flatMap(
            name ->
                name.endsWith("*")
                    ? Stream.of("reference", "type", "identifier", "display")
                        .map(part -> name.replace("*", part))
                    : Stream.of(name))
        .collect(Collectors.toUnmodifiableSet());
  }

  private static Set<String> plus(Set<String> names, String name) {
    return Stream.concat(names.stream(), Stream.of(name)).collect(Collectors.toUnmodifiableSet());
  }

  private static void dropped(Place place) {
    place.warn(Rule.DROPPED, "is left out, since a Digital Letter cannot hold it");
  }
}
