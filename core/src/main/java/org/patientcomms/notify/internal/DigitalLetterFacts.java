package org.patientcomms.notify.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.patientcomms.notify.LetterAcknowledgement;
import org.patientcomms.notify.MessageHistory.Outcome;
import org.patientcomms.notify.ReportRow;
import org.patientcomms.tracking.MessageNews;
import org.patientcomms.tracking.internal.contract.CallbackCodes;

/** What became of a Digital Letter, by its acknowledgements and the rows of every day's report. */
final class DigitalLetterFacts {
  private static final String DUPLICATE = "DL_CLIV_004";

  /** At one time, the later of these wins. */
  private static final List<String> IN_PRINT = List.of("Rejected", "Dispatched", "Failed");

  private DigitalLetterFacts() {}

  /**
   * A letter that is unread or has failed in the app goes on to print, so neither settles anything.
   */
  static Optional<Fate> fateOf(List<MessageNews> news) {
    List<ReportRow> rows = Fate.only(ReportRow.class, news).filter(NewsForms::isKnown).toList();
    if (rows.stream().anyMatch(row -> row.status().equals("Read"))) {
      return Optional.of(Fate.deliveredBy("nhsapp"));
    }
    return Fate.last(rows.stream().filter(row -> row.status().equals("Returned")))
        .map(row -> Fate.ofLetter(Outcome.RETURNED, row.reasonCode()))
        .or(() -> inPrint(rows))
        .or(() -> refusal(news).filter(unused -> rows.isEmpty()));
  }

  private static Optional<Fate> inPrint(List<ReportRow> rows) {
    return rows.stream()
        .filter(row -> row.communicationType().equals(NewsForms.PRINT))
        .max(
            Comparator.comparing(ReportRow::time)
                .thenComparing(row -> IN_PRINT.indexOf(row.status()))
                .thenComparing(row -> row.reasonCode().isPresent()))
        .map(
            row ->
                row.status().equals("Dispatched")
                    ? Fate.deliveredBy(CallbackCodes.LETTER)
                    : Fate.ofLetter(Outcome.FAILED, row.reasonCode()));
  }

  /** A MESH id begins with its time, so the greatest is the last try. */
  private static Optional<Fate> refusal(List<MessageNews> news) {
    List<LetterAcknowledgement> tries = Fate.only(LetterAcknowledgement.class, news).toList();
    return tries.stream()
        .filter(each -> !each.failureCode().equals(Optional.of(DUPLICATE)))
        .max(Comparator.comparing(LetterAcknowledgement::meshMessageId))
        .filter(unused -> tries.stream().noneMatch(LetterAcknowledgement::isAccepted))
        .map(last -> new Fate(Outcome.FAILED, Optional.empty(), last.failureCode()));
  }
}
