package org.patientcomms.internal.records;

import java.util.List;
import java.util.function.Predicate;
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

  /** Returns a scope that resolves what a record contains, and knows nothing of its components. */
  public static Scope localScope(Object record) {
    Node extras = Shape.of(record.getClass()).extras(record);
    return extras.has("contained") ? Scope.of(extras) : Scope.NONE;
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
    Scope scope = localScope(record);
    if (scope.equals(Scope.NONE) && at.isSoundR4()) {
      return;
    }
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

  /**
   * Whether every reference in a record passes a test. One that has extensions or contained
   * resources anywhere does not, since they may hold references too.
   */
  public static boolean allPass(Object record, Predicate<Ref> test) {
    return allPass(record, Shape.of(record.getClass()), test);
  }

  private static boolean allPass(Object record, Shape shape, Predicate<Ref> test) {
    Node extras = shape.extras(record);
    if ((extras.size() > 0
            && extras.anyMatch(node -> node.has("extension") || node.has("contained")))
        || (record instanceof Ref ref && !test.test(ref))) {
      return false;
    }
    for (Component component : shape.complexComponents()) {
      Object held = component.held(record);
      if (held != null && component.arity() == Component.Arity.LIST) {
        for (Object item : (List<?>) held) {
          if (!allPass(item, component.shape(), test)) {
            return false;
          }
        }
      } else if (held != null && !allPass(held, component.shape(), test)) {
        return false;
      }
    }
    return true;
  }

  private static void checkTarget(Ref ref, Node target, Component component, Place at) {
    TargetCheck.check(
        ref.reference().orElse(null), ref.type().orElse(null), target, component.targets(), at);
  }
}
