package org.patientcomms.internal.tree;

import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names, addresses and contact points of a person or an organisation, of any resource type. */
public record PartyView(Node resource) {

  private static final Set<String> CURRENT_USES =
      Set.of("usual", "official", "nickname", "temp", "home", "work", "billing", "mobile");

  /**
   * Returns the name in use at an instant, in full. A usual or official one comes before others.
   */
  public Optional<String> name(ZonedDateTime when) {
    return inUse("name", when)
        .sorted(
            Comparator.comparingInt(
                name ->
                    hasUse(name, "usual") || hasUse(name, "official")
                        ? 0
                        : hasUse(name, "nickname") ? 2 : 1))
        .map(PartyView::inFull)
        .filter(name -> !name.isEmpty())
        .findFirst();
  }

  /**
   * Returns the addresses in use that take post: workplaces last, and temporary and then postal
   * ones first.
   */
  public Stream<Node> postalAddresses(ZonedDateTime when) {
    return inUse("address", when)
        .filter(
            address ->
                !"physical".equals(address.text("type"))
                    && (address.has("line") || address.has("text")))
        .sorted(
            Comparator.<Node, Boolean>comparing(
                    address -> hasUse(address, "work") || hasUse(address, "billing"))
                .thenComparing(address -> !hasUse(address, "temp"))
                .thenComparing(address -> !"postal".equals(address.text("type"))));
  }

  /**
   * Returns the values, by rank, of the contact points in use that have a system, and a use if one
   * is named.
   */
  public Stream<String> telecoms(String system, @Nullable String use, ZonedDateTime when) {
    return inUse("telecom", when)
        .filter(point -> system.equals(point.text("system")) && (use == null || hasUse(point, use)))
        .sorted(Comparator.comparingInt(PartyView::rank))
        .flatMap(point -> Stream.ofNullable(point.text("value")))
        .filter(value -> !value.isBlank());
  }

  public List<String> endedTelecoms(ZonedDateTime when) {
    return resource.all("telecom").stream()
        .filter(point -> !isInUse(point, when))
        .flatMap(point -> Stream.ofNullable(point.text("value")))
        .toList();
  }

  /** Whether a record is marked as inactive, or as a Patient whose place another has taken. */
  public boolean isRetired() {
    return "false".equals(resource.text("active")) || hasLink("replaced-by") || hasLink("refer");
  }

  public Optional<String> displayOf(String reference) {
    return Optional.ofNullable(resource.one(reference).text("display"));
  }

  public boolean replacesAnother() {
    return hasLink("replaces");
  }

  public static List<String> texts(Node owner, String element) {
    return owner.all(element).stream().flatMap(item -> Stream.ofNullable(item.value())).toList();
  }

  private Stream<Node> inUse(String element, ZonedDateTime when) {
    return resource.all(element).stream().filter(item -> isInUse(item, when));
  }

  /** A date is read in the zone of the instant. A use or a bound that cannot be read may say no. */
  private static boolean isInUse(Node item, ZonedDateTime when) {
    Node period = item.one("period");
    return item.all("use").stream()
            .allMatch(use -> CURRENT_USES.contains(String.valueOf(use.value())))
        && (!item.has("period") || !period.isEmpty())
        && holds(period, "start", start -> !when.toInstant().isBefore(start.first(when.getZone())))
        && holds(period, "end", end -> !when.toInstant().isAfter(end.last(when.getZone())));
  }

  private static boolean holds(Node period, String bound, Predicate<Moment> test) {
    return period.all(bound).stream()
        .allMatch(
            time -> Optional.ofNullable(time.value()).map(Moment::parse).filter(test).isPresent());
  }

  private boolean hasLink(String type) {
    return resource.all("link").stream().anyMatch(link -> type.equals(link.text("type")));
  }

  private static int rank(Node point) {
    String rank = point.text("rank");
    return rank != null && Primitive.POSITIVE_INT.accepts(rank)
        ? Integer.parseInt(rank)
        : Integer.MAX_VALUE;
  }

  private static boolean hasUse(Node item, String use) {
    return use.equals(item.text("use"));
  }

  /** An Organization's name is a string, and a person's a HumanName. */
  private static String inFull(Node name) {
    String whole = name.value() != null ? name.value() : name.text("text");
    return whole != null
        ? whole
        : Stream.of("prefix", "given", "family", "suffix")
            .flatMap(part -> texts(name, part).stream())
            .collect(Collectors.joining(" "));
  }
}
