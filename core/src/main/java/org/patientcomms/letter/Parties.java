package org.patientcomms.letter;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.Place;
import org.patientcomms.internal.Rule;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.rules.TextValidators;
import org.patientcomms.internal.tree.Node;

/** Who a letter is about and from, as its references and their targets say. */
final class Parties {

  private Parties() {}

  static Optional<NhsNumber> nhsNumber(Ref subject, Scope scope) {
    return values(subject, scope, NhsNumber.SYSTEM)
        .filter(TextValidators::isNhsNumber)
        .findFirst()
        .map(NhsNumber::new);
  }

  static Optional<OdsCode> odsCode(Ref sender, Scope scope) {
    return values(sender, scope, OdsCode.SYSTEM)
        .filter(TextValidators::isOdsCode)
        .findFirst()
        .map(OdsCode::new);
  }

  /** Returns the NHS numbers of a Patient, sound or not, for comparing with another. */
  static Set<String> nhsNumbers(Node patient) {
    return values(patient, NhsNumber.SYSTEM)
        .map(NhsNumber::withoutSeparators)
        .collect(Collectors.toSet());
  }

  /** Reports a reference whose own NHS number is not that of the Patient that it points at. */
  static void checkSamePatient(Ref subject, @Nullable Node target, Place at) {
    if (target == null || !target.is("Patient")) {
      return;
    }
    Set<String> known = nhsNumbers(target);
    // A number that is itself faulty has its own problem.
    Optional<String> claimed =
        subject.identifierIn(NhsNumber.SYSTEM).filter(TextValidators::isNhsNumber);
    if (claimed.isPresent() && !known.isEmpty() && !known.contains(claimed.get())) {
      at.error(
          Rule.WRONG_PATIENT, "must have the same NHS number as the Patient that it refers to");
    }
  }

  /** Warns of an odd NHS number on a Patient, or an odd ODS code on an Organization. */
  static void checkIdentifiers(Node resource, Place at) {
    List<Node> identifiers = resource.all("identifier");
    for (int i = 0; i < identifiers.size(); i++) {
      String system = identifiers.get(i).text("system");
      String value = identifiers.get(i).text("value");
      Place place = at.child("identifier", i).child("value");
      if (value != null && OdsCode.SYSTEM.equals(system)) {
        checkOdsCode(value, place);
      } else if (value != null
          && NhsNumber.SYSTEM.equals(system)
          && !TextValidators.isNhsNumber(value)) {
        place.warn(Rule.NHS_NUMBER, NhsNumber.WANTED.replaceFirst("must", "should"));
      }
    }
  }

  static void checkOdsCode(String value, Place at) {
    if (!TextValidators.isOdsCode(value)) {
      at.warn(Rule.ODS_CODE, "should be an ODS code of " + OdsCode.FORM);
    }
  }

  private static Stream<String> values(Ref ref, Scope scope, String system) {
    Node target = requireNonNullElse(scope.resolve(ref.reference().orElse(null)), Node.EMPTY);
    return Stream.concat(ref.identifierIn(system).stream(), values(target, system));
  }

  /** Gives the identifiers in use before those that are marked as old. */
  private static Stream<String> values(Node resource, String system) {
    return resource.all("identifier").stream()
        .filter(identifier -> system.equals(identifier.text("system")))
        .sorted(Comparator.comparing(identifier -> "old".equals(identifier.text("use"))))
        .flatMap(identifier -> Stream.ofNullable(identifier.text("value")));
  }
}
