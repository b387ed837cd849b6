package org.patientcomms.fhir.internal.checks;

import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.patientcomms.internal.identity.Link;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;

/** The invariants of a Bundle, under their published ids. */
final class BundleRules {

  private static final Set<String> WITH_REQUESTS = Set.of("batch", "transaction", "history");
  private static final Set<String> WITH_RESPONSES =
      Set.of("batch-response", "transaction-response", "history");
  private static final Set<String> WITH_NEITHER =
      Set.of("document", "message", "searchset", "collection", "subscription-notification");

  private BundleRules() {}

  static void check(Node bundle, Place at) {
    String type = requireNonNullElse(bundle.text("type"), "");
    // A faulty type has its own problem, and says nothing of what the entries need.
    boolean typed =
        WITH_REQUESTS.contains(type)
            || WITH_RESPONSES.contains(type)
            || WITH_NEITHER.contains(type);
    if (typed && bundle.has("total") && !type.equals("searchset") && !type.equals("history")) {
      at.child("total").error(Rule.BDL_1, "is only for a searchset or a history");
    }
    Set<String> addresses = new HashSet<>();
    List<Node> entries = bundle.all("entry");
    for (int i = 0; i < entries.size(); i++) {
      Node entry = entries.get(i);
      Place place = at.child("entry", i);
      if (!entry.has("resource") && !entry.has("request") && !entry.has("response")) {
        if (!entry.without("id").isEmpty()) {
          place.error(Rule.BDL_5, "must have a resource, a request or a response");
        }
      } else if (typed) {
        checkParts(entry, type, place);
      }
      String fullUrl = entry.text("fullUrl");
      String version = MetaView.of(entry.one("resource")).versionId();
      if (fullUrl != null
          && !addresses.add(version == null ? fullUrl : fullUrl + " " + version)
          && !type.equals("history")) {
        place
            .child("fullUrl")
            .error(
                Rule.BDL_7,
                "must differ from that of every other entry, unless meta.versionId does");
      }
      if (fullUrl != null && fullUrl.contains(Link.HISTORY)) {
        place.child("fullUrl").error(Rule.BDL_8, "must not name a version");
      }
    }
  }

  private static void checkParts(Node entry, String type, Place at) {
    if (entry.has("search") && !type.equals("searchset")) {
      at.child("search").error(Rule.BDL_2, "is only for a searchset");
    }
    if (entry.has("request") != WITH_REQUESTS.contains(type)) {
      at.child("request")
          .error(
              Rule.BDL_3,
              "is required in a batch, a transaction or a history, and allowed nowhere else");
    }
    if (entry.has("response") != WITH_RESPONSES.contains(type)) {
      at.child("response")
          .error(
              Rule.BDL_4,
              "is required in a batch-response, a transaction-response or a history, and allowed nowhere else");
    }
  }
}
