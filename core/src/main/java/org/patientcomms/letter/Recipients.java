package org.patientcomms.letter;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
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
                                  record.postalAddresses(now).map(Recipients::read).findFirst())));
            })
        .toList();
  }

  /**
   * Returns a request's extras with this name and address for a patient, in place of any before.
   */
  static Extras addressing(Extras extras, @Nullable Ref whose, String name, PostalAddress address) {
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
    Mention names = References.mention(whose);
    if (names.identifier() != null) {
      patient.add(
          "identifier",
          Binder.write(BusinessId.of(names.identifier().system(), names.identifier().value())));
    } else if (names.url() != null) {
      patient.add(
          "link",
          Node.builder()
              .add("other", Node.builder().add("reference", names.url()))
              .add("type", "seealso"));
    }
    return unaddressed(extras).withContained(Wrappers.RESOURCE.wrap(patient.build()));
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

  /** Holds a name and address that a builder wrote to the subject, and to what FHIR can hold. */
  static void check(LetterRequest letter, Located contained, Place at) {
    if (!ID.equals(contained.id())) {
      return;
    }
    WhoIsWho people = contained.scope().whoIsWho();
    Mention subject = References.mention(letter.subject());
    Node patient = contained.resource();
    boolean isNamed = patient.has("identifier") || patient.has("link");
    if (isNamed
        && !subject.hasBadNhsNumber()
        && !people.identify(contained).is(people.identify(subject, contained.scope(), "Patient"))) {
      at.error(
          Rule.WRONG_PATIENT,
          "must be known to be the subject, since it has the name and address that were given for the patient");
    }
    for (String element : at.isSoundR4() ? List.<String>of() : List.of("name", "address")) {
      if (patient.has(element) && patient.one(element).isEmpty()) {
        BaseRules.emptyElement(at.child(element, 0));
      }
      patient.one(element).forEachValue(text -> Primitive.STRING.check(text, at.child(element, 0)));
    }
  }

  /**
   * Returns the record that a reference leads to, or else those of the one patient that it names.
   */
  private static Stream<Node> records(Ref ref, WhoIsWho people, Scope scope) {
    Mention mention = References.mention(ref);
    Identity patient = people.identify(mention, scope, "Patient");
    Node target = scope.resolve(mention.url());
    List<Node> records = patient.resources().map(Located::resource).toList();
    // A record that another has replaced may have an address that the patient has left.
    Predicate<Node> stands = record -> records.size() < 2 || !new PartyView(record).isRetired();
    if (target != null && !patient.isConflict() && stands.test(target)) {
      return Stream.of(target);
    }
    return patient.isSure() ? records.stream().filter(stands) : Stream.empty();
  }

  /** Linked records may disagree, and then nothing shows which is right. */
  private static <T> Optional<T> agreed(Stream<Optional<T>> answers) {
    List<T> distinct = answers.flatMap(Optional::stream).distinct().toList();
    return distinct.size() == 1 ? Optional.of(distinct.get(0)) : Optional.empty();
  }

  private static PostalAddress read(Node address) {
    List<String> lines = PartyView.texts(address, "line");
    // Without lines, only the text has the street, and it may have the other parts too.
    String text = lines.isEmpty() ? requireNonNullElse(address.text("text"), "") : "";
    Function<String, Optional<String>> part =
        name ->
            Optional.ofNullable(address.text(name))
                .filter(
                    value ->
                        text.lines()
                            .flatMap(line -> Stream.of(line.split(",", -1)))
                            .map(String::strip)
                            .noneMatch(value::equalsIgnoreCase));
    return new PostalAddress(
        lines.isEmpty() ? text.lines().toList() : lines,
        part.apply("city"),
        part.apply("district"),
        part.apply("state"),
        part.apply("postalCode"),
        part.apply("country"));
  }
}
