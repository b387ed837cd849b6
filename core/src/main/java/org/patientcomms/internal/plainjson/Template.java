package org.patientcomms.internal.plainjson;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.patientcomms.internal.tree.Alphabet;

/**
 * A pattern with only single characters and classes, each with an optional count, such as {@code
 * 00-[0-9a-f]{32}}. It is checked by table, which is several times quicker than by {@link Pattern}.
 */
public final class Template {

  private static final Pattern PART = Pattern.compile("(\\[[^]]+]|[\\w/-])(?:\\{([0-9]+)})?");

  private final String regex;

  /** For each place in a text, a bit for each ASCII character that it may have. */
  private final long[] allowed;

  /** Takes a pattern of ASCII characters. */
  public Template(String regex) {
    if (regex.contains("?") || !PART.matcher(regex).replaceAll("").isEmpty()) {
      throw new IllegalArgumentException("A template has only characters, classes and counts");
    }
    this.regex = regex;
    allowed = PART.matcher(regex).results().flatMapToLong(Template::placesOf).toArray();
  }

  /** Returns the form of the texts that fit it, given that in words. */
  public ValueForm<String> form(String wanted) {
    return ValueForms.passing(regex, wanted, this::fits);
  }

  public boolean fits(String text) {
    if (2 * text.length() != allowed.length) {
      return false;
    }
    // What Latin-1 lacks becomes a question mark, which no template has.
    byte[] bytes = text.getBytes(ISO_8859_1);
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] < 0 || (allowed[2 * i + (bytes[i] >> 6)] & (1L << bytes[i])) == 0) {
        return false;
      }
    }
    return true;
  }

  private static LongStream placesOf(MatchResult part) {
    Alphabet alphabet = new Alphabet(part.group(1).replaceAll("[\\[\\]]", ""));
    long[] bits = new long[2];
    for (char c = 0; c < 2 * Long.SIZE; c++) {
      bits[c / Long.SIZE] |= alphabet.has(c) ? 1L << c : 0;
    }
    return LongStream.range(0, Integer.parseInt(requireNonNullElse(part.group(2), "1")))
        .flatMap(place -> LongStream.of(bits));
  }
}
