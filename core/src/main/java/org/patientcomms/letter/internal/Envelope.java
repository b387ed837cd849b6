package org.patientcomms.letter.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.internal.people.PostalDetail;
import org.patientcomms.letter.PostalAddress;

/** Lays out an address as it is printed. */
public final class Envelope {
  private static final Pattern NO_POSTCODE = Pattern.compile("(?i)\\bZZ ?99 *[0-9] ?[A-Z]{2}\\b");

  private Envelope() {}

  public static List<String> linesOf(PostalAddress address) {
    String town = PostalDetail.plain(PostalDetail.trim(address.city().orElse("")));
    String postcode = PostalDetail.plain(PostalDetail.trim(address.postalCode().orElse("")));
    List<String> given =
        address.lines().stream().flatMap(String::lines).map(PostalDetail::trim).toList();

    // A line that ends with the postcode stays whole, and any other postcode goes where it belongs.
    Optional<String> last =
        given.stream()
            .filter(
                line ->
                    postcode.length() > 3
                        && !NO_POSTCODE.matcher(line).find()
                        && joined(line).endsWith(postcode)
                        && !joined(line).equals(postcode))
            .findFirst();
    Set<String> shown = new HashSet<>();
    last.ifPresent(
        line -> {
          shown.add(postcode);
          if (joined(line).endsWith(town + postcode)) {
            shown.add(town);
          }
        });
    List<String> lines = new ArrayList<>();
    Stream.concat(
            given.stream().filter(line -> !joined(line).equals(postcode)),
            Stream.of(
                    address.city(),
                    address.district(),
                    address.state(),
                    address.postalCode(),
                    address.country())
                .flatMap(Optional::stream))
        .forEach(
            line -> {
              boolean isWhole = last.equals(Optional.of(line)) && !lines.contains(line);
              String rest =
                  isWhole ? line : withoutRepeats(NO_POSTCODE.matcher(line).replaceAll(""), shown);
              PostalDetail.piecesOf(rest).forEach(shown::add);
              if (!rest.isEmpty() && !lines.contains(rest)) {
                lines.add(rest);
              }
            });
    return List.copyOf(lines);
  }

  /** A house or flat may rightly have the number of another part, so numbers always stay. */
  private static String withoutRepeats(String line, Set<String> shown) {
    return PostalDetail.trim(
        Stream.of(line.split(","))
            .filter(
                piece ->
                    !PostalDetail.plain(piece).isEmpty()
                        && (!shown.contains(PostalDetail.plain(piece))
                            || piece.strip().matches("[0-9]{1,3}")))
            .collect(Collectors.joining(",")));
  }

  private static String joined(String line) {
    return PostalDetail.piecesOf(line).collect(Collectors.joining());
  }
}
