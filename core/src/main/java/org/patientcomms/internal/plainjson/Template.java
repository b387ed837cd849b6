package org.patientcomms.internal.plainjson;

import java.util.Collections;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A pattern with only single characters and classes, each with an optional count, such as {@code
 * 00-[0-9a-f]{32}}. It is checked by table, which is several times quicker than by {@link Pattern}.
 */
public final class Template {

  private static final Pattern PART = Pattern.compile("(\\[[^]]+]|[\\w/-])(?:\\{([0-9]+)})?");

  private final String regex;
  private final boolean[][] places;

  /** Takes a pattern of ASCII characters. */
  public Template(String regex) {
    if (!PART.matcher(regex).replaceAll("").isEmpty()) {
      throw new IllegalArgumentException("A template has only characters, classes and counts");
    }
    this.regex = regex;
    places = PART.matcher(regex).results().flatMap(Template::placesOf).toArray(boolean[][]::new);
  }

  /** Returns the form of the texts that fit it, given that in words. */
  public ValueForm<String> form(String wanted) {
    return ValueForms.passing(regex, wanted, this::fits);
  }

  public boolean fits(String text) {
    boolean fits = text.length() == places.length;
    for (int i = 0; fits && i < places.length; i++) {
      char c = text.charAt(i);
      fits = c < places[i].length && places[i][c];
    }
    return fits;
  }

  private static Stream<boolean[]> placesOf(MatchResult part) {
    Pattern one = Pattern.compile(part.group(1));
    boolean[] table = new boolean[0x80];
    for (int c = 0; c < table.length; c++) {
      table[c] = one.matcher(Character.toString(c)).matches();
    }
    return Collections.nCopies(part.group(2) == null ? 1 : Integer.parseInt(part.group(2)), table)
        .stream();
  }
}
