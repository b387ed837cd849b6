package org.patientcomms.letter;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.NhsNumberFormat;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.Token;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.References;
import org.patientcomms.letter.internal.TextValidators;

/** Who a letter is about and from, as its references and their targets say. */
final class Parties {

  private Parties() {}

  static Optional<NhsNumber> nhsNumber(Ref subject, Scope scope) {
    Mention mention = References.mention(subject);
    Identity patient = scope.whoIsWho().identify(mention, scope, "Patient");
    Set<String> current = new HashSet<>();
    Set<String> ended = new HashSet<>();
    patient
        .resources()
        .forEach(
            record -> {
              Map<Boolean, Set<String>> byCurrency =
                  record.identifiers().stream()
                      .filter(token -> token.isNhsNumber() && !token.isBadNhsNumber())
                      .collect(
                          Collectors.partitioningBy(
                              Token::isCurrent,
                              Collectors.mapping(Token::value, Collectors.toSet())));
              Set<String> inUse = byCurrency.getOrDefault(true, Set.of());
              current.addAll(inUse);
              byCurrency.getOrDefault(false, Set.of()).stream()
                  .filter(number -> !inUse.contains(number))
                  .forEach(ended::add);
            });
    if (patient.isSure()) {
      // A merged record may still show as current what its successor has marked as old.
      current.removeAll(ended);
    } else {
      // What a stranger once had may be the subject's now.
      ended.removeAll(current);
    }
    Stream<String> numbers =
        patient.isSure() && current.size() == 1
            ? current.stream()
            : values(mention.identifiers(), NhsNumber.SYSTEM)
                .filter(
                    own ->
                        NhsNumberFormat.isSound(own)
                            && !ended.contains(own)
                            && !patient.isConflict());
    return numbers.findFirst().map(NhsNumber::new);
  }

  static Optional<OdsCode> odsCode(Ref sender, Scope scope) {
    Mention mention = References.mention(sender);
    Located target = scope.follow(mention.url());
    return Stream.concat(
            values(mention.identifiers(), OdsCode.SYSTEM),
            values(target == null ? List.of() : target.identifiers(), OdsCode.SYSTEM))
        .filter(TextValidators::isOdsCode)
        .findFirst()
        .map(OdsCode::new);
  }

  /** Refuses a bad NHS number on a subject or a recipient. */
  static void checkNhsNumber(Ref party, Place at) {
    Mention mention = References.mention(party);
    if (!mention.hasBadNhsNumber()) {
      return;
    }
    if (mention.identifier() != null && mention.identifier().isBadNhsNumber()) {
      at.child("identifier").child("value").error(Rule.NHS_NUMBER, NhsNumber.WANTED);
    }
    if (mention.searched().stream().anyMatch(Token::isBadNhsNumber)) {
      at.child("reference").error(Rule.NHS_NUMBER, "has an NHS number that " + NhsNumber.WANTED);
    }
  }

  /** Warns of an odd NHS number on a Patient, or an odd ODS code on an Organization. */
  static void checkIdentifiers(Located resource, Place at) {
    resource.forEachIdentifier(
        (token, i) -> {
          if (token.system().equals(OdsCode.SYSTEM)) {
            checkOdsCode(token.value(), at.child("identifier", i).child("value"));
          } else if (token.isBadNhsNumber()) {
            at.child("identifier", i)
                .child("value")
                .warn(Rule.NHS_NUMBER, NhsNumber.WANTED.replaceFirst("must", "should"));
          }
        });
  }

  static void checkOdsCode(String value, Place at) {
    if (!TextValidators.isOdsCode(value)) {
      at.warn(Rule.ODS_CODE, "should be an ODS code of " + OdsCode.FORM);
    }
  }

  /** Gives the identifiers in use before those that are not. */
  private static Stream<String> values(List<Token> identifiers, String system) {
    return identifiers.stream()
        .filter(token -> token.system().equals(system))
        .sorted(Comparator.comparing(token -> !token.isCurrent()))
        .map(Token::value);
  }
}
