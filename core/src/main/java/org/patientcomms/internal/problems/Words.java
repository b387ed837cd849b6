package org.patientcomms.internal.problems;

import java.time.DayOfWeek;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Spells constants and lists. */
public final class Words {

  private Words() {}

  /** Returns the spelling of a constant on the wire: {@code ON_HOLD} is {@code on-hold}. */
  public static String codeOf(Enum<?> constant) {
    String code = constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    return constant instanceof DayOfWeek ? code.substring(0, 3) : code;
  }

  /** Lists alternatives for a message: "a, b or c". */
  public static String either(Collection<String> alternatives) {
    List<String> all = List.copyOf(alternatives);
    int last = all.size() - 1;
    return last == 0
        ? all.get(0)
        : String.join(", ", all.subList(0, last)) + " or " + all.get(last);
  }
}
