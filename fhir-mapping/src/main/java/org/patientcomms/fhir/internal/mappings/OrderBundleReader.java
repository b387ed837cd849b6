package org.patientcomms.fhir.internal.mappings;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Result;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.PatientRequests;
import org.patientcomms.erequesting.internal.OrderPage;
import org.patientcomms.erequesting.internal.Paging;
import org.patientcomms.erequesting.internal.ParsedEntry;
import org.patientcomms.erequesting.internal.RequestView;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.fhir.internal.documents.Document;
import org.patientcomms.fhir.internal.documents.Source;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.EchoFilter;
import org.patientcomms.internal.problems.LoggedProblem;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;

/** Walks the entries of one Bundle, and reads each patient request on its own merits. */
public final class OrderBundleReader {

  private static final String ENTRY = "entry";
  private static final String RESOURCE = "resource";
  private static final String REQUEST = RequestView.TYPE;

  private final Document document = new Document(Release.R4.definitions());
  private final Map<Integer, PatientCommunicationRequest> found = new TreeMap<>();
  private final BitSet passedOver = new BitSet();
  private boolean hidesRequests;
  private @Nullable OrderPage page;

  private OrderBundleReader() {}

  public static PatientRequests read(Source source) {
    OrderBundleReader reader = new OrderBundleReader();
    Result<OrderPage> whole = reader.document.run(log -> reader.read(source, log));
    return OrderPage.WRAPPER.wrap(
        reader.page != null ? reader.page : OrderPage.unreadable(whole.problems()));
  }

  private @Nullable OrderPage read(Source source, ProblemLog log) {
    Located tree = document.read(source, List.of("Bundle"), true);
    Node bundle = tree.resource();
    ReportsReader reports = new ReportsReader(log);
    Place at = log.nextStage();
    List<Located> scopes = tree.entries();
    List<Node> entries = bundle.all(ENTRY);
    for (Located scope : scopes) {
      List<Node> within = resourcesWithin(scope.resource(), new ArrayList<>());
      readEntry(entries.get(scope.position()), scope, within, scope.place(at));
      reports.readEntry(scope, within);
    }
    String gap = Paging.gapIn(List.of(bundle));
    if (gap != null) {
      at.child(gap)
          .warn(
              Rule.INCOMPLETE,
              "shows that this is one page of several, so there may be more requests; fetch every page");
    }
    if (log.isFull()) {
      return null;
    }
    List<LoggedProblem> relevant =
        log.all().stream().filter(logged -> !isInPassedOver(logged)).toList();
    Map<Integer, List<LoggedProblem>> errors =
        byEntry(relevant.stream().filter(LoggedProblem::isError).toList());
    List<ParsedEntry<PatientCommunicationRequest>> requests = new ArrayList<>();
    found.forEach(
        (i, request) ->
            requests.add(
                ParsedEntry.of(request, scopes.get(i), errors.getOrDefault(i, List.of()), 2)));
    // A fault in the entry around a request is no reason to lose what the request says.
    hidesRequests |= !found.keySet().containsAll(errors.keySet());
    page =
        new OrderPage(
            List.copyOf(requests),
            List.copyOf(EchoFilter.of(relevant, document::pathOf)),
            scopes,
            bundle,
            hidesRequests,
            reports.addTo(relevant, hidesRequests, document::pathOf));
    return page;
  }

  private void readEntry(Node entry, Located scope, List<Node> within, Place at) {
    Node resource = scope.resource();
    boolean isRequest = isPatientRequest(resource, scope);
    if (isRequest) {
      found.put(scope.position(), EditionMapping.patient(null).read(scope, at));
    } else if (resource.resourceType() != null) {
      passedOver.set(scope.position());
    }
    boolean failed =
        showsTrouble(resource, scope)
            || within.stream().anyMatch(inner -> showsTrouble(inner, scope));
    boolean holdsRequests =
        isRequest
            ? scope.resources().stream()
                .anyMatch(
                    inner ->
                        inner.isContained()
                            && inner.is(REQUEST)
                            && new RequestView(inner).mayProhibit())
            : isPartOfASearch(resource)
                || within.stream()
                    .anyMatch(inner -> isPatientRequest(inner, scope) || isPartOfASearch(inner));
    boolean isMissing =
        !entry.has(RESOURCE)
            && (entry.has("response")
                || requireNonNullElse(entry.one("request").text("url"), "").startsWith(REQUEST));
    if (failed || holdsRequests || isMissing) {
      hidesRequests = true;
      at.warn(
          Rule.INCOMPLETE,
          failed
              ? "says that the search had trouble or left elements out, so there may be more to the requests"
              : "is a summary, lacks its resource or holds others, so a patient request may be unread; fetch it whole");
    }
  }

  private static List<Node> resourcesWithin(Node node, List<Node> found) {
    for (int slot = 0; slot < node.size(); slot++) {
      for (Node child : node.children(slot)) {
        if (child.resourceType() != null) {
          found.add(child);
        }
        resourcesWithin(child, found);
      }
    }
    return found;
  }

  private static boolean isPartOfASearch(Node resource) {
    return resource.is("Bundle") && !Paging.isWhole(List.of(resource));
  }

  /** A summary of a request may lack its {@code doNotPerform}. */
  private static boolean showsTrouble(Node resource, Located scope) {
    return resource.is("OperationOutcome")
        ? resource.all("issue").stream()
            .anyMatch(issue -> !"information".equals(issue.text("severity")))
        : isPatientRequest(resource, scope) && MetaView.of(resource).isSubsetted();
  }

  private static boolean isPatientRequest(Node resource, Located scope) {
    return resource.is(REQUEST) && !new RequestView(resource, scope).isOfAnotherKind();
  }

  /** A repeated key may be a second resourceType or category, so it counts wherever it is. */
  private boolean isInPassedOver(LoggedProblem logged) {
    int index = resourceIndex(logged);
    return index >= 0
        && passedOver.get(index)
        && logged.rule() != Rule.INCOMPLETE
        && logged.rule() != Rule.DUPLICATE_KEY;
  }

  static Map<Integer, List<LoggedProblem>> byEntry(List<LoggedProblem> problems) {
    return problems.stream().collect(Collectors.groupingBy(OrderBundleReader::resourceIndex));
  }

  /** Returns the entry in whose resource a finding is, or -1. */
  static int resourceIndex(LoggedProblem logged) {
    List<Place.Step> steps = logged.place().steps();
    return steps.size() > 1
            && steps.get(0).name().equals(ENTRY)
            && steps.get(1).name().equals(RESOURCE)
        ? steps.get(0).index()
        : -1;
  }
}
