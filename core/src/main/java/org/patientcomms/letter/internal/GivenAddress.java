package org.patientcomms.letter.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.BaseRules;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.References;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.PostalAddress;

/**
 * The name and address that a builder was given for the patient. They go in a Patient that the
 * request contains, so that no server changes them.
 *
 * @param whose the patient that they were given for, or null for whoever is made the subject
 */
public record GivenAddress(String name, PostalAddress address, @Nullable Ref whose) {
  /** This is in stored data, and may never change. */
  private static final String ID = "postal-recipient";

  public static final Ref LINK = Ref.of("#" + ID);

  /** Returns a request's extras with these, in place of any before. */
  public Extras addTo(LetterRequest letter) {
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
    ReferenceView names = References.in(Located.NONE, whose == null ? letter.subject() : whose);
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
    return removeFrom(letter.extras()).withContained(Wrappers.RESOURCE.wrap(patient.build()));
  }

  private static Extras removeFrom(Extras extras) {
    Node node = Wrappers.EXTRAS.unwrap(extras);
    return Wrappers.EXTRAS.wrap(
        node.with(
            "contained",
            node.all("contained").stream().filter(each -> !ID.equals(each.id())).toList()));
  }

  /** Holds a name and address that a builder wrote to the subject, and to what FHIR can hold. */
  static void check(Located contained, Place at) {
    if (!ID.equals(contained.id())) {
      return;
    }
    WhoIsWho people = contained.whoIsWho(at.now());
    ReferenceView subject = contained.outermost().reference("subject");
    Node patient = contained.resource();
    boolean isNamed = patient.has("identifier") || patient.has("link");
    if (isNamed
        && !subject.hasBadNhsNumber()
        && !people.identify(contained).is(people.patient(subject))) {
      at.error(
          Rule.WRONG_PATIENT,
          "has a name and address that were given for another patient than the subject. Name the patient first, and then their address");
    }
    for (String element : at.isSoundR4() ? List.<String>of() : List.of("name", "address")) {
      if (patient.has(element) && patient.one(element).isEmpty()) {
        BaseRules.emptyElement(at.child(element, 0));
      }
      patient.one(element).forEachValue(text -> Primitive.STRING.check(text, at.child(element, 0)));
    }
  }

  @Override
  public String toString() {
    return "GivenAddress[hidden]";
  }
}
