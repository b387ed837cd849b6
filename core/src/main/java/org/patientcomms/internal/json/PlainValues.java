package org.patientcomms.internal.json;

import java.util.Map;
import java.util.function.Function;
import org.patientcomms.InvalidDataException;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;

/** Reads a small value, such as an NHS number, from outside any document. */
public final class PlainValues {

  private PlainValues() {}

  /**
   * Reads a string, or the object that Jackson makes of the value when it takes that for a bean.
   *
   * @throws InvalidDataException if it is neither, or is refused
   */
  public static <T> T fromJson(
      Object json, String component, Rule rule, Function<String, T> parse) {
    Object text = json instanceof Map<?, ?> bean && bean.size() == 1 ? bean.get(component) : json;
    return text instanceof String string
        ? parse(string, rule, parse)
        : new Unreadable(Rule.TYPE, "must be a string in JSON").<T>toResult().orElseThrow();
  }

  /**
   * Reads a text with a method whose exceptions do not repeat it.
   *
   * @throws InvalidDataException if it is refused
   */
  public static <T> T parse(String text, Rule rule, Function<String, T> parse) {
    try {
      return parse.apply(text);
    } catch (IllegalArgumentException refused) {
      return new Unreadable(rule, String.valueOf(refused.getMessage())).<T>toResult().orElseThrow();
    }
  }
}
