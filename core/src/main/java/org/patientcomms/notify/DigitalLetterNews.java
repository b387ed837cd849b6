package org.patientcomms.notify;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.patientcomms.Result;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.notify.internal.NewsForms;
import org.patientcomms.notify.internal.ReportReader;

/**
 * Reads the two kinds of MESH message in which Notify says what became of Digital Letters. Bad
 * input gives problems, never an exception. Thread-safe.
 */
public final class DigitalLetterNews {
  private DigitalLetterNews() {}

  /**
   * Reads the body of an acknowledgement, of the workflow {@code NHS_NOTIFY_FHIR_ACK}. If your
   * sender id has an underscore, give it to {@link #readAcknowledgement(byte[], String)} instead.
   */
  public static Result<LetterAcknowledgement> readAcknowledgement(byte[] body) {
    return NewsForms.ACKNOWLEDGEMENT.read(body);
  }

  /** Does the same, given your sender id at Notify. One for another sender is refused. */
  public static Result<LetterAcknowledgement> readAcknowledgement(byte[] body, String senderId) {
    String start = requireNonNull(senderId, "senderId") + "_";
    return readAcknowledgement(body)
        .flatMap(
            read ->
                ProblemLog.collect(
                    log -> {
                      String requestId =
                          read.requestId()
                              .map(id -> id.equals(senderId) || id.isEmpty() ? start : id)
                              .orElse(start);
                      if (!requestId.startsWith(start)) {
                        log.root()
                            .child("requestId")
                            .error(
                                Rule.AGREEMENT,
                                "must begin with the sender's id and an underscore");
                        return null;
                      }
                      String localId =
                          requestId.equals(start)
                              ? read.meshMessageId()
                              : requestId.substring(start.length());
                      return localId.equals(read.messageReference())
                          ? read
                          : read.withLocalId(localId);
                    }));
  }

  /**
   * Returns the rows of a daily report, of the workflow {@code
   * NHS_NOTIFY_DIGITAL_LETTERS_DAILY_REPORT}, as they are asked for. A bad row is one result with
   * its errors, at a path such as {@code line[4].Time}, and the rest are still read.
   *
   * <p>A report that a spreadsheet has saved again is read too, unless its times or references were
   * altered. A row may have 1 MiB. Closing the stream that is returned closes yours. Using it
   * throws {@link UncheckedIOException} if yours fails.
   */
  public static Stream<Result<ReportRow>> readReport(InputStream csv) {
    ReportReader reader = new ReportReader(csv);
    return Stream.generate(reader::next).takeWhile(Objects::nonNull).onClose(reader::close);
  }
}
