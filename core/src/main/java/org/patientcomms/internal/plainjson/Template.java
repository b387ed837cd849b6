package org.patientcomms.internal.plainjson;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.patientcomms.internal.tree.Alphabet;

/**
 * A pattern with only single characters and classes, each with an optional count, such as {@code
 * 00-[0-9a-f]{32}}. It is checked by table, which is several times quicker than by {@link Pattern}.
 */
public final class Template {

  private static final Pattern PART = Pattern.compile("(\\[[^]]+]|[\\w/-])(?:\\{([0-9]+)})?");

  private final String regex;

  private record Run(Alphabet alphabet, int count) {}

  private final Run[] runs;

  /** Takes a pattern of ASCII characters. */
  public Template(String regex) {
    if (!PART.matcher(regex).replaceAll("").isEmpty()) {
      throw new IllegalArgumentException("A template has only characters, classes and counts");
    }
    this.regex = regex;
    runs = PART.matcher(regex).results().map(Template::runOf).toArray(Run[]::new);
  }

  /** Returns the form of the texts that fit it, given that in words. */
  public ValueForm<String> form(String wanted) {
    return ValueForms.passing(regex, wanted, this::fits);
  }

  public boolean fits(String text) {
    int at = 0;
    for (Run run : runs) {
      if (at + run.count > text.length() || !run.alphabet.spells(text, at, at + run.count)) {
        return false;
      }
      at += run.count;
    }
    return at == text.length();
  }

  private static Run runOf(MatchResult part) {
    return new Run(
        new Alphabet(part.group(1).replaceAll("[\\[\\]]", "")),
        Integer.parseInt(requireNonNullElse(part.group(2), "1")));
  }
}
