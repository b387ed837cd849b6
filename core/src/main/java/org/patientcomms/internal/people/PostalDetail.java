package org.patientcomms.internal.people;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.internal.tree.Node;

/**
 * One Address of a record, read as the NHS's national record, PDS, means it.
 *
 * @param billingIsForLetters whether {@code billing} marks the address for correspondence, as on a
 *     person's record, and not the one for invoices
 */
public record PostalDetail(Node address, boolean billingIsForLetters)
    implements Detail<PostalDetail> {
  private static final Pattern SPACING = Pattern.compile("[\\s\\p{Z}.]");
  private static final Pattern NOWHERE = Pattern.compile("ZZ993[VW]Z|NOFIXED(ABODE|ADDRESS)");
  private static final Pattern POSTCODE =
      Pattern.compile("(?i)\\b[A-Z]{1,2}[0-9][A-Z0-9]? ?[0-9][A-Z]{2}\\b");
  private static final Pattern EDGES =
      Pattern.compile("^[\\s\\p{Z},]++|(?<![\\s\\p{Z},])[\\s\\p{Z},]++$");
  private static final int KEY_LENGTH = 4;
  private static final List<String> USES = List.of("billing", "temp", "home", "", "work");

  /** Returns a text without the case, spacing and full stops that make no difference to it. */
  public static String plain(String text) {
    return SPACING.matcher(text).replaceAll("").toUpperCase(Locale.ROOT);
  }

  /** Returns a line without the spaces and commas at its ends. */
  public static String trim(String line) {
    return EDGES.matcher(line).replaceAll("");
  }

  /** Returns the plain pieces of a line, between its commas. */
  public static Stream<String> piecesOf(String line) {
    return Stream.of(line.split("[,\\r\\n]"))
        .map(PostalDetail::plain)
        .filter(piece -> !piece.isEmpty());
  }

  /** Without lines, the text has the street, unless it is a temporary address's label. */
  public List<String> lines() {
    List<String> lines = PersonRecord.texts(address, "line");
    return lines.stream().flatMap(PostalDetail::piecesOf).findAny().isPresent()
            || use().equals("temp")
        ? lines
        : requireNonNullElse(address.text("text"), "").lines().toList();
  }

  /** Returns a part such as {@code city}, unless the text that stands for its lines has it. */
  public Optional<String> part(String name) {
    return Optional.ofNullable(address.text(name))
        .filter(part -> address.has("line") || street().noneMatch(plain(part)::equals));
  }

  boolean takesPost() {
    List<String> pieces =
        Stream.concat(pieces(), piecesOf(requireNonNullElse(address.text("text"), ""))).toList();
    return !"physical".equals(address.text("type"))
        && street().findAny().isPresent()
        && !pieces.contains("NFA")
        && !NOWHERE.matcher(String.join("", pieces)).find();
  }

  /** Returns how good it is for a letter, where less is better. */
  int preference() {
    return use().equals("billing") && !billingIsForLetters ? USES.size() : USES.indexOf(use());
  }

  boolean isForWork() {
    return use().equals("work") || use().isEmpty();
  }

  boolean isOnlyForPost() {
    return "postal".equals(address.text("type"));
  }

  @Override
  public Optional<Instant> start() {
    return Validity.bound(address.one("period").one("start"))
        .map(start -> start.first(ZoneOffset.UTC));
  }

  @Override
  public String key() {
    String street = joined(street());
    return street.substring(0, Math.min(KEY_LENGTH, street.length()));
  }

  /** One may leave out parts that the other has, or put them on other lines or on one. */
  @Override
  public boolean isSameAs(PostalDetail other) {
    boolean havePostcodes = postcode().isPresent() && other.postcode().isPresent();
    Optional<String> town = part("city").map(PostalDetail::plain);
    Optional<String> theirs = other.part("city").map(PostalDetail::plain);
    return (joined(other.pieces()).startsWith(joined(street()))
            || joined(pieces()).startsWith(joined(other.street())))
        && (havePostcodes
            ? postcode().equals(other.postcode())
            : town.isEmpty() || theirs.isEmpty() || town.equals(theirs));
  }

  private Optional<String> postcode() {
    return Optional.ofNullable(address.text("postalCode"))
        .or(
            () ->
                POSTCODE
                    .matcher(String.join(",", lines()))
                    .results()
                    .map(MatchResult::group)
                    .findFirst())
        .map(PostalDetail::plain);
  }

  private static String joined(Stream<String> pieces) {
    return pieces.collect(Collectors.joining());
  }

  private Stream<String> street() {
    return lines().stream().flatMap(PostalDetail::piecesOf);
  }

  private Stream<String> pieces() {
    return Stream.concat(
        street(),
        Stream.of("city", "district", "state", "postalCode", "country")
            .flatMap(part -> PersonRecord.texts(address, part).stream())
            .flatMap(PostalDetail::piecesOf));
  }

  private String use() {
    return requireNonNullElse(address.text("use"), "");
  }

  @Override
  public String toString() {
    return "PostalDetail[hidden]";
  }
}
