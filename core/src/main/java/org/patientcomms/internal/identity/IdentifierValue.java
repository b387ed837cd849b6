package org.patientcomms.internal.identity;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Moment;
import org.patientcomms.internal.tree.Node;

/**
 * One identifier, as far as it tells who is who.
 *
 * @param until the last instant at which it is current, which for an {@code old} one is long past
 */
public record IdentifierValue(String system, String value, Instant until) {
  private static final String MEDICARE = "http://ns.electronichealth.net.au/id/medicare-number";
  private static final int CARD_DIGITS = 10;

  public static IdentifierValue of(String system, String value) {
    return new IdentifierValue(system, value, Instant.MAX);
  }

  /** Reads an Identifier, which names nothing unless it has a system and a value. */
  public static @Nullable IdentifierValue of(Node identifier) {
    IdentifierValue name = timeless(identifier);
    Moment last = Moment.parse(requireNonNullElse(identifier.one("period").text("end"), ""));
    return name == null
        ? null
        : new IdentifierValue(
            name.system,
            name.value,
            "old".equals(identifier.text("use"))
                ? Instant.MIN
                : last == null ? Instant.MAX : last.last(ZoneOffset.UTC));
  }

  /** Does the same where it is only a name, as in a reference, and so is never out of date. */
  public static @Nullable IdentifierValue timeless(Node identifier) {
    String system = identifier.text("system");
    String value = identifier.text("value");
    return system == null || value == null ? null : of(system, value);
  }

  /** Takes an Identifier for an NHS number, if it has no system and its value passes for one. */
  public static @Nullable IdentifierValue ofBareNhsNumber(Node identifier) {
    String value = requireNonNullElse(identifier.text("value"), "");
    return identifier.text("system") == null
            && NhsNumberFormat.isSound(NhsNumberFormat.withoutSeparators(value))
        ? of(NhsNumberFormat.SYSTEM, value)
        : null;
  }

  /** Returns the one current value that some identifiers have in a system. */
  public static Optional<String> onlyCurrent(
      Stream<IdentifierValue> identifiers, String system, Instant now) {
    List<String> values =
        identifiers
            .filter(own -> own.system().equals(system) && own.isCurrent(now))
            .map(IdentifierValue::value)
            .distinct()
            .toList();
    return values.size() == 1 ? Optional.of(values.get(0)) : Optional.empty();
  }

  public boolean isCurrent(Instant now) {
    return !until.isBefore(now);
  }

  /** Whether it is in the NHS number's system, or in GP Connect's older one. */
  public boolean isNhsNumber() {
    return system.equals(NhsNumberFormat.SYSTEM) || system.equals(NhsNumberFormat.OLDER_SYSTEM);
  }

  public boolean isBadNhsNumber() {
    return isNhsNumber() && !NhsNumberFormat.isSound(value);
  }

  /** Whether it is a Medicare card's number, which a whole household has. */
  public boolean isCard() {
    return name().is(Name.Sort.CARD);
  }

  Name name() {
    if (isNhsNumber()) {
      return Name.of(
          Name.Sort.SYSTEM, NhsNumberFormat.SYSTEM, NhsNumberFormat.withoutSeparators(value));
    }
    if (!system.equals(MEDICARE)) {
      return Name.of(Name.Sort.SYSTEM, system, value);
    }
    String digits = NhsNumberFormat.withoutSeparators(value).replace("/", "");
    return Name.of(
        digits.length() == CARD_DIGITS ? Name.Sort.CARD : Name.Sort.SYSTEM, system, digits);
  }

  /** Returns its name and, if that is a person's on a Medicare card, the card's too. */
  List<Name> names() {
    Name name = name();
    return system.equals(MEDICARE) && name.value().length() == CARD_DIGITS + 1
        ? List.of(name, Name.of(Name.Sort.CARD, system, name.value().substring(0, CARD_DIGITS)))
        : List.of(name);
  }

  @Override
  public String toString() {
    return "IdentifierValue[hidden]";
  }
}
