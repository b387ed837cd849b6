package org.patientcomms.internal.people;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.internal.identity.IdentifierValue;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Versions;
import org.patientcomms.internal.identity.WhoIsWho;

/**
 * What is known of one patient, relative, clinician or organisation, from all their tied records.
 * Every rule and answer about them reads this. Thread-safe.
 *
 * <p>A name that may mean either of two people gives neither's details, and what stands in the way
 * of reaching either stands in the way of this one.
 */
public final class Person {
  private final People people;

  /** The newest version of each record that is or may be theirs. */
  private final List<PersonRecord> possible;

  /** The same, if they are surely theirs. */
  private final List<PersonRecord> records;

  /** Those that give details: the ones that no other has taken the place of. */
  private final List<PersonRecord> standing;

  Person(Identity identity, People people) {
    this.people = people;
    WhoIsWho who = people.who();
    List<Located> newest = who.newestOfEach(identity.resources());
    possible =
        Stream.concat(newest.stream(), who.newestOfEach(who.twinsOf(identity)).stream())
            .map(PersonRecord::new)
            .toList();
    records = identity.isSure() ? possible.subList(0, newest.size()) : List.of();
    Set<Located> replaced =
        records.size() < 2
            ? Set.of()
            : who.namedByAnother(newest, record -> new PersonRecord(record).links("replaces"));
    // A contained copy is tied only by an identifier, which a relative may share.
    standing =
        prefer(
            prefer(records, record -> !record.located().isContained()),
            record -> !record.isRetired() && !replaced.contains(record.located()));
  }

  private Person(Person whole, List<PersonRecord> standing) {
    this.people = whole.people;
    this.possible = whole.possible;
    this.records = whole.records;
    this.standing = standing;
  }

  /**
   * Returns them as only one of their records describes them, if that still stands. What the others
   * have ended stays ended.
   */
  public Person asIn(Located record) {
    PersonRecord own = new PersonRecord(record);
    return new Person(this, records.contains(own) && !own.isRetired() ? List.of(own) : List.of());
  }

  public boolean isDeceased() {
    return possible.stream().anyMatch(PersonRecord::isDeceased);
  }

  public boolean isRestricted() {
    return possible.stream().anyMatch(PersonRecord::isRestricted);
  }

  /** Whether they are a relative or a clinician who no longer has that place. */
  public boolean hasEnded(ZonedDateTime when) {
    return Stream.concat(Stream.of(this), holders().stream().map(people::of))
        .flatMap(person -> person.possible.stream())
        .anyMatch(record -> record.hasEnded(when));
  }

  /** Returns the newest version of each record that is or may be theirs. */
  public Stream<Located> records() {
    return possible.stream().map(PersonRecord::located);
  }

  /** Returns their one current and valid NHS number, if they have just one. */
  public Optional<String> nhsNumber(Instant now) {
    // A merged record may still show as current what its successor has marked as old.
    Set<String> former = formerNhsNumbers(now);
    Function<List<PersonRecord>, List<String>> current =
        some ->
            some.stream()
                .flatMap(record -> nhsNumbers(record, true, now))
                .filter(number -> !former.contains(number))
                .distinct()
                .toList();
    List<String> numbers = current.apply(standing);
    numbers = numbers.isEmpty() ? current.apply(records) : numbers;
    return numbers.size() == 1 ? Optional.of(numbers.get(0)) : Optional.empty();
  }

  /** Returns the NHS numbers that a record of theirs shows not to be current. */
  public Set<String> formerNhsNumbers(Instant now) {
    // Among strangers, what one once had may be another's now.
    List<List<PersonRecord>> groups =
        records.isEmpty() ? List.of(possible) : records.stream().map(List::of).toList();
    Set<String> former = new HashSet<>();
    for (List<PersonRecord> group : groups) {
      Set<String> current =
          group.stream()
              .flatMap(record -> nhsNumbers(record, true, now))
              .collect(Collectors.toSet());
      group.stream()
          .flatMap(record -> nhsNumbers(record, false, now))
          .filter(number -> !current.contains(number))
          .forEach(former::add);
    }
    return former;
  }

  /** Returns their name in use, in full. A role has its Practitioner's. */
  public Optional<String> name(ZonedDateTime when) {
    return Stream.concat(Stream.of(this), practitioner().stream())
        .flatMap(
            person ->
                agreed(offers(person.standing, record -> record.name(when)), String::equals)
                    .stream())
        .findFirst();
  }

  /**
   * Returns what else a role goes by: the display for its Practitioner, or its Organization's name.
   */
  public Optional<String> label(ZonedDateTime when) {
    return agreed(
            offers(
                standing,
                record ->
                    Optional.ofNullable(
                        record.located().resource().one("practitioner").text("display"))),
            String::equals)
        .or(() -> organization().flatMap(organization -> organization.name(when)));
  }

  /** Returns their address for a letter. */
  public Optional<PostalDetail> address(ZonedDateTime when) {
    return address(any -> true, when);
  }

  /**
   * Returns where a role takes post: its Location, its Practitioner's but never at home, or its
   * Organization's.
   */
  public Optional<PostalDetail> workAddress(ZonedDateTime when) {
    return workplaces().stream()
        .flatMap(level -> level.address(PostalDetail::isForWork, when).stream())
        .findFirst();
  }

  /** Returns the fax at which a role takes reports: its own, or else one where it takes post. */
  public Optional<String> workFax(String purpose, ZonedDateTime when) {
    return telecom(
        Stream.concat(Stream.of(this), workplaces().stream()).toList(),
        point -> point.is("fax") && !point.isAtHome(),
        point -> point.hasPurpose(purpose),
        when);
  }

  private List<Person> workplaces() {
    return Stream.of(
            only(linked("location", "Location"))
                .filter(place -> place.standing.stream().noneMatch(PersonRecord::isClosed)),
            practitioner(),
            organization())
        .flatMap(Optional::stream)
        .toList();
  }

  /** Returns their one current identifier in a system. */
  public Optional<String> identifier(String system, Instant now) {
    return IdentifierValue.onlyCurrent(
        standing.stream().flatMap(record -> record.located().identifiers().stream()), system, now);
  }

  private Optional<PostalDetail> address(Predicate<PostalDetail> fits, ZonedDateTime when) {
    OldDetails<PostalDetail> old =
        new OldDetails<>(records.stream(), (record, validity) -> record.addresses(validity, when));
    return best(
        record ->
            record
                .addresses(Validity.IN_USE, when)
                .filter(address -> fits.test(address) && address.takesPost() && !old.has(address)),
        PostalDetail::preference,
        Comparator.comparing((PostalDetail address) -> address.start().orElse(Instant.MIN))
            .reversed()
            .thenComparing(address -> !address.isOnlyForPost()));
  }

  /** Returns their number for an SMS, which is never a home or work phone. */
  public Optional<String> sms(ZonedDateTime when) {
    return telecom(point -> point.is("sms") || point.isMobile(), point -> point.is("sms"), when);
  }

  /**
   * Returns their contact point in a system such as {@code phone}.
   *
   * @param purpose the code of AU Base's contact purpose to prefer, or an empty string for none
   */
  public Optional<String> telecom(String system, String purpose, ZonedDateTime when) {
    return telecom(point -> point.is(system), point -> point.hasPurpose(purpose), when);
  }

  /** A clinician's comes from the role, then its Practitioner, then its Organization. */
  private Optional<String> telecom(
      Predicate<ContactDetail> fits, Predicate<ContactDetail> isPreferred, ZonedDateTime when) {
    return telecom(
        Stream.of(Optional.of(this), practitioner(), organization())
            .flatMap(Optional::stream)
            .toList(),
        fits,
        isPreferred,
        when);
  }

  private Optional<String> telecom(
      List<Person> levels,
      Predicate<ContactDetail> fits,
      Predicate<ContactDetail> isPreferred,
      ZonedDateTime when) {
    OldDetails<ContactDetail> old =
        new OldDetails<>(
            Stream.concat(levels.stream(), holders().stream().flatMap(people::rolesOf))
                .flatMap(person -> person.records.stream()),
            (record, validity) -> record.telecoms(validity, when));
    Function<PersonRecord, Stream<ContactDetail>> usable =
        record ->
            record
                .telecoms(Validity.IN_USE, when)
                .filter(
                    point ->
                        fits.test(point) && !point.isOnlyForOfficeMatters() && !old.has(point));
    return levels.stream()
        .flatMap(
            level ->
                level
                    .best(
                        usable,
                        point -> isPreferred.test(point) ? 0 : 1,
                        Comparator.comparingInt(ContactDetail::rank))
                    .stream())
        .findFirst()
        .map(ContactDetail::value);
  }

  /** Returns the Practitioners that a role's records name. */
  List<Identity> holders() {
    return linked("practitioner", "Practitioner");
  }

  private Optional<Person> practitioner() {
    return only(holders());
  }

  private Optional<Person> organization() {
    return only(linked("organization", "Organization"));
  }

  private List<Identity> linked(String element, String type) {
    return standing.stream()
        .flatMap(record -> people.linked(record.located(), element, type))
        .distinct()
        .toList();
  }

  private Optional<Person> only(List<Identity> identities) {
    return identities.stream()
        .findFirst()
        .filter(first -> identities.size() == 1 || identities.stream().allMatch(first::is))
        .map(people::of);
  }

  /** Takes each record's best detail, and then the best of those. */
  private <D extends Detail<D>> Optional<D> best(
      Function<PersonRecord, Stream<D>> details,
      ToIntFunction<D> preference,
      Comparator<D> withinRecord) {
    List<Offer<D>> offers =
        offers(
            standing,
            record ->
                details
                    .apply(record)
                    .sorted(Comparator.comparingInt(preference).thenComparing(withinRecord))
                    .findFirst());
    offers = Versions.greatest(offers, offer -> Optional.of(-preference.applyAsInt(offer.value)));
    offers = Versions.greatest(offers, offer -> offer.value.start());
    return agreed(offers, (one, other) -> one.key().equals(other.key()) && one.isSameAs(other));
  }

  /** What one record gives. */
  private record Offer<T>(Located from, T value) {}

  private static <T> List<Offer<T>> offers(
      List<PersonRecord> records, Function<PersonRecord, Optional<T>> value) {
    return records.stream()
        .flatMap(
            record ->
                value.apply(record).map(given -> new Offer<>(record.located(), given)).stream())
        .toList();
  }

  /** Goes by when the records were last updated and then by their ids, and never by their order. */
  private static <T> Optional<T> agreed(List<Offer<T>> offers, BiPredicate<T, T> isSame) {
    Comparator<Offer<T>> order =
        Comparator.comparing(
                (Offer<T> offer) -> offer.from.meta().lastUpdated().orElse(Instant.MIN))
            .reversed()
            .thenComparing(offer -> requireNonNullElse(offer.from.id(), ""));
    return offers.stream()
        .min(order)
        .filter(
            first ->
                offers.stream()
                    .allMatch(
                        other ->
                            order.compare(first, other) != 0
                                || isSame.test(first.value, other.value)))
        .map(Offer::value);
  }

  private static Stream<String> nhsNumbers(PersonRecord record, boolean areCurrent, Instant now) {
    return record.located().identifiers().stream()
        .filter(
            token ->
                token.isNhsNumber()
                    && !token.isBadNhsNumber()
                    && token.isCurrent(now) == areCurrent)
        .map(IdentifierValue::value);
  }

  /** Keeps those that pass a test, or all if none does. */
  private static List<PersonRecord> prefer(
      List<PersonRecord> records, Predicate<PersonRecord> test) {
    List<PersonRecord> passing = records.stream().filter(test).toList();
    return passing.isEmpty() ? records : passing;
  }
}
