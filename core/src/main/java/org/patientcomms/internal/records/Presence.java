package org.patientcomms.internal.records;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.tree.Node;

/**
 * The rules of a record class that turn on which elements are there, in components or in extras.
 */
final class Presence {

  private static final PerClass<Presence> RULES = new PerClass<>(Presence::new);

  private final RecordShape shape;
  private final List<Component> required = new ArrayList<>();
  private final List<Component> inline = new ArrayList<>();
  private final Map<Choice, List<Component>> choices = new LinkedHashMap<>();

  private Presence(Class<?> type) {
    shape = RecordShape.of(type);
    for (Component component : shape.components()) {
      component.annotation(ValueOrExtension.class).ifPresent(unused -> required.add(component));
      component
          .annotation(Choice.class)
          .ifPresent(
              choice ->
                  choices.computeIfAbsent(choice, unused -> new ArrayList<>()).add(component));
      if (component.role() == Component.Role.INLINE) {
        inline.add(component);
      }
    }
  }

  static Presence of(Class<?> type) {
    return RULES.get(type);
  }

  boolean isEmpty(Object record) {
    for (Component component : shape.components()) {
      if (component.role() == Component.Role.ELEMENT && component.held(record) != null) {
        return false;
      }
    }
    return shape.extras(record).without("id").isEmpty();
  }

  void check(Object record, Place at) {
    if (!required.isEmpty() || !choices.isEmpty() || !inline.isEmpty()) {
      check(record, shape.extras(record), at);
    }
  }

  private void check(Object record, Node extras, Place at) {
    for (Component component : required) {
      if (!isPresent(component, record, extras)) {
        at.child(component.name()).required();
      }
    }
    choices.forEach(
        (choice, variants) -> {
          int present = 0;
          for (Component variant : variants) {
            present += isPresent(variant, record, extras) ? 1 : 0;
          }
          if (present > 1) {
            BaseRules.twoVariants(at.child(choice.value()));
          } else if (present == 0 && choice.required()) {
            at.child(choice.value()).required();
          }
        });
    for (Component component : inline) {
      component
          .values(record)
          .forEach(inner -> of(component.type()).check(inner, extras, at.inline(component.name())));
    }
  }

  private static boolean isPresent(Component component, Object record, Node extras) {
    return component.held(record) != null || extras.has(component.name());
  }
}
