package org.patientcomms.fhir.internal.versions;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.Node;

/**
 * R5's intent in R4, where every request is an order. A proposal or a plan goes in a modifier
 * extension, so that a reader who does not know it cannot take it for one.
 */
final class Intents {

  private static final String INTENT = "intent";
  private static final String MODIFIER = "modifierExtension";
  private static final Set<String> MODIFYING = Set.of("proposal", "plan");

  static final Bridge BRIDGE =
      new Bridge(
          List.of(MODIFIER),
          List.of(INTENT),
          (source, types, converter, at) -> {
            if (!converter.toR4()) {
              return Node.builder()
                  .add(INTENT, requireNonNullElse(source.one(MODIFIER).text("valueCode"), "order"))
                  .build();
            }
            String intent = requireNonNullElse(source.text(INTENT), "");
            return MODIFYING.contains(intent)
                ? Node.EMPTY.with(MODIFIER, modifier(intent))
                : Node.EMPTY;
          });

  private Intents() {}

  /** Whether an R4 resource's only modifier is one that the way back to R5 understands. */
  static boolean isOnlyModifierOf(Node resource) {
    return resource.is("CommunicationRequest")
        && MODIFYING.stream()
            .anyMatch(intent -> resource.all(MODIFIER).equals(List.of(modifier(intent))));
  }

  static void checkMeaningInR4(Node request, Place at) {
    String intent = requireNonNullElse(request.text(INTENT), "");
    if (MODIFYING.contains(intent)) {
      at.child(INTENT)
          .warn(
              Rule.CHANGES_MEANING,
              "goes to R4 in a modifier extension, which a reader that does not know it must refuse");
    } else if (!intent.endsWith("order")) {
      at.child(INTENT)
          .error(Rule.CHANGES_MEANING, "must be a proposal, a plan or a kind of order to go to R4");
    }
  }

  private static Node modifier(String intent) {
    return Node.builder()
        .add(
            "url",
            "http://hl7.org/fhir/5.0/StructureDefinition/extension-CommunicationRequest.intent")
        .add("valueCode", intent)
        .build();
  }
}
