package org.patientcomms.letter;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.datatypes.RequestDetails;
import org.patientcomms.internal.records.Copy;
import org.patientcomms.letter.internal.GivenAddress;

/**
 * The letter that a submission's builder last made, which keeps a builder that is used again from
 * passing one patient's parts to the next. Not thread-safe.
 */
final class LastLetter {

  /** How many of each part a builder has. It can only gain them. */
  record Counts(int pdfs, int context, int referTo, int changes) {
    static final Counts NONE = new Counts(0, 0, 0, 0);
  }

  private @Nullable Counts forAll;
  private Counts counts = Counts.NONE;
  private @Nullable GivenAddress address;
  private @Nullable LetterSubmission letter;

  /** Notes what was given before any patient, which may be a leaflet for all. */
  void beforeAPatient(Counts given) {
    forAll = forAll == null ? given : forAll;
  }

  /**
   * Takes the next letter, with what its builder holds.
   *
   * @throws InvalidRecordException if it is for another patient, and has parts of the last
   */
  @SuppressWarnings("ReferenceEquality") // An equal address may have been given again.
  void replaceWith(LetterSubmission next, Counts given, @Nullable GivenAddress nextAddress) {
    if (letter != null && !patientOf(letter).equals(patientOf(next))) {
      Counts shared = requireNonNullElse(forAll, Counts.NONE);
      Map<String, Boolean> isLeftOver =
          Map.of(
              "pdf", counts.pdfs > 0 && given.pdfs > shared.pdfs,
              "context", counts.context > 0 && given.context > shared.context,
              "referTo", counts.referTo > 0 && given.referTo > shared.referTo,
              "recipient", address != null && address == nextAddress,
              // A later change may have replaced all that an earlier one set.
              "request",
                  counts.changes > 0
                      && given.changes > shared.changes
                      && !Collections.disjoint(personalIn(letter), personalIn(next)));
      Copy.requireNoneLeftOver(
          isLeftOver.keySet().stream().filter(isLeftOver::get).sorted().toList());
    }
    letter = next;
    counts = given;
    address = nextAddress;
  }

  private static Object patientOf(LetterSubmission letter) {
    return letter
        .nhsNumber()
        .<Object>map(number -> number)
        .orElseGet(() -> Optional.ofNullable(letter.request().subject()));
  }

  private static List<?> personalIn(LetterSubmission letter) {
    LetterRequest request = letter.request();
    RequestDetails details = requireNonNullElse(request.details(), RequestDetails.none());
    return Stream.<List<?>>of(
            request.id().stream().toList(),
            request.identifier(),
            request.about(),
            request.payload(),
            request.recipient(),
            details.basedOn(),
            details.encounter().stream().toList(),
            details.reasonReference(),
            details.note())
        .flatMap(List::stream)
        .filter(part -> !part.equals(GivenAddress.LINK))
        .toList();
  }
}
