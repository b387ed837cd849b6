package org.patientcomms.fhir.internal.mappings;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.LetterStatusChange;

/**
 * Where each string of a status change stands in its Task. This is a stored format: never alter
 * one.
 */
enum TaskField {
  LETTER("identifier", change -> Optional.ofNullable(change.domainId())),
  LETTER_STATUS("businessStatus", change -> Optional.ofNullable(change.status()).map(Enum::name)),
  REASON_CODE("statusReason", LetterStatusChange::reasonCode),
  REASON_TEXT("statusReason", LetterStatusChange::reasonText),
  ORIGIN_SUBJECT("focus", change -> change.origin().map(LetterStatusChange.Origin::subject)),
  SOURCE_SUBJECT(
      "focus", change -> change.sourceSubject().filter(unused -> change.origin().isEmpty())),
  SUPPLIER("owner", LetterStatusChange::supplierId),
  GROUP("groupIdentifier", LetterStatusChange::groupId),
  /** A Task has one focus, and the origin comes first. */
  SECOND_SOURCE_SUBJECT(
      "input", change -> change.sourceSubject().filter(unused -> change.origin().isPresent())),
  ORIGIN_DOMAIN("input", change -> change.origin().map(LetterStatusChange.Origin::domain)),
  ORIGIN_SOURCE("input", change -> change.origin().map(LetterStatusChange.Origin::source)),
  ORIGIN_EVENT("input", change -> change.origin().map(LetterStatusChange.Origin::event)),
  ORIGIN_UNKNOWN_MEMBERS(
      "input", change -> json(change.origin().map(LetterStatusChange.Origin::unknownMembers))),
  SPECIFICATION_ID("input", LetterStatusChange::specificationId),
  BILLING_REF("input", LetterStatusChange::billingRef),
  SPECIFICATION_BILLING_ID("input", LetterStatusChange::specificationBillingId),
  UNKNOWN_MEMBERS("input", change -> json(Optional.ofNullable(change.unknownMembers())));

  static final List<String> ELEMENTS =
      Stream.of(values()).map(field -> field.element).distinct().toList();

  private static final String INPUTS = Systems.PREFIX + "input";

  /** The Task's element. */
  final String element;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a lambda without state.
  final Function<LetterStatusChange, Optional<String>> get;

  TaskField(String element, Function<LetterStatusChange, Optional<String>> get) {
    this.element = element;
    this.get = get;
  }

  /** Returns an item of the element that holds only this field. */
  Node item(String text) {
    if (this == REASON_TEXT) {
      return Node.EMPTY.with("text", ExactText.write(text, Primitive.STRING));
    }
    return switch (element) {
      case "businessStatus", "statusReason" ->
          concept(system(), ExactText.write(text, Primitive.CODE));
      case "input" ->
          Node.builder()
              .add("type", concept(INPUTS, Node.of(Words.codeOf(this))))
              .add("valueString", ExactText.write(text, Primitive.STRING))
              .build();
      case "focus", "owner" -> Node.EMPTY.with("identifier", identifier(text));
      default -> identifier(text);
    };
  }

  /** Returns each text that an item of the element holds for this field. */
  List<String> read(Node item, Place at) {
    if (this == REASON_TEXT) {
      return Stream.ofNullable(ExactText.read(item.one("text"), Primitive.STRING, at.child("text")))
          .toList();
    }
    return switch (element) {
      case "businessStatus", "statusReason" ->
          IntStream.range(0, item.all("coding").size())
              .boxed()
              .flatMap(
                  i ->
                      inSystem(
                          item.all("coding").get(i), "code", Primitive.CODE, at.child("coding", i)))
              .toList();
      case "input" -> input(item, at);
      case "focus", "owner" ->
          inSystem(item.one("identifier"), "value", Primitive.STRING, at.child("identifier"))
              .toList();
      default -> inSystem(item, "value", Primitive.STRING, at).toList();
    };
  }

  /** Says how to know this field in a Task. */
  String describe() {
    return this == REASON_TEXT
        ? "a text"
        : element.equals("input")
            ? "one of type " + Words.codeOf(this) + " in " + INPUTS
            : "a value in the system " + system();
  }

  static Node concept(String system, Node code) {
    return Node.EMPTY.with(
        "coding", Node.builder().add("system", system).add("code", code).build());
  }

  private List<String> input(Node item, Place at) {
    if (item.one("type").all("coding").stream()
        .noneMatch(
            coding ->
                INPUTS.equals(coding.text("system"))
                    && Words.codeOf(this).equals(coding.text("code")))) {
      return List.of();
    }
    String text =
        ExactText.read(item.one("valueString"), Primitive.STRING, at.child("valueString"));
    if (text == null) {
      at.child("value").error(Rule.TYPE, "must be a string");
    }
    return Stream.ofNullable(text).toList();
  }

  private Stream<String> inSystem(Node node, String name, Primitive type, Place at) {
    return system().equals(node.text("system"))
        ? Stream.ofNullable(ExactText.read(node.one(name), type, at.child(name)))
        : Stream.empty();
  }

  private Node identifier(String text) {
    return Node.builder()
        .add("system", system())
        .add("value", ExactText.write(text, Primitive.STRING))
        .build();
  }

  private String system() {
    return Systems.PREFIX + Words.codeOf(this);
  }

  private static Optional<String> json(Optional<JsonMembers> members) {
    return members.filter(some -> !some.isEmpty()).map(JsonMembers::json);
  }
}
