package org.patientcomms.fhir.internal.mappings;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.internal.records.BaseRules;
import org.patientcomms.internal.records.RecordShape;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;

/**
 * Maps a status change to a Task.
 *
 * <p>An element that has more in it than we would write, such as a display or a second identifier,
 * is kept whole in the extras, and is written back for as long as it still agrees with the change.
 */
final class TaskMapping implements Mapping<LetterStatusChange> {

  private static final Set<String> REPEATING = Set.of("identifier", "input");
  private static final String STATUS = "status";
  private static final String INTENT = "intent";
  private static final String ORDER = "order";

  @Override
  public Class<LetterStatusChange> type() {
    return LetterStatusChange.class;
  }

  @Override
  public List<String> resourceTypes() {
    return List.of("Task");
  }

  @Override
  public @Nullable LetterStatusChange read(Located tree, Place place) {
    Node task = tree.resource();
    Place at = place.under("this library's mapping of a letter status to a Task");
    Map<TaskField, String> fields = new EnumMap<>(TaskField.class);
    Node rest = task.toBuilder().resourceType(null).build();
    for (String element : TaskField.ELEMENTS) {
      Map<TaskField, String> found = fieldsIn(element, task.all(element), at);
      fields.putAll(found);
      rest = task.all(element).equals(items(element, found)) ? rest.without(element) : rest;
    }
    BaseRules.fixed(task.one(INTENT), ORDER, at.child(INTENT));
    rest =
        rest.with(STATUS, task.one(STATUS).withValue(null))
            .with(INTENT, task.one(INTENT).withValue(null));
    String letter = require(TaskField.LETTER, fields, at);
    LetterStatus status = status(task, require(TaskField.LETTER_STATUS, fields, at), at);
    Optional<LetterStatusChange.Origin> origin = origin(fields, at);
    JsonMembers unknown = members(fields.get(TaskField.UNKNOWN_MEMBERS), at);
    Function<TaskField, Optional<String>> get = field -> Optional.ofNullable(fields.get(field));
    if (origin.isEmpty() && fields.containsKey(TaskField.SECOND_SOURCE_SUBJECT)) {
      at.child("focus").error(Rule.REQUIRED, "must have " + TaskField.ORIGIN_SUBJECT.describe());
    }
    return letter == null || status == null
        ? null
        : new LetterStatusChange(
            letter,
            status,
            get.apply(TaskField.REASON_CODE),
            get.apply(TaskField.REASON_TEXT),
            get.apply(TaskField.SOURCE_SUBJECT)
                .or(() -> get.apply(TaskField.SECOND_SOURCE_SUBJECT)),
            origin,
            get.apply(TaskField.SPECIFICATION_ID),
            get.apply(TaskField.BILLING_REF),
            get.apply(TaskField.SUPPLIER),
            get.apply(TaskField.GROUP),
            get.apply(TaskField.SPECIFICATION_BILLING_ID),
            unknown,
            Wrappers.EXTRAS.wrap(rest));
  }

  @Override
  public Node write(LetterStatusChange change) {
    Node task =
        RecordShape.of(LetterStatusChange.class).extras(change).toBuilder()
            .resourceType("Task")
            .build();
    Place nowhere = new ProblemLog().root();
    for (String element : TaskField.ELEMENTS) {
      Map<TaskField, String> fields = new EnumMap<>(TaskField.class);
      fieldsOf(element)
          .forEach(field -> field.get.apply(change).ifPresent(text -> fields.put(field, text)));
      List<Node> kept = task.all(element);
      if (!fieldsIn(element, kept, nowhere).equals(fields)) {
        Stream<Node> foreign =
            kept.stream()
                .filter(
                    item ->
                        REPEATING.contains(element)
                            && fieldsIn(element, List.of(item), nowhere).isEmpty());
        task = task.with(element, Stream.concat(items(element, fields).stream(), foreign).toList());
      }
    }
    String status = change.status() == null ? null : taskStatus(change.status());
    return task.with(STATUS, task.one(STATUS).withValue(status))
        .with(INTENT, task.one(INTENT).withValue(ORDER));
  }

  private static List<Node> items(String element, Map<TaskField, String> fields) {
    List<Node> items =
        fields.entrySet().stream().map(field -> field.getKey().item(field.getValue())).toList();
    if (REPEATING.contains(element) || items.size() < 2) {
      return items;
    }
    Node.Builder merged = Node.builder();
    items.forEach(item -> merged.set(item.name(0), item.children(0)));
    return List.of(merged.build());
  }

  private static Map<TaskField, String> fieldsIn(String element, List<Node> items, Place at) {
    Map<TaskField, String> fields = new EnumMap<>(TaskField.class);
    fieldsOf(element)
        .forEach(
            field -> {
              for (int i = 0; i < items.size(); i++) {
                for (String text : field.read(items.get(i), at.child(element, i))) {
                  if (fields.putIfAbsent(field, text) != null) {
                    at.child(element, i)
                        .error(Rule.CARDINALITY, "must not repeat " + field.describe());
                  }
                }
              }
            });
    return fields;
  }

  private static Stream<TaskField> fieldsOf(String element) {
    return Stream.of(TaskField.values()).filter(field -> field.element.equals(element));
  }

  private static @Nullable String require(
      TaskField field, Map<TaskField, String> fields, Place at) {
    String text = fields.get(field);
    if (text == null || (field == TaskField.LETTER && text.isEmpty())) {
      at.child(field.element).error(Rule.REQUIRED, "must have " + field.describe());
      return null;
    }
    return text;
  }

  private static @Nullable LetterStatus status(Node task, @Nullable String code, Place at) {
    List<String> names = Stream.of(LetterStatus.values()).map(Enum::name).toList();
    if (code == null || !names.contains(code)) {
      if (code != null) {
        at.child(TaskField.LETTER_STATUS.element)
            .error(Rule.CODE, "must have the code " + Words.either(names));
      }
      return null;
    }
    LetterStatus status = LetterStatus.valueOf(code);
    if (!taskStatus(status).equals(task.text(STATUS))) {
      at.child(STATUS)
          .error(
              Rule.AGREEMENT, "must be " + taskStatus(status) + ", to agree with businessStatus");
    }
    return status;
  }

  private static Optional<LetterStatusChange.Origin> origin(
      Map<TaskField, String> fields, Place at) {
    if (fields.keySet().stream().noneMatch(field -> field.name().startsWith("ORIGIN_"))) {
      return Optional.empty();
    }
    Function<TaskField, String> part = field -> requireNonNullElse(require(field, fields, at), "");
    return Optional.of(
        new LetterStatusChange.Origin(
            part.apply(TaskField.ORIGIN_DOMAIN),
            part.apply(TaskField.ORIGIN_SOURCE),
            part.apply(TaskField.ORIGIN_SUBJECT),
            part.apply(TaskField.ORIGIN_EVENT),
            members(fields.get(TaskField.ORIGIN_UNKNOWN_MEMBERS), at)));
  }

  private static JsonMembers members(@Nullable String json, Place at) {
    try {
      JsonMembers members = json == null ? JsonMembers.none() : new JsonMembers(json);
      if (json == null || (!members.isEmpty() && members.json().equals(json))) {
        return members;
      }
    } catch (IllegalArgumentException malformed) {
      // Reported below, like one that is merely spelled in another way.
    }
    at.child(TaskField.UNKNOWN_MEMBERS.element)
        .error(
            Rule.FORMAT,
            "must hold unknown members as one JSON object, without layout and with its keys in order");
    return JsonMembers.none();
  }

  private static String taskStatus(LetterStatus status) {
    return switch (status) {
      case PENDING -> "requested";
      case ACCEPTED -> "accepted";
      case PRINTED, ENCLOSED, FORWARDED -> "in-progress";
      case DISPATCHED, DELIVERED -> "completed";
      case REJECTED -> "rejected";
      case CANCELLED -> "cancelled";
      case FAILED, DESTROYED, RETURNED -> "failed";
    };
  }
}
