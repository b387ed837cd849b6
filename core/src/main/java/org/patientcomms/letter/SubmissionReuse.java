package org.patientcomms.letter;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.internal.identity.Link;
import org.patientcomms.internal.identity.ResourceTypes;
import org.patientcomms.internal.records.Reuse;

/** Does for a submission's builder what {@link Reuse} does for the others. Not thread-safe. */
final class SubmissionReuse {

  /** How many of each part a builder has. It can only gain them. */
  private record Counts(int pdfs, int context, int referTo, int changes) {
    static final Counts NONE = new Counts(0, 0, 0, 0);

    static Counts of(LetterSubmission.Builder given) {
      return new Counts(
          given.pdfs.size(), given.context.size(), given.referTo.size(), given.changes.size());
    }
  }

  private boolean hasHadAPatient;
  private boolean isUnbuilt;
  private Counts forAll = Counts.NONE;
  private Counts built = Counts.NONE;
  private Counts abandoned = Counts.NONE;
  private boolean hasBuilt;

  /** The last letter, or null if its patient may have been anyone. */
  private @Nullable LetterSubmission last;

  /** Takes a builder just before it is given a patient, or null for one. */
  void naming(LetterSubmission.Builder given, Optional<NhsNumber> patient) {
    if (!hasHadAPatient) {
      forAll = given.base == null ? Counts.of(given) : Counts.NONE;
    } else if (!given.patient.equals(patient)) {
      abandoned = Counts.of(given);
      // Once it has built, it is in a loop, and a patient who is left unbuilt was given up.
      if (isUnbuilt && hasBuilt) {
        built = abandoned;
        last = null;
      }
    }
    hasHadAPatient = true;
    isUnbuilt = true;
  }

  /**
   * Takes a builder and its next letter.
   *
   * @param requests what the request was before each of the builder's changes, and after the last
   * @throws InvalidRecordException if the letter has parts of an earlier patient's
   */
  void building(
      LetterSubmission.Builder given, LetterSubmission next, List<LetterRequest> requests) {
    Counts now = Counts.of(given);

    Set<String> parts = new TreeSet<>();
    // With nothing built, the patient may just have been corrected, unless both were given PDFs.
    if (abandoned.pdfs > 0 && now.pdfs > abandoned.pdfs) {
      parts.add("pdf");
    }
    if (hasBuilt
        && !given.lacksPatient
        && (last == null || !patientOf(last).equals(patientOf(next)))) {
      if (built.pdfs > 0 && now.pdfs > forAll.pdfs) {
        parts.add("pdf");
      }
      if (hasPersonal(
          given.context.stream().map(part -> part.resource().resourceType()),
          built.context,
          now.context > forAll.context)) {
        parts.add("context");
      }
      if (hasPersonal(
          given.referTo.stream().map(Link::typeOf), built.referTo, now.referTo > forAll.referTo)) {
        parts.add("referTo");
      }
      if (parts.isEmpty()
          && LetterRequest.Builder.hasLeftOvers(
              requests.get(forAll.changes),
              requests.get(built.changes),
              requests.get(now.changes))) {
        parts.add("request");
      }
    }
    Reuse.refuse(parts);
    if (hasHadAPatient || given.base != null) {
      built = now;
      isUnbuilt = false;
      hasBuilt = true;
      last = given.lacksPatient ? null : next;
    }
  }

  /** Only a place, a clinician or the like can be for all. */
  private static boolean hasPersonal(
      Stream<@Nullable String> types, int earlier, boolean hasGrown) {
    return earlier > 0
        && (hasGrown || !types.limit(earlier).allMatch(ResourceTypes::isOfDirectory));
  }

  private static Object patientOf(LetterSubmission letter) {
    return letter
        .nhsNumber()
        .<Object>map(number -> number)
        .orElseGet(() -> Optional.ofNullable(letter.request().subject()));
  }
}
