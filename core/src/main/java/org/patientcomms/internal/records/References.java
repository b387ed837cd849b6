package org.patientcomms.internal.records;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.tree.Node;

/** Finds the references anywhere in a record, to check them against what they resolve to. */
public final class References {

  /** Receives a reference with the types that it may point at. */
  public interface Visitor {
    void visit(Ref ref, Component component, Place at);
  }

  // A concept holds no reference, and most of a request is concepts.
  private static final PerClass<Component[]> MAY_HOLD_REFS =
      new PerClass<>(
          type ->
              RecordShape.of(type).components().stream()
                  .filter(component -> component.isComplex() && component.type() != Concept.class)
                  .toArray(Component[]::new));

  private References() {}

  /** Returns what a reference says of its target, where it stands. A missing one says nothing. */
  public static ReferenceView in(Located resource, @Nullable Ref ref) {
    return ReferenceView.of(ref == null ? Node.EMPTY : Binder.write(ref), resource);
  }

  /** Checks that each {@code #id} leads somewhere, and the type of each target that is at hand. */
  static void checkTargets(Object record, Located scope, Place at) {
    if (at.isSoundR4() && scope.position() < 0 && scope.resources().size() == 1) {
      return;
    }
    forEach(
        record,
        at,
        (ref, component, place) -> {
          String url = ref.reference().orElse("");
          // Base R4 has looked into all but what a profile may narrow.
          if (at.isSoundR4() && component.targets().isEmpty()) {
            return;
          }
          Node target = scope.resolve(url);
          if (target != null) {
            TargetCheck.check(url, ref.type().orElse(null), target, component.targets(), place);
          } else if (url.startsWith("#")) {
            BaseRules.notContained(place);
          }
        });
  }

  public static void forEach(Object record, Place at, Visitor visitor) {
    for (Component component : MAY_HOLD_REFS.get(record.getClass())) {
      if (component.held(record) == null) {
        continue;
      }
      List<?> values = component.values(record);
      for (int i = 0; i < values.size(); i++) {
        Place place = component.place(at, i);
        if (values.get(i) instanceof Ref ref) {
          visitor.visit(ref, component, place);
        }
        forEach(values.get(i), place, visitor);
      }
    }
  }
}
