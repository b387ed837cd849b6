package org.patientcomms.fhir.internal.mappings;

import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Result;
import org.patientcomms.erequesting.PatientCommunicationRequest;
import org.patientcomms.erequesting.PatientRequests;
import org.patientcomms.fhir.internal.Document;
import org.patientcomms.fhir.internal.Source;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.internal.AuCodes;
import org.patientcomms.internal.Finding;
import org.patientcomms.internal.Findings;
import org.patientcomms.internal.OrderPage;
import org.patientcomms.internal.Paging;
import org.patientcomms.internal.Place;
import org.patientcomms.internal.Report;
import org.patientcomms.internal.Rule;
import org.patientcomms.internal.identity.BundleIndex;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.rules.Checks;
import org.patientcomms.internal.tree.Node;

/** Reads the patient requests of one Bundle, each on its own merits. */
public final class OrderBundleReader {

  private static final String ENTRY = "entry";
  private static final String RESOURCE = "resource";
  private static final String REQUEST = "CommunicationRequest";

  private final Document document = new Document(Release.R4.definitions());
  private final Map<Integer, OrderPage.Found> found = new TreeMap<>();
  private final BitSet passedOver = new BitSet();
  private boolean hidesRequests;
  private @Nullable OrderPage page;

  private OrderBundleReader() {}

  public static PatientRequests read(Source source) {
    OrderBundleReader reader = new OrderBundleReader();
    Result<OrderPage> whole = reader.document.run(findings -> reader.read(source, findings));
    return OrderPage.WRAPPER.wrap(
        reader.page != null
            ? reader.page
            : new OrderPage(List.of(), whole.problems(), Scope.NONE, Node.EMPTY, true));
  }

  private @Nullable OrderPage read(Source source, Findings findings) {
    Node bundle = document.read(source, List.of("Bundle"), true);
    Place at = findings.nextStage();
    BundleIndex index = new BundleIndex(bundle);
    List<Node> entries = bundle.all(ENTRY);
    for (int i = 0; i < entries.size(); i++) {
      readEntry(entries.get(i), i, index, at.child(ENTRY, i).child(RESOURCE));
    }
    if (!Paging.isWhole(List.of(bundle))) {
      at.child("link")
          .warn(
              Rule.INCOMPLETE,
              "shows that this is one page of several, so there may be more requests");
    }
    List<Finding> relevant =
        findings.all().stream().filter(finding -> !isInPassedOver(finding)).toList();
    for (Finding finding : relevant) {
      if (finding.isError()) {
        hidesRequests = true;
        // A fault in the entry around a request is no reason to lose what the request says.
        found.remove(resourceIndex(finding));
      }
    }
    if (findings.isFull()) {
      return null;
    }
    page =
        new OrderPage(
            List.copyOf(found.values()),
            List.copyOf(Report.of(relevant, document::pathOf)),
            index.scopeOf(Node.EMPTY),
            bundle,
            hidesRequests);
    return page;
  }

  private void readEntry(Node entry, int i, BundleIndex index, Place at) {
    Node resource = entry.one(RESOURCE);
    if (isPatientRequest(resource)) {
      PatientCommunicationRequest request = new PatientRequestMapping(null).read(resource, at);
      Scope scope = index.scopeOf(entry);
      Checks.applyInBundle(request, scope, at);
      found.put(i, new OrderPage.Found(request, scope));
    } else if (resource.resourceType() != null) {
      passedOver.set(i);
    }
    boolean failed = resource.anyMatch(OrderBundleReader::showsTrouble);
    boolean holdsRequests =
        !isPatientRequest(resource)
            && resource.anyMatch(
                inner ->
                    isPatientRequest(inner)
                        || (inner.is("Bundle") && !Paging.isWhole(List.of(inner))));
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
              : "may stand for or hold patient requests that are not read");
    }
  }

  /** A summary of a request may lack its {@code doNotPerform}. */
  private static boolean showsTrouble(Node resource) {
    return resource.is("OperationOutcome")
        ? resource.all("issue").stream()
            .anyMatch(issue -> !"information".equals(issue.text("severity")))
        : isPatientRequest(resource)
            && resource.one("meta").all("tag").stream()
                .anyMatch(tag -> "SUBSETTED".equals(tag.text("code")));
  }

  private static boolean isPatientRequest(Node resource) {
    return resource.is(REQUEST) && !AuCodes.isForClinician(resource);
  }

  /** A repeated key may be a second resourceType or category, so it counts wherever it is. */
  private boolean isInPassedOver(Finding finding) {
    int index = resourceIndex(finding);
    return index >= 0
        && passedOver.get(index)
        && finding.rule() != Rule.INCOMPLETE
        && finding.rule() != Rule.DUPLICATE_KEY;
  }

  /** Returns the entry in whose resource a finding is, or -1. */
  private static int resourceIndex(Finding finding) {
    List<Place.Step> steps = finding.place().steps();
    return steps.size() > 1
            && steps.get(0).name().equals(ENTRY)
            && steps.get(1).name().equals(RESOURCE)
        ? steps.get(0).index()
        : -1;
  }
}
