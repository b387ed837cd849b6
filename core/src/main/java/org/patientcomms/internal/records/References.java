package org.patientcomms.internal.records;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.BusinessId;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.Token;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.tree.Node;

/** Finds the references anywhere in a record, to check them against what they resolve to. */
public final class References {

  /** Receives a reference with the types that it may point at. */
  public interface Visitor {
    void visit(Ref ref, Component component, Place at);
  }

  // A concept holds no reference, and most of a request is concepts.
  private static final ClassValue<Component[]> MAY_HOLD_REFS =
      new ClassValue<>() {
        @Override
        protected Component[] computeValue(Class<?> type) {
          return Shape.of(type).components().stream()
              .filter(component -> component.isComplex() && component.type() != Concept.class)
              .toArray(Component[]::new);
        }
      };

  private References() {}

  /** Returns what a reference says of its target. One that is missing says nothing. */
  public static Mention mention(@Nullable Ref ref) {
    return ref == null
        ? Mention.NONE
        : new Mention(
            ref.reference().orElse(null),
            ref.type().orElse(null),
            tag(ref.identifier().orElse(null)));
  }

  /** Returns an identifier as a name, which it is only with a system and a value. */
  public static @Nullable Token tag(@Nullable BusinessId identifier) {
    return identifier == null || identifier.system().isEmpty() || identifier.value().isEmpty()
        ? null
        : new Token(identifier.system().get(), identifier.value().get(), true);
  }

  /** Checks the type of each target that is in the record's bundle. */
  static void checkBundled(Object record, Scope scope, Place at) {
    forEach(
        record,
        at,
        (ref, component, place) -> {
          Located target = scope.follow(ref.reference().orElse(null));
          if (target != null && !target.isContained()) {
            checkTarget(ref, target.resource(), component, place);
          }
        });
  }

  static void checkContained(Object record, Place at) {
    Scope scope = Scope.of(Shape.of(record.getClass()).extras(record));
    forEach(
        record,
        at,
        (ref, component, place) -> {
          String url = ref.reference().orElse("");
          if (url.startsWith("#")) {
            Node target = scope.resolve(url);
            if (target == null) {
              BaseRules.notContained(place);
            } else {
              checkTarget(ref, target, component, place);
            }
          }
        });
  }

  public static void forEach(Object record, Place at, Visitor visitor) {
    for (Component component : MAY_HOLD_REFS.get(record.getClass())) {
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

  private static void checkTarget(Ref ref, Node target, Component component, Place at) {
    TargetCheck.check(
        ref.reference().orElse(null), ref.type().orElse(null), target, component.targets(), at);
  }
}
