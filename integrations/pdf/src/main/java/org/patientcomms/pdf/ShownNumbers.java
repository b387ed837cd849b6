package org.patientcomms.pdf;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.patientcomms.internal.identity.NhsNumberFormat;
import org.patientcomms.letter.NhsNumber;

/**
 * The NHS numbers in a page's text. One in eleven phone numbers and references passes the check
 * digit, so only a label or the usual grouping makes ten digits count.
 */
final class ShownNumbers {

  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}+");
  private static final Pattern SPACES = Pattern.compile("[\\h\\p{Z}]{2,}|[\\h\\p{Z}&&[^ ]]");
  private static final Pattern DASHES = Pattern.compile("[\\p{Pd}\\x{2212}\\x{2043}&&[^-]]");
  private static final Pattern LINE_ENDS = Pattern.compile(" ?\\v[ \\v]*+");
  private static final Pattern GROUPING = Pattern.compile("[ \\n./-]");

  private static final Pattern LABEL =
      Pattern.compile(
          "(?i)(?:NHS|N\\.H\\.S\\.?)(?:(?:[ \\n_-]?numbers?|[ _-]?(?:num|no|id))(?!\\p{L})| ?[#:])"
              + "|Rhif[ \\n](?:y[ \\n])?GIG");
  private static final Pattern STRAIGHT_AFTER =
      Pattern.compile("(?i)[ .:#(-]*+(?:is[ .:#(-]*+)?(\\d(?:(?: ?- ?| )?\\d){9})(?!\\d)");
  private static final Pattern THREE_THREE_FOUR =
      Pattern.compile(
          "(?=[4-9])(?<![\\p{L}\\d+/-])"
              // The rest of a phone number, after a code such as +44, 0044 or (0).
              + "(?<!(?:\\+ ?\\d{1,3}|\\b00[1-9]\\d{0,2}|\\(0)\\)?\\s?)"
              + "\\d{3}\\s\\d{3}\\s\\d{4}(?![\\p{L}\\d])");

  private final String text;
  private final List<NhsNumber> labelled = new ArrayList<>();
  private final List<NhsNumber> unlabelled = new ArrayList<>();

  ShownNumbers(String asExtracted) {
    text = plain(asExtracted);
    // A label with no number of its own may be a table's heading, or end a line.
    NavigableSet<Integer> freeLabels = new TreeSet<>();
    Set<Integer> taken = new HashSet<>();
    Matcher number = STRAIGHT_AFTER.matcher(text);
    for (Matcher label = LABEL.matcher(text); label.find(); ) {
      boolean isAlternative =
          text.startsWith("/", label.start() - 1) || text.startsWith("/ ", label.start() - 2);
      if (!isAlternative && number.region(label.end(), text.length()).lookingAt()) {
        add(number.group(1), labelled);
        taken.add(number.start(1));
      } else {
        freeLabels.add(label.end() - 1);
      }
    }
    for (Matcher grouped = THREE_THREE_FOUR.matcher(text); grouped.find(); ) {
      if (!taken.contains(grouped.start())) {
        int lineAbove = text.lastIndexOf('\n', text.lastIndexOf('\n', grouped.start()) - 1);
        add(
            grouped.group(),
            freeLabels.subSet(lineAbove, grouped.start()).isEmpty() ? unlabelled : labelled);
      }
    }
  }

  static String plain(String text) {
    String visible =
        INVISIBLE.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)).replaceAll("");
    String spaced = SPACES.matcher(DASHES.matcher(visible).replaceAll("-")).replaceAll(" ");
    return LINE_ENDS.matcher(spaced).replaceAll("\n");
  }

  /** Returns those that the page calls NHS numbers. */
  List<NhsNumber> labelled() {
    return labelled;
  }

  /** Returns those that only look like NHS numbers. */
  List<NhsNumber> unlabelled() {
    return unlabelled;
  }

  boolean shows(NhsNumber number) {
    return labelled.contains(number)
        || GROUPING.matcher(text).replaceAll("").contains(number.digits());
  }

  boolean hasNoText() {
    return text.isBlank();
  }

  private static void add(String grouped, List<NhsNumber> to) {
    String digits = NhsNumberFormat.withoutSeparators(grouped);
    if (NhsNumberFormat.isSound(digits)) {
      to.add(new NhsNumber(digits));
    }
  }
}
