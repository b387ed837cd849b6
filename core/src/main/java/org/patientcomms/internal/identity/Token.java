package org.patientcomms.internal.identity;

import java.time.Instant;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Moment;
import org.patientcomms.internal.tree.Node;

/**
 * One identifier, as far as it tells who is who.
 *
 * @param isCurrent false if its use is {@code old}, or its period has ended by now
 */
public record Token(String system, String value, boolean isCurrent) {

  /** Reads an Identifier, which names nothing unless it has a system and a value. */
  public static @Nullable Token of(Node identifier) {
    String system = identifier.text("system");
    String value = identifier.text("value");
    if (system == null || value == null) {
      return null;
    }
    String end = identifier.one("period").text("end");
    Moment last = end == null ? null : Moment.parse(end);
    boolean hasEnded = last != null && last.last(ZoneOffset.UTC).isBefore(Instant.now());
    return new Token(system, value, !hasEnded && !"old".equals(identifier.text("use")));
  }

  public boolean isNhsNumber() {
    return system.equals(NhsNumberFormat.SYSTEM);
  }

  public boolean isBadNhsNumber() {
    return isNhsNumber() && !NhsNumberFormat.isSound(value);
  }

  boolean isSameAs(@Nullable Token other) {
    return other != null && value.equals(other.value) && system.equals(other.system);
  }

  Name name() {
    return Name.of(
        Name.Sort.SYSTEM, system, isNhsNumber() ? NhsNumberFormat.withoutSeparators(value) : value);
  }

  @Override
  public String toString() {
    return "Token[hidden]";
  }
}
