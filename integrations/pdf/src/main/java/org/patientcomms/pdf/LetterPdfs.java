package org.patientcomms.pdf;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.patientcomms.Problem;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.LetterDocument;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.internal.LetterFacts;
import org.patientcomms.letter.internal.SubmissionView;

/**
 * Checks that a letter's PDF is whole, and shows nobody's NHS number but its patient's.
 *
 * <p>Do not send a letter that has an {@linkplain Problem#isError error}. Having none does not mean
 * that it is printable or that NHS Notify will accept it: names, addresses, margins and pictures
 * are not looked at. A scan has no text, and gets the warning {@code patient-unconfirmed}.
 *
 * <p>A fault in a PDF is a problem, never an exception. A problem names the page, and holds nothing
 * from the file. PDFBox's own log can quote a page, so turn off the loggers {@code
 * org.apache.pdfbox} and {@code org.apache.fontbox}. Thread-safe.
 */
public final class LetterPdfs {

  private LetterPdfs() {}

  /**
   * Returns the problems of one PDF, whose paths are empty. The bytes are not changed or kept.
   *
   * @param alsoAllowed other numbers that the letter may show, such as a baby's beside its mother's
   */
  public static List<Problem> check(byte[] pdf, NhsNumber patient, NhsNumber... alsoAllowed) {
    return new PdfCheck("", "the PDF")
        .run(pdf, new Owner(Optional.of(patient), List.of(alsoAllowed)));
  }

  /**
   * Returns the problems of a Digital Letter's PDF, located at its attachment.
   *
   * @param alsoAllowed other numbers that the letter may show
   */
  public static List<Problem> check(DigitalLetter letter, NhsNumber... alsoAllowed) {
    return new PdfCheck("DocumentReference.content[0].attachment.data", "the PDF")
        .run(letter.pdf(), new Owner(Optional.of(letter.nhsNumber()), List.of(alsoAllowed)));
  }

  /**
   * Returns the problems of every document that a submission prints, each located at its Binary.
   *
   * <p>The patient's own old numbers in the submission are allowed. If it gives no {@linkplain
   * LetterSubmission#nhsNumber NHS number}, each document gets {@code patient-unconfirmed}, and it
   * is still an error for them to label two people's numbers.
   *
   * @param alsoAllowed other numbers that the documents may show
   */
  public static List<Problem> check(LetterSubmission submission, NhsNumber... alsoAllowed) {
    SubmissionView view = new SubmissionView(submission);
    LetterFacts facts = view.factsAt(Instant.now());
    List<NhsNumber> allowed = new ArrayList<>(List.of(alsoAllowed));
    allowed.addAll(facts.ownOldNhsNumbers());
    Owner owner = new Owner(facts.nhsNumber(), allowed);

    List<LetterDocument> documents = view.documents();
    List<Integer> entries = view.entriesOfBinaries();
    List<Problem> problems = new ArrayList<>();
    for (int i = 0; i < documents.size(); i++) {
      String path = "Bundle.entry[" + entries.get(i) + "].resource.data";
      String name = documents.size() == 1 ? "the PDF" : "PDF " + (i + 1);
      problems.addAll(new PdfCheck(path, name).run(documents.get(i).pdf().toByteArray(), owner));
    }
    return List.copyOf(problems);
  }
}
