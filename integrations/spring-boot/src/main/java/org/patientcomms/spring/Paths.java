package org.patientcomms.spring;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Problem;
import org.springframework.util.ClassUtils;

/** Locates problems in a user's own body. A map's key may name a patient, so none is repeated. */
final class Paths {

  static final String ANY_KEY = "[*]";
  private static final boolean HAS_JACKSON_2 =
      ClassUtils.isPresent(
          "com.fasterxml.jackson.databind.JsonMappingException", Paths.class.getClassLoader());

  private Paths() {}

  /** Puts a prefix in place of the type with which a FHIRPath begins. */
  static List<Problem> under(String prefix, List<Problem> problems) {
    return prefix.isEmpty()
        ? problems
        : problems.stream()
            .map(
                problem -> {
                  String rest = problem.path().replaceFirst("^[A-Z]\\w*\\.?", "");
                  return new Problem(
                      problem.severity(),
                      rest.isEmpty() ? prefix : prefix + "." + rest,
                      problem.rule(),
                      problem.message());
                })
            .toList();
  }

  static String withoutKeys(String propertyPath) {
    return propertyPath.replaceAll("(?s)\\[(?![0-9]{0,6}]).*]", ANY_KEY);
  }

  /** Returns where Jackson was when it failed. */
  static String inJson(@Nullable Throwable thrown) {
    Stream<String> steps =
        thrown instanceof tools.jackson.core.JacksonException three
            ? three.getPath().stream()
                .map(step -> step(step.from(), step.getPropertyName(), step.getIndex()))
            : HAS_JACKSON_2 ? Jackson2.steps(thrown) : Stream.empty();
    return steps.collect(Collectors.joining()).replaceFirst("^\\.", "");
  }

  private static String step(@Nullable Object owner, @Nullable String name, int index) {
    return name == null
        ? "[" + index + "]"
        : owner instanceof Map || !name.matches("[A-Za-z_][\\w-]*") ? ANY_KEY : "." + name;
  }

  /** Apart, so that it is loaded only where Jackson 2 is. */
  private static final class Jackson2 {
    static Stream<String> steps(@Nullable Throwable thrown) {
      return thrown instanceof com.fasterxml.jackson.databind.JsonMappingException two
          ? two.getPath().stream()
              .map(step -> step(step.getFrom(), step.getFieldName(), step.getIndex()))
          : Stream.empty();
    }
  }
}
