package org.patientcomms.tracking.internal;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Words;

/** Holds the members of one JSON document to their definitions. */
final class MemberCheck {

  private static final int MAX_NUMBER_LENGTH = 1000;

  private boolean hasUnknown;

  /** Returns the value of a JSON number if it is a whole one that fits a long. */
  static @Nullable Long whole(@Nullable JsonValue value) {
    if (!(value instanceof JsonValue.Scalar number)
        || number.kind() != JsonValue.Kind.NUMBER
        || number.text().length() > MAX_NUMBER_LENGTH) {
      return null;
    }
    if (number.text().length() == 1) {
      return (long) (number.text().charAt(0) - '0');
    }
    try {
      return new BigDecimal(number.text()).longValueExact();
    } catch (ArithmeticException | NumberFormatException notWhole) {
      return null;
    }
  }

  /** Whether an object within a member that it has checked has a member that is not defined. */
  boolean hasUnknown() {
    return hasUnknown;
  }

  /** Reports a member's faults, and returns whether it is sound in itself. */
  boolean check(Member member, @Nullable JsonValue value, JsonObject owner, Place ownerPlace) {
    if (value == null || (value.kind() == JsonValue.Kind.NULL && !member.required())) {
      return !member.required()
          || fail(
              ownerPlace,
              member,
              Rule.REQUIRED,
              owner.members().keySet().stream().anyMatch(member.name()::equalsIgnoreCase)
                  ? "is required, and another member differs from "
                      + member.name()
                      + " only in letter case"
                  : "is required");
    }
    Member.Form form = member.form();
    JsonValue.Kind kind =
        form instanceof Member.Members
            ? JsonValue.Kind.OBJECT
            : form instanceof Member.Whole ? JsonValue.Kind.NUMBER : JsonValue.Kind.STRING;
    if (value.kind() != kind) {
      return fail(ownerPlace, member, Rule.TYPE, kind.insteadOf(value.kind()));
    }
    if (form instanceof Member.Members members) {
      Place place = ownerPlace.child(member.name());
      JsonObject object = (JsonObject) value;
      int known = 0;
      for (Member inner : members.inOrder()) {
        JsonValue held = object.get(inner.name());
        known += held == null ? 0 : 1;
        check(inner, held, object, place);
      }
      hasUnknown |= known < object.members().size();
      return true;
    }
    if (form instanceof Member.Whole range) {
      Long number = whole(value);
      return (number != null && number >= range.min() && number <= range.max())
          || fail(
              ownerPlace,
              member,
              Rule.FORMAT,
              "must be a whole number from " + range.min() + " to " + range.max());
    }
    String text = requireNonNull(value.string());
    if (form instanceof Member.OneOf oneOf) {
      return oneOf.values().contains(text)
          || fail(
              ownerPlace,
              member,
              oneOf.values().size() == 1 ? Rule.FIXED_VALUE : Rule.CODE,
              "must be " + Words.either(oneOf.values()));
    }
    if (form instanceof Member.Matching pattern) {
      return pattern.compiled().matcher(text).matches()
          || fail(ownerPlace, member, Rule.FORMAT, pattern.wanted());
    }
    return ((Member.AnyText) form).mayBeEmpty()
        || !text.isEmpty()
        || fail(ownerPlace, member, Rule.REQUIRED, "is required");
  }

  private static boolean fail(Place owner, Member member, Rule rule, String wanted) {
    owner.child(member.name()).error(rule, wanted);
    return false;
  }
}
