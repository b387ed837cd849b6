package org.patientcomms.fhir.internal.mappings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.erequesting.CommunicationTask;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.erequesting.internal.AuCodes;
import org.patientcomms.erequesting.internal.OrderPage;
import org.patientcomms.erequesting.internal.ParsedEntry;
import org.patientcomms.erequesting.internal.RequestView;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.problems.EchoFilter;
import org.patientcomms.internal.problems.LoggedProblem;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;

/**
 * Reads the report requests and the communication Tasks of one Bundle. Their faults are logged
 * apart, so that however many there are, they take nothing from the patient requests.
 */
final class ReportsReader {

  private final ProblemLog bundleLog;
  private final Map<Integer, List<LoggedProblem>> ofBaseR4;
  private final List<ParsedEntry<ReportRequest>> reports = new ArrayList<>();
  private final List<ParsedEntry<CommunicationTask>> tasks = new ArrayList<>();
  private final List<LoggedProblem> problems = new ArrayList<>();

  /**
   * The entries whose problems are given here, in place of any that they had as patient requests.
   */
  private final Set<Integer> claimed = new HashSet<>();

  private boolean hidesReports;

  /** Takes the Bundle's log when it has the faults of base R4 and no others. */
  ReportsReader(ProblemLog bundleLog) {
    this.bundleLog = bundleLog;
    this.ofBaseR4 = OrderBundleReader.byEntry(bundleLog.all());
  }

  void readEntry(Located entry, List<Node> within) {
    Node resource = entry.resource();
    boolean isRead = mayBeForReports(resource, entry);
    if (isRead) {
      readRequest(entry);
    } else if (resource.is("Task")) {
      readTask(entry);
    }
    if ((isRead && MetaView.of(resource).isSubsetted())
        || within.stream().anyMatch(inner -> mayBeForReports(inner, entry))) {
      hidesReports = true;
      warn(
          entry,
          "is a summary or holds other resources, so a request for a copy or urgent results may be unread; fetch it whole");
    }
  }

  /** Takes what the reading of the patient requests has found, and adds to it. */
  OrderPage.Rest addTo(
      List<LoggedProblem> known, boolean hidesRequests, Function<LoggedProblem, String> paths) {
    List<LoggedProblem> all =
        Stream.concat(
                known.stream()
                    .filter(
                        logged ->
                            logged.rule() == Rule.INCOMPLETE
                                || !claimed.contains(OrderBundleReader.resourceIndex(logged))),
                problems.stream())
            .toList();
    return new OrderPage.Rest(
        List.copyOf(reports),
        List.copyOf(tasks),
        List.copyOf(EchoFilter.of(all, paths)),
        hidesRequests || hidesReports);
  }

  private void readRequest(Located entry) {
    RequestView request = new RequestView(entry);
    boolean isMarked = !request.reportKinds().isEmpty();
    ParsedEntry<ReportRequest> found =
        read(entry, EditionMapping.report(null), isMarked && !request.isMarkedAsPatients());
    if (found == null) {
      hidesReports = true;
    } else {
      reports.add(found);
    }
    if (!isMarked && request.isOfAnotherKind()) {
      warn(
          entry,
          "is of no kind that the guide has, and may be meant to ask for a copy or urgent results");
    }
  }

  /**
   * One whose focus shows no type may be an order's Task, and then its faults are not ours to tell.
   */
  private void readTask(Located entry) {
    boolean isDeclared =
        entry.meta().profiles().stream().anyMatch(url -> AuCodes.names(url, AuCodes.TASK_PROFILE));
    ReferenceView focus = entry.reference("focus");
    WhoIsWho who = entry.whoIsWho(bundleLog.root().now());
    if (isDeclared || (!focus.isNameless() && who.mayBe(focus, RequestView.TYPE))) {
      ParsedEntry<CommunicationTask> found =
          read(
              entry,
              Catalogue.of(CommunicationTask.class),
              isDeclared || who.is(focus, RequestView.TYPE));
      if (found != null) {
        tasks.add(found);
      }
    }
  }

  /** Returns null if it has too many faults to be read. */
  private <T> @Nullable ParsedEntry<T> read(
      Located entry, Mapping<T> mapping, boolean reportsFaults) {
    ProblemLog log = bundleLog.apart();
    T value;
    try {
      value = mapping.read(entry, entry.place(log.root()));
    } catch (Unreadable tooMany) {
      value = null;
    }
    List<LoggedProblem> own =
        Stream.concat(
                ofBaseR4.getOrDefault(entry.position(), List.of()).stream(), log.all().stream())
            .toList();
    if (reportsFaults) {
      claimed.add(entry.position());
      problems.addAll(own);
    }
    return value == null
        ? null
        : ParsedEntry.of(value, entry, own.stream().filter(LoggedProblem::isError).toList(), 2);
  }

  private static boolean mayBeForReports(Node resource, Located entry) {
    return resource.is(RequestView.TYPE) && new RequestView(resource, entry).mayBeForReports();
  }

  private void warn(Located entry, String message) {
    ProblemLog log = bundleLog.apart();
    entry.place(log.root()).warn(Rule.INCOMPLETE, message);
    problems.addAll(log.all());
  }
}
