package org.patientcomms.internal.people;

import static java.util.Objects.requireNonNullElse;

import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.tree.Node;

/** One resource that describes a person or an organisation, of whatever type. */
record PersonRecord(Located located) {
  private static final Set<String> RESTRICTED = Set.of("R", "V", "REDACTED");

  /** Returns its own name in use, in full. */
  Optional<String> name(ZonedDateTime when) {
    List<String> uses = List.of("usual", "official", "", "temp", "nickname");
    return items("name", Validity.IN_USE, when)
        .sorted(
            Comparator.comparingInt(name -> uses.indexOf(requireNonNullElse(name.text("use"), ""))))
        .map(PersonRecord::inFull)
        .filter(name -> !name.isBlank())
        .findFirst();
  }

  Stream<PostalDetail> addresses(Validity validity, ZonedDateTime when) {
    boolean isFromPds = located.is("Patient") || located.is("RelatedPerson");
    return items("address", validity, when).map(address -> new PostalDetail(address, isFromPds));
  }

  Stream<ContactDetail> telecoms(Validity validity, ZonedDateTime when) {
    return items("telecom", validity, when)
        .filter(point -> !requireNonNullElse(point.text("value"), "").isBlank())
        .map(ContactDetail::new);
  }

  /** A flag that cannot be read may say so, but one that is withheld does not. */
  boolean isDeceased() {
    return resource().has("deceasedDateTime")
        || resource().all("deceasedBoolean").stream()
            .anyMatch(
                flag -> flag.value() == null ? flag.isEmpty() : !flag.value().equals("false"));
  }

  boolean isRestricted() {
    return located.meta().securityLabels(RESTRICTED).findAny().isPresent();
  }

  /** Only a relationship or a post can end. An inactive Patient is a record that is out of use. */
  boolean hasEnded(ZonedDateTime when) {
    return (located.is("RelatedPerson")
            || located.is("PractitionerRole")
            || located.is("Practitioner"))
        && (isInactive() || Validity.of(resource(), when) == Validity.ENDED);
  }

  /** Whether it says that it is out of use, or that another record has taken its place. */
  boolean isRetired() {
    return isInactive() || !links("replaced-by").isEmpty() || !links("refer").isEmpty();
  }

  /** Whether it is a Location that is not in use, if only for now. */
  boolean isClosed() {
    return Set.of("inactive", "suspended").contains(String.valueOf(resource().text("status")));
  }

  List<ReferenceView> links(String type) {
    return resource().all("link").stream()
        .filter(link -> type.equals(link.text("type")))
        .map(link -> ReferenceView.of(link.one("other"), located))
        .toList();
  }

  static List<String> texts(Node owner, String element) {
    return owner.all(element).stream().flatMap(item -> Stream.ofNullable(item.value())).toList();
  }

  private boolean isInactive() {
    return "false".equals(resource().text("active"));
  }

  private Stream<Node> items(String element, Validity validity, ZonedDateTime when) {
    return resource().all(element).stream().filter(item -> Validity.of(item, when) == validity);
  }

  private Node resource() {
    return located.resource();
  }

  /** An Organization's name is a string, and a person's a HumanName. */
  private static String inFull(Node name) {
    String whole = name.value() != null ? name.value() : name.text("text");
    return whole != null
        ? whole
        : Stream.of("prefix", "given", "family", "suffix")
            .flatMap(part -> texts(name, part).stream())
            .collect(Collectors.joining(" "));
  }
}
