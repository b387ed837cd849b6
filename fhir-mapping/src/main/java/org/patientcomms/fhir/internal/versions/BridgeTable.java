package org.patientcomms.fhir.internal.versions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.patientcomms.fhir.internal.versions.Bridge.route;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.FhirExtension;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.Node;

/** The elements whose counterparts have another name or shape. All others keep their names. */
final class BridgeTable {

  private static final String REQUEST = "CommunicationRequest";
  private static final String SERVICE = "HealthcareService";

  static final List<String> RESOURCES = List.of(REQUEST, SERVICE);

  private static final String STATUS = "status";
  private static final String PRIORITY = "priority";

  private static final String DSTU2_PRIORITIES = "http://hl7.org/fhir/diagnostic-order-priority";
  private static final Set<String> PRIORITY_SYSTEMS =
      Set.of(DSTU2_PRIORITIES, "http://hl7.org/fhir/request-priority", "");

  /** Stands in for a string that R4 requires and R5 does not. */
  private static final Node ABSENT =
      Wrappers.EXTRAS.unwrap(Extras.of(FhirExtension.dataAbsent("unknown")));

  private static final Map<String, List<Bridge>> R5 =
      Map.of(
          REQUEST,
          List.of(
              Intents.BRIDGE,
              Bridge.of(route("sender", "informationProvider")),
              Bridge.of(
                  route("reasonCode", "reason.concept"),
                  route("reasonReference", "reason.reference"))),
          REQUEST + ".payload",
          List.of(
              Bridge.of(route("contentString", "contentCodeableConcept.text"))
                  .around(UnaryOperator.identity(), BridgeTable::withWordsForCode)),
          SERVICE,
          List.of(
              Bridge.of(route("telecom", "contact.telecom")),
              Bridge.of(
                      route("availableTime", "availability.availableTime"),
                      route("notAvailable", "availability.notAvailableTime"))
                  .around(
                      r4 -> closures(r4, BridgeTable::withoutStandIn),
                      (r5, r4) -> closures(r4, BridgeTable::withStandIn))));

  private static final Map<String, List<Bridge>> DSTU2 =
      Map.of(
          "ContactPoint",
          List.of(
              Bridge.of(route("system", "system"))
                  .around(BridgeTable::withDstu2System, (dstu2, r4) -> r4)),
          REQUEST,
          List.of(
              new Bridge(List.of(STATUS), List.of(STATUS), BridgeTable::status),
              new Bridge(List.of(PRIORITY), List.of(PRIORITY), BridgeTable::priority),
              Bridge.of(
                  route("occurrenceDateTime", "scheduledDateTime"),
                  route("occurrencePeriod", "scheduledPeriod")),
              Bridge.of(route("authoredOn", "requestedOn")),
              Bridge.of(route("reasonCode", "reason"))),
          SERVICE,
          List.of(
              Bridge.of(route("name", "serviceName")),
              Bridge.of(route("category", "serviceCategory")),
              Bridge.of(
                  route("type", "serviceType.type"), route("specialty", "serviceType.specialty")),
              Bridge.of(
                      route("eligibility.code", "eligibility"),
                      new Bridge.Route("eligibility.comment", "eligibilityNote", true))
                  // One condition's comment must not be joined to another's code.
                  .around(r4 -> r4.with("eligibility", r4.one("eligibility")), (dstu2, r4) -> r4),
              Bridge.of(route("program.text", "programName"))));

  private BridgeTable() {}

  /** Returns the bridges of the type that has this path in R4. */
  static List<Bridge> of(Release other, String r4Path) {
    return (other == Release.R5 ? R5 : DSTU2).getOrDefault(r4Path, List.of());
  }

  /**
   * Reports what a reader of the target version, who ignores extensions, would take the wrong way.
   */
  static void checkMeaning(Node resource, Release from, Release to, Place at) {
    if (from == Release.R5 && resource.is(REQUEST)) {
      Intents.checkMeaningInR4(resource, at);
    }
    if (to != Release.DSTU2) {
      return;
    }
    if (resource.has("doNotPerform") && !"false".equals(resource.text("doNotPerform"))) {
      at.child("doNotPerform")
          .error(
              Rule.CHANGES_MEANING,
              "cannot go to DSTU2, where a prohibition would read as a request");
    }
    if ("entered-in-error".equals(resource.text(STATUS))) {
      at.child(STATUS)
          .warn(
              Rule.CHANGES_MEANING,
              "becomes rejected in DSTU2, with the exact status in an extension");
    }
    if ("false".equals(resource.text("active"))) {
      at.child("active")
          .warn(
              Rule.CHANGES_MEANING,
              "is only an extension in DSTU2, which cannot say that a service is inactive");
    }
  }

  private static Node status(Node source, Converter.Types types, Converter converter, Place at) {
    String code = requireNonNullElse(source.text(STATUS), "");
    return Node.builder()
        .add(STATUS, converter.toR4() ? statusInR4(code) : statusInDstu2(code))
        .build();
  }

  private static String statusInR4(String dstu2) {
    return switch (dstu2) {
      case "proposed", "planned" -> "draft";
      case "requested", "received", "accepted", "in-progress" -> "active";
      case "completed" -> "completed";
      case "suspended" -> "on-hold";
      case "rejected", "failed" -> "revoked";
      default -> "unknown";
    };
  }

  private static @Nullable String statusInDstu2(String r4) {
    return switch (r4) {
      case "draft" -> "proposed";
      case "active" -> "requested";
      case "on-hold" -> "suspended";
      case "revoked", "entered-in-error" -> "rejected";
      case "completed" -> "completed";
      default -> null;
    };
  }

  private static Node priority(Node source, Converter.Types types, Converter converter, Place at) {
    if (!converter.toR4()) {
      String code = source.text(PRIORITY);
      return code == null
          ? Node.EMPTY
          : Node.EMPTY.with(PRIORITY, Binder.write(Concept.of(DSTU2_PRIORITIES, code)));
    }
    Set<String> codes = requireNonNull(types.to().element(PRIORITY)).codes();
    return source.one(PRIORITY).all("coding").stream()
        .filter(
            coding ->
                PRIORITY_SYSTEMS.contains(requireNonNullElse(coding.text("system"), ""))
                    && codes.contains(coding.text("code")))
        .findFirst()
        .map(coding -> Node.builder().add(PRIORITY, coding.text("code")).build())
        .orElse(Node.EMPTY);
  }

  /** R4 requires content, so a coded payload without text is given its display or its code. */
  private static Node withWordsForCode(Node r5, Node r4) {
    if (!r4.isEmpty() || !r5.has("contentCodeableConcept")) {
      return r4;
    }
    List<Node> codings = r5.one("contentCodeableConcept").all("coding");
    return r4.with(
        "contentString",
        Stream.of("display", "code")
            .flatMap(
                name -> codings.stream().flatMap(coding -> Stream.ofNullable(coding.text(name))))
            .findFirst()
            .map(Node::of)
            .orElse(ABSENT));
  }

  /** DSTU2 lacks these two, and a value still needs a system there. */
  private static Node withDstu2System(Node telecom) {
    return Arrays.asList("sms", "url").contains(telecom.text("system"))
        ? telecom.with("system", Node.of("other"))
        : telecom;
  }

  private static Node closures(Node r4, UnaryOperator<Node> change) {
    return r4.with("notAvailable", r4.all("notAvailable").stream().map(change).toList());
  }

  private static Node withStandIn(Node closure) {
    return closure.has("description") ? closure : closure.with("description", ABSENT);
  }

  private static Node withoutStandIn(Node closure) {
    return closure.has("during") && closure.one("description").equals(ABSENT)
        ? closure.without("description")
        : closure;
  }
}
