package org.patientcomms.letter.internal;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;

/** Warns of all in a submission that its Digital Letter does not hold. */
public final class DroppedContent {

  /**
   * What is carried over, or only links the parts together. A name with a dot is within another.
   */
  private static final String REQUEST =
      "status doNotPerform subject.* recipient.* sender.* sender.display payload.contentReference.* authoredOn";

  private static final String DOCUMENT =
      "status docStatus description content.attachment.contentType content.attachment.url content.attachment.title content.attachment.size";

  /** What is carried with all that is in it, or is looked into apart. */
  private static final Set<String> WHOLE = Set.of("contained.", "entry.", "type.", "identifier.");

  private final SubmissionView contents;
  private final WhoIsWho who;

  private final LetterFacts facts;

  private DroppedContent(SubmissionView contents, Instant now) {
    this.contents = contents;
    this.facts = contents.factsAt(now);
    this.who = facts.who();
  }

  public static void report(LetterSubmission submission, SubmissionView contents, Place bundle) {
    DroppedContent leftovers = new DroppedContent(contents, bundle.now());
    Map<Located, String> carried = leftovers.carried();
    walk(Binder.write(submission), "", names("type entry"), bundle);
    for (Located each : leftovers.who.resources()) {
      String kept = carried.get(each);
      if (kept != null) {
        // A generated narrative says nothing that the rest does not.
        boolean isGenerated = "generated".equals(each.resource().one("text").text("status"));
        walk(
            isGenerated ? each.resource().without("text") : each.resource(),
            "",
            names(kept),
            placeOf(each, bundle));
      } else if (!each.resource().isEmpty() && !each.isContained()) {
        dropped(each.place(bundle));
      } else if (each.isContained() && carried.containsKey(each.outermost())) {
        dropped(placeOf(each, bundle));
      }
    }
  }

  /** Returns a resource's place, spelled as FHIRPath. */
  public static Place placeOf(Located resource, Place bundle) {
    Place entry =
        resource
            .outermost()
            .place(bundle)
            .child("ofType(" + resource.outermost().resource().resourceType() + ")");
    return resource.isContained() ? entry.child("contained", resource.containedIndex()) : entry;
  }

  public static void dropped(Place place) {
    place.warn(Rule.DROPPED, "is left out, since a Digital Letter cannot hold it");
  }

  /**
   * Returns each resource that is not left out altogether, with the elements of it that are not.
   */
  private Map<Located, String> carried() {
    Located entry = contents.requestEntry();
    Identity patient = facts.subject();
    Identity sender = facts.sender();
    Map<Located, String> carried = new HashMap<>();
    recordsOf(patient).forEach(record -> carried.put(record, ifOnly(NhsNumber.SYSTEM, record)));
    recordsOf(sender)
        .forEach(record -> carried.put(record, "name" + ifOnly(OdsCode.SYSTEM, record)));
    contents
        .ownDocuments()
        .forEach(
            own ->
                carried.put(
                    own,
                    own.is(BinaryView.TYPE)
                        ? "contentType data"
                        : DOCUMENT
                            + " type"
                            + ifNames(patient, "Patient", own, "subject")
                            + ifNames(sender, "Organization", own, "author")));
    carried.put(
        entry, REQUEST + " identifier" + ifNames(sender, "Organization", entry, "requester"));
    return carried;
  }

  private static Stream<Located> recordsOf(Identity party) {
    return party.isSure() ? party.resources() : Stream.empty();
  }

  private static String ifOnly(String system, Located record) {
    return record.resource().all("identifier").stream()
            .allMatch(each -> system.equals(each.text("system")))
        ? " identifier"
        : "";
  }

  private String ifNames(Identity party, String type, Located from, String element) {
    return from.references(element).stream().allMatch(each -> who.identify(each, type).is(party))
        ? " " + element
        : "";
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
      } else if (!WHOLE.contains(inner)
          && node.children(slot).stream()
              .anyMatch(child -> child.anyMatch(each -> each.has("extension")))) {
        at.child(name)
            .warn(
                Rule.DROPPED,
                "has an extension that is left out, since a Digital Letter cannot hold it");
      }
    }
  }

  /** A star stands for the names that a reference gives its target. */
  private static Set<String> names(String names) {
    return Stream.of(
            (names + " id contained meta.profile meta.versionId meta.lastUpdated").split(" "))
        .flatMap(
            name ->
                name.endsWith("*")
                    ? Stream.of("reference", "type", "identifier")
                        .map(part -> name.replace("*", part))
                    : Stream.of(name))
        .collect(Collectors.toUnmodifiableSet());
  }
}
