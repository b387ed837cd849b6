package org.patientcomms.internal.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A URL with a query, such as a conditional reference or the link to a page.
 *
 * @param path what comes before the question mark
 * @param parameters decoded, and in their order
 */
public record Query(String path, List<Map.Entry<String, String>> parameters) {

  private static final Pattern SYSTEM_AND_VALUE =
      Pattern.compile("((?:[^\\\\|,]|\\\\.)++)\\|((?:[^\\\\,]|\\\\.)++)");

  // Each is compared with every other, so a search with more is taken as an opaque URL.
  private static final int MOST_IDENTIFIERS = 8;

  public static Query parse(String url) {
    int mark = url.indexOf('?');
    if (mark < 0) {
      return new Query(url, List.of());
    }
    return new Query(
        url.substring(0, mark),
        Stream.of(url.substring(mark + 1).split("&"))
            .filter(parameter -> !parameter.isEmpty())
            .map(parameter -> parameter.split("=", 2))
            .map(parts -> Map.entry(decode(parts[0]), parts.length == 1 ? "" : decode(parts[1])))
            .toList());
  }

  /** Returns the identifiers that a match must have. A list of alternatives gives none. */
  List<IdentifierValue> identifiers() {
    List<IdentifierValue> tags =
        parameters.stream()
            .filter(parameter -> parameter.getKey().equals("identifier"))
            .map(parameter -> SYSTEM_AND_VALUE.matcher(parameter.getValue()))
            .filter(Matcher::matches)
            .map(token -> IdentifierValue.of(unescape(token.group(1)), unescape(token.group(2))))
            .toList();
    return tags.size() > MOST_IDENTIFIERS ? List.of() : tags;
  }

  private static String unescape(String text) {
    return text.replaceAll("\\\\(.)", "$1");
  }

  private static String decode(String text) {
    try {
      // In a URL a plus is itself; only in a form is it a space.
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException barePercent) {
      return text;
    }
  }

  @Override
  public String toString() {
    return "Query[hidden]";
  }
}
