package org.patientcomms.internal.records;

import jakarta.validation.Constraint;
import jakarta.validation.Valid;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;

/**
 * Applies a record's constraints directly, in a fraction of the time of a stock validator's walk.
 * It reads the same annotations and calls the same validators.
 */
public final class Constraints {

  private static final PerClass<Constraints> PLANS = new PerClass<>(Constraints::new);

  private record Planned(
      Component component, boolean required, boolean notEmpty, List<Check<Object>> checks) {
    void check(Object value, Place at) {
      for (int i = 0; i < checks.size(); i++) {
        checks.get(i).check(value, at);
      }
    }
  }

  private final List<Planned> components = new ArrayList<>();

  /** The same without what base R4 has too: the primitives' forms, and all within a datatype. */
  private final List<Planned> beyondR4 = new ArrayList<>();

  private final List<Check<Object>> onRecord;

  private Constraints(Class<?> type) {
    onRecord = checksOf(List.of(type.getAnnotations()));
    for (Component component : RecordShape.of(type).components()) {
      boolean notEmpty = component.annotation(AtLeastOne.class).isPresent();
      boolean required = component.isRequired();
      List<Annotation> annotations =
          component.arity() == Component.Arity.ONE ? component.onWhole() : component.onItems();
      boolean isDatatype = component.type().getPackageName().equals(Ref.class.getPackageName());
      components.add(new Planned(component, required, notEmpty, checksOf(annotations)));
      List<Annotation> narrowing = new ArrayList<>(annotations);
      narrowing.removeIf(each -> each instanceof Lexical || (each instanceof Valid && isDatatype));
      narrowing.removeIf(each -> each instanceof RefersTo && component.targets().isEmpty());
      beyondR4.add(new Planned(component, required, notEmpty, checksOf(narrowing)));
    }
    Stream.of(components, beyondR4)
        .forEach(plan -> plan.removeIf(planned -> !planned.required && planned.checks.isEmpty()));
  }

  /** Reports every error and warning of a record and of those in it. */
  public static void apply(Object record, Place at) {
    applyToComponents(record, at).forEach(check -> check.check(record, at));
  }

  /** Does the same for a resource whose tree is at hand, with what any bundle around it shows. */
  public static void apply(Object record, Located tree, Place at) {
    applyToComponents(record, at).forEach(check -> check.check(record, tree, at));
  }

  /** Returns the checks of the whole record, which come after those. */
  private static List<Check<Object>> applyToComponents(Object record, Place at) {
    Constraints plan = PLANS.get(record.getClass());
    for (Planned planned : at.isSoundR4() ? plan.beyondR4 : plan.components) {
      Object held = planned.component.held(record);
      if (planned.required && (held == null || (planned.notEmpty && "".equals(held)))) {
        planned.component.place(at, Place.WHOLE).required();
      }
      if (held == null || planned.checks.isEmpty()) {
        continue;
      }
      if (planned.component.arity() != Component.Arity.LIST) {
        planned.check(held, planned.component.place(at, Place.WHOLE));
        continue;
      }
      List<?> values = (List<?>) held;
      for (int i = 0; i < values.size(); i++) {
        planned.check(values.get(i), planned.component.place(at, i));
      }
    }
    return plan.onRecord;
  }

  /**
   * Returns a record that breaks no constraint.
   *
   * @throws InvalidRecordException with every fault, if it breaks any
   */
  public static <T> T require(T record) {
    return require(record, problem -> problem);
  }

  /** Does the same, given what puts each problem in the terms of the builder's own methods. */
  public static <T> T require(T record, UnaryOperator<Problem> restate) {
    Result<T> result = resultOf(record, at -> at);
    if (!result.isValid()) {
      throw Violations.of(
          record, result.problems().stream().filter(Problem::isError).map(restate).toList());
    }
    return record;
  }

  /** Returns a record or its errors, at the place that is reached from the root. */
  public static <T> Result<T> resultOf(T record, UnaryOperator<Place> place) {
    return ProblemLog.collect(
        log -> {
          apply(record, place.apply(log.root()));
          return record;
        });
  }

  /**
   * Refuses what a builder was given, if a check of something that no record holds finds an error.
   */
  public static void requireThat(Consumer<Place> check) {
    require(new Given(check));
  }

  static void requireThat(Consumer<Place> check, BuilderCalls calls) {
    require(new Given(check), calls);
  }

  @CheckedBy(Given.Rules.class)
  record Given(Consumer<Place> check) {
    static final class Rules implements Check<Given> {
      @Override
      public void check(Given given, Place at) {
        given.check.accept(at);
      }
    }
  }

  private static List<Check<Object>> checksOf(List<Annotation> annotations) {
    List<Check<Object>> checks = new ArrayList<>();
    for (Annotation annotation : annotations) {
      if (annotation instanceof Valid) {
        checks.add(Constraints::apply);
      } else if (!(annotation instanceof Required || annotation instanceof AtLeastOne)) {
        Constraint constraint = annotation.annotationType().getAnnotation(Constraint.class);
        if (constraint != null) {
          checks.add(validator(annotation, constraint));
        }
      }
    }
    return checks;
  }

  // A constraint of any other kind fails here, so none can be passed over in silence.
  @SuppressWarnings("unchecked") // A validator takes the annotation that names it.
  private static Check<Object> validator(Annotation annotation, Constraint constraint) {
    var validator = (CheckValidator<Annotation, Object>) instantiate(constraint.validatedBy()[0]);
    validator.initialize(annotation);
    return validator;
  }

  static Object instantiate(Class<?> type) {
    try {
      Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot make a " + type, e);
    }
  }
}
