package org.patientcomms.internal.plainjson;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Words;

/** The forms of strings and numbers. */
public final class ValueForms {

  public static final ValueForm<String> TEXT =
      string(text -> text, Rule.TYPE, "", text -> text, JsonObject::new);

  public static final ValueForm<String> NOT_EMPTY =
      string(
          text -> text.isEmpty() ? null : text,
          Rule.REQUIRED,
          Place.REQUIRED,
          text -> text,
          () -> new JsonObject().put("minLength", JsonValue.of(1)));

  public static final ValueForm<String> NOT_BLANK =
      string(
          text -> text.isBlank() ? null : text,
          Rule.REQUIRED,
          "must not be empty or blank",
          text -> text,
          () -> new JsonObject().put("pattern", "\\S"));

  private static final int MAX_NUMBER_LENGTH = 1000;

  private ValueForms() {}

  public static ValueForm<String> exactly(String text) {
    return oneOf(List.of(text), own -> own);
  }

  /** Takes some values, such as an enum's, and how each is spelled. */
  public static <T> ValueForm<T> oneOf(List<T> values, Function<T, String> spell) {
    Map<String, T> byText = new LinkedHashMap<>();
    values.forEach(value -> byText.put(spell.apply(value), value));

    String only = spell.apply(values.get(0));
    return string(
        values.size() == 1 ? text -> only.equals(text) ? values.get(0) : null : byText::get,
        values.size() == 1 ? Rule.FIXED_VALUE : Rule.CODE,
        "must be " + Words.either(byText.keySet()),
        spell,
        () -> new JsonObject().put("enum", JsonValue.of(byText.keySet())));
  }

  /** A code from a list that may grow, so that any other is kept with a warning. */
  public static ValueForm<String> usuallyOneOf(Collection<String> codes) {
    return NOT_EMPTY.map(
        (code, at) -> {
          if (!codes.contains(code)) {
            at.warn(Rule.CODE, "is kept, but is not " + Words.either(codes));
          }
          return code;
        },
        code -> code);
  }

  /** A text that passes a test, which a pattern states for a schema's readers. */
  public static ValueForm<String> passing(String regex, String wanted, Predicate<String> test) {
    return parsed(regex, wanted, text -> test.test(text) ? text : null, text -> text);
  }

  /** Takes a pattern whose syntax Java and JSON Schema share, and says it in words. */
  public static ValueForm<String> matching(String regex, String wanted) {
    return passing(regex, wanted, Pattern.compile(regex).asMatchPredicate());
  }

  /**
   * A text that stands for a value, so that parsing it is its check.
   *
   * @param regex says to a schema's readers just what the parser takes
   * @param parse gives null for any other text
   */
  public static <T> ValueForm<T> parsed(
      String regex, String wanted, Function<String, @Nullable T> parse, Function<T, String> print) {
    return string(
        parse,
        Rule.FORMAT,
        "must be " + wanted,
        print,
        () -> schemaOf(regex).put("description", "must be " + wanted));
  }

  /** Returns the JSON Schema of a text that matches a pattern from end to end. */
  public static JsonObject schemaOf(String regex) {
    return new JsonObject().put("pattern", "^(?:" + regex + ")$");
  }

  /** A number with no fraction, however it is spelled. */
  public static ValueForm<Long> whole(long min, long max) {
    return new ValueForm<>(
        JsonValue.Kind.NUMBER,
        (json, at) -> {
          Long number = wholeOf(((JsonValue.Scalar) json).text());
          return number != null && number >= min && number <= max
              ? number
              : ValueForm.<Long>refuse(
                  at, Rule.FORMAT, "must be a whole number from " + min + " to " + max);
        },
        (number, at) -> JsonValue.of(number),
        () -> new JsonObject().put("minimum", JsonValue.of(min)).put("maximum", JsonValue.of(max)));
  }

  public static ValueForm<Integer> integerFrom(int min) {
    return whole(min, Integer.MAX_VALUE).map((number, at) -> number.intValue(), Integer::longValue);
  }

  private static @Nullable Long wholeOf(String number) {
    try {
      return number.length() > MAX_NUMBER_LENGTH ? null : new BigDecimal(number).longValueExact();
    } catch (ArithmeticException | NumberFormatException notWhole) {
      return null;
    }
  }

  /** Takes a parser that gives null for a text that breaks the rule. */
  public static <T> ValueForm<T> string(
      Function<String, @Nullable T> parse,
      Rule rule,
      String wanted,
      Function<T, String> print,
      Supplier<JsonObject> keywords) {
    return new ValueForm<>(
        JsonValue.Kind.STRING,
        new ValueForm.TextReader<>(parse, rule, wanted),
        (value, at) -> JsonValue.of(print.apply(value)),
        keywords);
  }
}
