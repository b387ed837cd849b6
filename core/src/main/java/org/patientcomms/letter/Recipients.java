package org.patientcomms.letter;

import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.records.BaseRules;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.References;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.PartyView;
import org.patientcomms.internal.tree.Primitive;

/** The names and addresses that a letter goes to. */
final class Recipients {

  /** This is in stored data, and may never change. */
  private static final String ID = "postal-recipient";

  /**
   * The patient as a builder was told to address them. It is contained, so no server changes it.
   */
  static final Ref ADDRESSED = Ref.of("#" + ID);

  private Recipients() {}

  static List<Recipient> of(LetterRequest letter, Scope scope) {
    WhoIsWho people = scope.whoIsWho();
    ZonedDateTime now = ZonedDateTime.now(ZoneId.of("Europe/London"));
    return letter.recipient().stream()
        .map(
            ref -> {
              List<PartyView> records = records(ref, people, scope).map(PartyView::new).toList();
              return new Recipient(
                  agreed(records.stream().map(record -> record.name(now))).or(ref::display),
                  agreed(
                      records.stream()
                          .map(
                              record ->
                                  record
                                      .postalAddresses(now)
                                      .map(Recipients::read)
                                      .filter(address -> !address.toLines().isEmpty())
                                      .findFirst())));
            })
        .toList();
  }

  /**
   * Returns a request's extras with this name and address for its subject, in place of any before.
   */
  static Extras addressing(LetterRequest letter, String name, PostalAddress address) {
    Node.Builder place = Node.builder();
    address.lines().forEach(line -> place.add("line", line));
    place
        .add("city", address.city().orElse(null))
        .add("district", address.district().orElse(null))
        .add("state", address.state().orElse(null))
        .add("postalCode", address.postalCode().orElse(null))
        .add("country", address.country().orElse(null));
    Node.Builder patient =
        Node.resource("Patient")
            .add("id", ID)
            .add("name", Node.builder().add("text", name))
            .add("address", place);
    Optional.ofNullable(letter.subject())
        .flatMap(Ref::identifier)
        .ifPresent(number -> patient.add("identifier", Binder.write(number)));
    return unaddressed(letter.extras()).withContained(Wrappers.RESOURCE.wrap(patient.build()));
  }

  static Extras unaddressed(Extras extras) {
    Node node = Wrappers.EXTRAS.unwrap(extras);
    return Wrappers.EXTRAS.wrap(
        node.with(
            "contained",
            node.all("contained").stream().filter(each -> !ID.equals(each.id())).toList()));
  }

  /** Whether a request still holds a name and address that nothing in it refers to. */
  static boolean isLeftOver(LetterRequest letter) {
    return letter.extras() != null
        && letter.extras().contained().stream().anyMatch(each -> each.id().equals(Optional.of(ID)))
        && !Binder.write(letter).anyMatch(node -> ("#" + ID).equals(node.value()));
  }

  /** Reports what FHIR cannot hold, which would otherwise show only when the letter is written. */
  static void check(Located contained, Place at) {
    if (ID.equals(contained.id()) && !at.isSoundR4()) {
      Node patient = contained.resource();
      for (String element : List.of("name", "address")) {
        if (patient.has(element) && patient.one(element).isEmpty()) {
          BaseRules.emptyElement(at.child(element, 0));
        }
        patient
            .one(element)
            .forEachValue(text -> Primitive.STRING.check(text, at.child(element, 0)));
      }
    }
  }

  /**
   * Returns the record that a reference leads to, or else those of the one patient that it names.
   */
  private static Stream<Node> records(Ref ref, WhoIsWho people, Scope scope) {
    Mention mention = References.mention(ref);
    Identity patient = people.identify(mention, scope, "Patient");
    Node target = scope.resolve(mention.url());
    if (target != null && !patient.isConflict()) {
      return Stream.of(target);
    }
    return patient.isSure() ? patient.resources().map(Located::resource) : Stream.empty();
  }

  /** Linked records may disagree, and then nothing shows which is right. */
  private static <T> Optional<T> agreed(Stream<Optional<T>> answers) {
    List<T> distinct = answers.flatMap(Optional::stream).distinct().toList();
    return distinct.size() == 1 ? Optional.of(distinct.get(0)) : Optional.empty();
  }

  private static PostalAddress read(Node address) {
    List<String> lines = PartyView.texts(address, "line");
    String text = address.text("text");
    Function<String, Optional<String>> part =
        name -> Optional.ofNullable(lines.isEmpty() && text != null ? null : address.text(name));
    // Without lines, only the text has the street, and it has all the other parts too.
    return new PostalAddress(
        lines.isEmpty() && text != null ? text.lines().toList() : lines,
        part.apply("city"),
        part.apply("district"),
        part.apply("state"),
        part.apply("postalCode"),
        part.apply("country"));
  }
}
