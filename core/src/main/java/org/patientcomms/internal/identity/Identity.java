package org.patientcomms.internal.identity;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Primitive;

/** What a reference or a resource means, for telling whether another means the same. Immutable. */
public final class Identity {

  /** What a reference means when it has no name to go by. */
  public static final Identity NONE = new Identity(Set.of(), Certainty.SURE, ReferenceView.NONE);

  // A name that more things share is a placeholder, and comparing with each would take too long.
  public static final int MOST_ALTERNATIVES = 32;

  private enum Certainty {
    /** The things are all one, though only this reference may show it. */
    SURE,
    /** It is one of the things, which share its name. */
    SHARED,
    /** It is one of the things, on which its names disagree. */
    CONFLICT
  }

  private final Set<TiedNames> things;
  private final Certainty certainty;
  private final ReferenceView mention;

  private Identity(Set<TiedNames> things, Certainty certainty, ReferenceView mention) {
    this.things = things;
    this.certainty = certainty;
    this.mention = mention;
  }

  /** Returns what an identifier names that no resource stands for, such as a requisition number. */
  public static Identity of(@Nullable IdentifierValue identifier) {
    return identifier == null ? NONE : of(TiedNames.named(identifier.names()));
  }

  static Identity of(TiedNames thing) {
    return new Identity(Set.of(thing), Certainty.SURE, ReferenceView.NONE);
  }

  /** Weighs a reference's names, given the things that hold each. */
  static Identity of(List<Set<TiedNames>> parts, ReferenceView mention) {
    if (parts.size() == 1) {
      return new Identity(
          parts.get(0), parts.get(0).size() == 1 ? Certainty.SURE : Certainty.SHARED, mention);
    }
    Set<TiedNames> sure = new HashSet<>();
    List<Set<TiedNames>> shared = new ArrayList<>();
    for (Set<TiedNames> part : parts) {
      if (part.size() == 1) {
        sure.addAll(part);
      } else {
        shared.add(part);
      }
    }
    if (sure.isEmpty() && !shared.isEmpty()) {
      return new Identity(
          Collections.min(shared, Comparator.comparingInt(Set::size)), Certainty.SHARED, mention);
    }
    Identity named = new Identity(sure, Certainty.SURE, mention);
    shared.removeIf(
        part -> new Identity(part, Certainty.SHARED, mention).compare(named) != Match.DIFFERENT);
    if (shared.isEmpty()
        && sure.stream().allMatch(one -> sure.stream().allMatch(other -> mayTie(one, other)))) {
      return new Identity(Set.copyOf(sure), Certainty.SURE, mention);
    }
    shared.forEach(sure::addAll);
    return new Identity(sure, Certainty.CONFLICT, mention);
  }

  /** Whether the names in its reference disagree, with one another or with other references. */
  public boolean isConflict() {
    return certainty == Certainty.CONFLICT;
  }

  /** A reference that may mean either of two things is never the same as anything. */
  public Match compare(Identity other) {
    if (!isSure()) {
      return things.size() <= MOST_ALTERNATIVES
              && things.stream().allMatch(thing -> other.compare(of(thing)) == Match.DIFFERENT)
          ? Match.DIFFERENT
          : Match.UNKNOWN;
    }
    if (!other.isSure()) {
      return other.compare(this);
    }
    boolean same = anyPair(other, (ours, theirs) -> ours.compare(theirs) == Match.SAME);
    boolean differs = anyPair(other, (ours, theirs) -> ours.compare(theirs) == Match.DIFFERENT);
    return same == differs || (differs && anyPair(other, TiedNames::isTwinOf))
        ? Match.UNKNOWN
        : same ? Match.SAME : Match.DIFFERENT;
  }

  public boolean is(Identity other) {
    return compare(other) == Match.SAME;
  }

  public boolean differsFrom(Identity other) {
    return compare(other) == Match.DIFFERENT;
  }

  /** Whether something is among what both mean, or may mean. */
  public boolean meets(Identity other) {
    return TiedNames.overlap(things, other.things);
  }

  /**
   * Whether two references by one author differ, given that nobody gives one thing two UUIDs, ids
   * or NHS numbers in a document without tying them.
   */
  public boolean isSpeltApartFrom(Identity other) {
    Match match = compare(other);
    if (match != Match.UNKNOWN || isConflict() || other.isConflict()) {
      return match == Match.DIFFERENT;
    }
    // Two records with one number rightly have two URLs.
    boolean byUrl = !(isSure() && other.isSure() && anyPair(other, TiedNames::isTwinOf));
    return spelling(byUrl).clashesWith(other.spelling(byUrl));
  }

  /** Returns the resources that describe it, or any of what it may mean. */
  public Stream<Located> resources() {
    return things.stream().flatMap(thing -> thing.resources().stream());
  }

  /** Whether it means one thing, and not either of several. */
  public boolean isSure() {
    return certainty == Certainty.SURE;
  }

  /** Whether it has anything to go by. */
  public boolean hasName() {
    return !things.isEmpty();
  }

  /** Whether a resource describes it, or any of what it may mean. */
  public boolean isDescribed() {
    return things.stream().anyMatch(thing -> !thing.resources().isEmpty());
  }

  /**
   * Returns it without the names that no resource has, which add nothing to what is known of it.
   */
  public Identity described() {
    return new Identity(
        things.stream().filter(thing -> !thing.resources().isEmpty()).collect(Collectors.toSet()),
        certainty,
        ReferenceView.NONE);
  }

  Set<TiedNames> things() {
    return things;
  }

  /** Returns the things that it shows to be one. */
  Set<TiedNames> surely() {
    return isSure() ? things : Set.of();
  }

  boolean isPlaceholder() {
    return things.size() > MOST_ALTERNATIVES;
  }

  boolean hasType() {
    return things.stream().anyMatch(thing -> thing.hasType);
  }

  /** Returns its names as they were written, whatever server or container they are in. */
  private TiedNames spelling(boolean withUrl) {
    TiedNames spelling = new TiedNames();
    mention.identifiers().forEach(token -> token.names().forEach(spelling::add));
    if (!withUrl) {
      return spelling;
    }
    String url = requireNonNullElse(mention.url(), "");
    Link link = Link.parse(url);
    if (url.startsWith(Primitive.UUID_URN) || url.startsWith("#")) {
      spelling.add(Name.of(Name.Sort.URL, url.charAt(0), url));
    } else if (link != null && link.base().isEmpty()) {
      spelling.add(Name.of(Name.Sort.SERVER, "", link.id()));
    }
    if (isSure()) {
      resources()
          .limit(MOST_ALTERNATIVES)
          .filter(resource -> !resource.isContained())
          .flatMap(entry -> Stream.ofNullable(entry.resource().text("id")))
          .forEach(id -> spelling.add(Name.of(Name.Sort.SERVER, "", id)));
    }
    return spelling;
  }

  private boolean anyPair(Identity other, BiPredicate<TiedNames, TiedNames> test) {
    for (TiedNames ours : things) {
      for (TiedNames theirs : other.things) {
        if (test.test(ours, theirs)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean mayTie(TiedNames one, TiedNames other) {
    return one.equals(other)
        || !(one.clashesWith(other) || (one.dispute != null && one.dispute.equals(other.dispute)));
  }

  /** Two are equal if they have the same things to go by, which does not make them the same. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Identity that
        && certainty == that.certainty
        && things.equals(that.things);
  }

  @Override
  public int hashCode() {
    return isPlaceholder() ? things.size() : things.hashCode();
  }
}
