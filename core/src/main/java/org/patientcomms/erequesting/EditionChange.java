package org.patientcomms.erequesting;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.patientcomms.Result;
import org.patientcomms.datatypes.Code;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.erequesting.internal.AuCodes;
import org.patientcomms.erequesting.internal.RequestView;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.records.ContainedRules;
import org.patientcomms.internal.records.References;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.Node;

/**
 * Moves a request between editions. What is lost is located in the source, and what is lacking in
 * the result.
 */
final class EditionChange {

  private final PatientCommunicationRequest source;
  private final PatientCommunicationRequest.Builder target;
  private final Place at;

  private EditionChange(PatientCommunicationRequest source, Edition edition, Place at) {
    this.source = source;
    this.target = new PatientCommunicationRequest.Builder().from(source).edition(edition);
    this.at = at;
  }

  static Result<PatientCommunicationRequest> apply(
      PatientCommunicationRequest source, Edition edition) {
    return ProblemLog.collect(
        log -> {
          Place at = log.root().child("CommunicationRequest");
          PatientCommunicationRequest moved = new EditionChange(source, edition, at).to(edition);
          log.nextStage();
          Constraints.apply(moved, at.under(AuCodes.nameOf("patient", edition)));
          return moved;
        });
  }

  private PatientCommunicationRequest to(Edition edition) {
    if (edition == source.edition()) {
      return source;
    }
    if (edition == Edition.V1_0_0) {
      mergeCategories();
      dropTasks();
    } else if (source.edition() == Edition.V1_0_0) {
      splitCategory();
      fixReason();
      source
          .groupIdentifier()
          .type()
          .ifPresent(
              type ->
                  target.groupIdentifier(
                      source
                          .groupIdentifier()
                          .withType(
                              only(
                                  AuCodes.PLACER_GROUP,
                                  type,
                                  at.child("groupIdentifier").child("type")))));
    }
    // A version on the profile's URL would go on naming the old edition.
    UnaryOperator<String> unversion =
        url -> AuCodes.names(url, AuCodes.PROFILE) ? AuCodes.PROFILE : url;
    return target
        .extras(
            Wrappers.withMeta(target.unchecked().extras(), meta -> meta.withProfiles(unversion)))
        .unchecked();
  }

  /** The purposes stay as codings beside the fixed one, so that a prohibition keeps its scope. */
  private void mergeCategories() {
    List<Code> codings = new ArrayList<>(List.of(AuCodes.PATIENT_PREFERENCE));
    List<Concept> categories = source.category();
    categories.forEach(category -> codings.addAll(category.coding()));
    boolean single = categories.size() == 1;
    for (int i = 0; !single && i < categories.size(); i++) {
      warnOfTextAndExtras(categories.get(i), at.child("category", i));
    }
    target.category(
        List.of(
            single
                ? new Concept(codings, categories.get(0).text(), categories.get(0).extras())
                : new Concept(codings, Optional.empty(), Extras.none())));
  }

  private void splitCategory() {
    List<Concept> categories = new ArrayList<>();
    for (Concept category : source.category()) {
      Place place = at.child("category", 0);
      for (int i = 0; i < category.coding().size(); i++) {
        Code coding = category.coding().get(i);
        if (Stream.of(Purpose.values()).map(Purpose::toCode).anyMatch(coding::matches)) {
          categories.add(Concept.of(coding));
        } else if (coding.system().equals(Optional.of(AuCodes.EARLY_CATEGORIES))) {
          narrowed(place.child("coding", i));
        } else if (!coding.matches(AuCodes.PATIENT_PREFERENCE) || !coding.extras().isEmpty()) {
          dropped(place.child("coding", i));
        }
      }
      if (categories.size() == 1) {
        categories.set(
            0, new Concept(categories.get(0).coding(), category.text(), category.extras()));
      } else if (!categories.isEmpty()) {
        warnOfTextAndExtras(category, place);
      }
    }
    if (categories.isEmpty()) {
      at.child("category")
          .error(
              Rule.REQUIRED,
              "must say reminder or instruction before edition 1.0.0; add a purpose first");
      // A stand-in, so that the general rule does not repeat this. The result is refused anyway.
      categories.add(Concept.of(Purpose.REMINDER.toCode()));
    }
    target.category(categories);
  }

  private void fixReason() {
    Concept kept = null;
    for (int i = 0; i < source.reasonCode().size(); i++) {
      Concept reason = source.reasonCode().get(i);
      if (kept == null && reason.has(AuCodes.PATIENT_REASON)) {
        kept = only(AuCodes.PATIENT_REASON, reason, at.child("reasonCode", i));
      } else {
        dropped(at.child("reasonCode", i));
      }
    }
    target.reasonCode(List.of(requireNonNullElse(kept, Concept.of(AuCodes.PATIENT_REASON))));
  }

  private void dropTasks() {
    Located scope = source.scope();
    List<Ref> orders = new ArrayList<>();

    for (int i = 0; i < source.about().size(); i++) {
      Ref order = source.about().get(i);
      if ("Task".equals(References.in(scope, order).type())) {
        narrowed(at.child("about", i));

      } else {
        orders.add(order);
      }
    }
    if (orders.size() < source.about().size()) {
      dropUnreferenced(Binder.write(target.about(orders).unchecked()));
    }
  }

  /** A contained resource that only a dropped Task led to would break dom-3. */
  private void dropUnreferenced(Node request) {
    BitSet reached = ContainedRules.reachable(request, true);
    List<Node> contained = request.all("contained");
    List<Node> kept = new ArrayList<>();
    for (int i = 0; i < contained.size(); i++) {
      if (reached.get(i)) {
        kept.add(contained.get(i));
      } else {
        dropped(at.child("contained", i));
      }
    }
    target.extras(
        Wrappers.EXTRAS.wrap(Wrappers.EXTRAS.unwrap(source.extras()).with("contained", kept)));
  }

  private Concept only(Code wanted, Concept concept, Place place) {
    List<Code> kept = new ArrayList<>();
    for (int i = 0; i < concept.coding().size(); i++) {
      if (kept.isEmpty() && concept.coding().get(i).matches(wanted)) {
        kept.add(concept.coding().get(i));
      } else {
        dropped(place.child("coding", i));
      }
    }
    return new Concept(kept, concept.text(), concept.extras());
  }

  private static void warnOfTextAndExtras(Concept concept, Place place) {
    concept.text().ifPresent(unused -> dropped(place.child("text")));
    if (!concept.extras().isEmpty()) {
      dropped(place.child("extension"));
    }
  }

  /** Drops an order or a purpose, which only a request can do without. */
  private void narrowed(Place place) {
    if (new RequestView(source.scope()).mayProhibit()) {
      place.error(
          Rule.CHANGES_MEANING,
          "cannot go to the target edition, and without it the prohibition would cover less");
    } else {
      dropped(place);
    }
  }

  private static void dropped(Place place) {
    place.warn(Rule.DROPPED, "is left out, since the target edition cannot hold it");
  }
}
