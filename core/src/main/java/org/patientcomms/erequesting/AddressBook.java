package org.patientcomms.erequesting;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.tree.PartyView;

/** Where the people in some Bundles can be reached at one instant. */
final class AddressBook {

  /** The zone in which a period's bound is read if it is only a date. */
  private static final ZoneOffset EASTERN_STANDARD = ZoneOffset.ofHours(10);

  // Nothing in it depends on the order of entries, so neither does an answer.
  private static final Comparator<Located> MOST_RELIABLE_FIRST =
      Comparator.comparing((Located record) -> new PartyView(record.resource()).isRetired())
          .thenComparing(record -> !new PartyView(record.resource()).replacesAnother())
          .thenComparing(
              record -> record.meta().lastUpdated().orElse(Instant.MIN), Comparator.reverseOrder())
          .thenComparing(record -> record.resource().hashCode());

  private final WhoIsWho who;
  private final ZonedDateTime when;

  AddressBook(WhoIsWho who, Instant when) {
    this.who = who;
    this.when = when.atZone(EASTERN_STANDARD);
  }

  Optional<String> addressOf(Identity patient, Medium medium) {
    List<Located> records = recordsOf(patient);
    // A merged record may still have what its successor has marked as old.
    Set<String> ended = new HashSet<>();
    for (Located located : records) {
      PartyView record = new PartyView(located.resource());
      Stream<String> values =
          switch (medium) {
            case SMS ->
                Stream.concat(
                    record.telecoms("sms", null, when), record.telecoms("phone", "mobile", when));
            case EMAIL -> record.telecoms("email", null, when);
          };
      Optional<String> best = values.filter(value -> !ended.contains(value)).findFirst();
      if (best.isPresent()) {
        return best;
      }
      ended.addAll(record.endedTelecoms(when));
    }
    return Optional.empty();
  }

  Addressee addressee(Identity recipient, List<ReportRequest> requests) {
    List<Located> own = recordsOf(recipient);
    List<Located> person = concat(own, linked(own, "practitioner", "Practitioner"));
    List<Located> all = concat(person, linked(own, "organization", "Organization"));
    Optional<String> name =
        first(person, record -> record.name(when))
            .or(
                () ->
                    requests.stream()
                        .flatMap(request -> request.recipient().display().stream())
                        .findFirst())
            .or(() -> first(own, record -> record.displayOf("practitioner")))
            .or(() -> first(all, record -> record.name(when)));
    return new Addressee(
        requests.get(0).recipient(),
        name,
        first(all, record -> record.telecoms("phone", null, when).findFirst()),
        first(all, record -> record.telecoms("email", null, when).findFirst()),
        requests);
  }

  private List<Located> linked(List<Located> roles, String element, String type) {
    return roles.stream()
        .flatMap(
            role ->
                Mention.allIn(role.resource(), element).stream()
                    .map(mention -> who.identify(mention, role.scope(), type)))
        .limit(1)
        .flatMap(identity -> recordsOf(identity).stream())
        .toList();
  }

  /** A name that may mean either of two people gives neither's address. */
  private static List<Located> recordsOf(Identity identity) {
    if (!identity.isSure()) {
      return List.of();
    }
    // A contained record is tied only by an identifier, which a relative may share.
    boolean hasEntry = identity.resources().anyMatch(record -> !record.isContained());
    return Versions.newestOfEach(
            identity.resources().filter(record -> !hasEntry || !record.isContained()))
        .sorted(MOST_RELIABLE_FIRST)
        .toList();
  }

  private static List<Located> concat(List<Located> one, List<Located> other) {
    return Stream.concat(one.stream(), other.stream()).toList();
  }

  private static Optional<String> first(
      List<Located> records, Function<PartyView, Optional<String>> detail) {
    return records.stream()
        .flatMap(record -> detail.apply(new PartyView(record.resource())).stream())
        .findFirst();
  }
}
