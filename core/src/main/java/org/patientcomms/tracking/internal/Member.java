package org.patientcomms.tracking.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One member of an event, as the checks and the published schemas both see it.
 *
 * @param form what its value may be
 */
record Member(String name, boolean required, Form form) {

  /** What a value may be. */
  sealed interface Form {
    /** Whether a value that fits may still hold any character at all. */
    default boolean hasFreeText() {
      return this instanceof AnyText;
    }
  }

  /** Any string. */
  record AnyText(boolean mayBeEmpty) implements Form {}

  /** One of some strings. */
  record OneOf(List<String> values) implements Form {}

  /** A string that matches a pattern whose syntax Java and JSON Schema share. */
  record Matching(
      String regex, Pattern compiled, String wanted, boolean hasFreeText, Predicate<String> isUsual)
      implements Form {

    /** Returns this with a quicker test, which accepts nothing that the pattern does not. */
    Matching usually(Predicate<String> test) {
      return new Matching(regex, compiled, wanted, hasFreeText, test);
    }
  }

  /** A number with no fraction, however it is spelled. */
  record Whole(long min, long max) implements Form {}

  /** An object with these members, and any others. */
  record Members(List<Member> inOrder, Map<String, Member> byName) implements Form {}

  private static final Pattern CLASS = Pattern.compile("\\[[^]]+]");

  static final Form TEXT = new AnyText(true);

  static Member required(String name, Form form) {
    return new Member(name, true, form);
  }

  static Member optional(String name, Form form) {
    return new Member(name, false, form);
  }

  static Form exactly(String value) {
    return new OneOf(List.of(value));
  }

  static Matching matching(String regex, String wanted) {
    // Java recurses for each repeat of a group unless it is possessive, which ours can all be. And
    // it looks listed characters up in a table, where it would try ranges one by one.
    String tuned =
        CLASS
            .matcher(regex.replace(")*", ")*+"))
            .replaceAll(
                set ->
                    set.group()
                        .replace("0-9", "0123456789")
                        .replace("a-f", "abcdef")
                        .replace("A-F", "ABCDEF")
                        .replace("a-z", "abcdefghijklmnopqrstuvwxyz"));
    return new Matching(
        regex, Pattern.compile(tuned), "must be " + wanted, regex.contains(".*"), text -> false);
  }

  static Members members(Stream<Member> members) {
    Map<String, Member> byName = new LinkedHashMap<>();
    members.forEach(member -> byName.put(member.name, member));
    return new Members(List.copyOf(byName.values()), byName);
  }
}
