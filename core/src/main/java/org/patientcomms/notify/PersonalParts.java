package org.patientcomms.notify;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.people.PostalDetail;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.PostalAddress;

/** What a message's builder holds that is one patient's. Not thread-safe. */
final class PersonalParts {
  @Nullable NhsNumber number;

  /** Whether the patient was given as null, and so may have been anyone. */
  boolean isUnknown;

  @Nullable String reference;
  Optional<String> email = Optional.empty();
  Optional<String> sms = Optional.empty();
  Optional<PostalAddress> address = Optional.empty();
  Optional<NotifyMessage.Name> name = Optional.empty();

  private boolean hasContactDetails;
  private @Nullable Map<String, JsonValue> values;

  /** The names that an earlier patient had values for. */
  private final Set<String> wanted = new HashSet<>();

  /** The references that were earlier patients'. One builder's parts all share the set. */
  private Set<String> taken = new HashSet<>();

  static PersonalParts of(NotifyMessage message) {
    PersonalParts parts = new PersonalParts();
    parts.reference = message.reference();
    parts.number = message.recipient().nhsNumber().orElse(null);
    message
        .recipient()
        .contactDetails()
        .ifPresent(
            details -> {
              parts.hasContactDetails = true;
              parts.email = details.email();
              parts.sms = details.sms();
              parts.address = details.address();
              parts.name = details.name();
            });
    message.personalisation().ifPresent(own -> parts.personalise(own.members()));
    return parts;
  }

  void personalise(Map<String, JsonValue> more) {
    values = values == null ? new LinkedHashMap<>() : values;
    values.putAll(more);
  }

  /** Returns these, with whatever they may inherit from earlier ones. */
  PersonalParts over(PersonalParts earlier) {
    boolean isAnother = isForAnotherThan(earlier);
    PersonalParts kept = isAnother ? new PersonalParts() : earlier;
    PersonalParts parts = new PersonalParts();
    parts.number = number != null ? number : kept.number;
    parts.reference = reference != null ? reference : kept.reference;
    parts.email = email.or(() -> kept.email);
    parts.sms = sms.or(() -> kept.sms);
    parts.address = address.or(() -> kept.address);
    parts.name = name.or(() -> kept.name);
    parts.hasContactDetails = kept.hasContactDetails;
    Stream.of(kept.values, values).filter(Objects::nonNull).forEach(parts::personalise);
    parts.wanted.addAll(earlier.wanted);
    parts.wanted.addAll(isAnother ? earlier.names() : Set.of());
    parts.isUnknown = isUnknown || (number == null && kept.isUnknown);
    parts.taken = earlier.taken;
    if (isAnother && earlier.reference != null) {
      parts.taken.add(earlier.reference);
    }
    return parts;
  }

  /** Reports what an earlier patient's message had, and this one needs of its own. */
  void check(Place at) {
    if (!taken.isEmpty() && (reference == null || taken.contains(reference))) {
      at.child("reference")
          .error(
              Rule.WRONG_PATIENT,
              "must be a new one for another patient, or Notify would ignore the message as a repeat");
    }
    if (!names().containsAll(wanted)) {
      at.child("personalisation")
          .error(
              Rule.WRONG_PATIENT,
              "must be given again in full, since a message for another patient keeps no value of the first");
    }
    if (address
        .flatMap(PostalAddress::postalCode)
        .filter(code -> PostalDetail.plain(code).startsWith("ZZ99"))
        .isPresent()) {
      at.child("address")
          .error(
              Rule.FORMAT,
              "must have a real postcode, and not a ZZ99 code, to which nothing can be posted");
    }
  }

  NotifyMessage.Recipient recipient() {
    return new NotifyMessage.Recipient(
        Optional.ofNullable(number),
        Optional.of(new NotifyMessage.ContactDetails(email, sms, address, name))
            .filter(unused -> hasContactDetails || details().anyMatch(Optional::isPresent)));
  }

  Optional<Personalisation> personalisation() {
    JsonObject json = new JsonObject();
    return Optional.ofNullable(values)
        .map(
            own -> {
              own.forEach(json::put);
              return new Personalisation(json);
            });
  }

  /**
   * Without an NHS number, only the contact details show who someone is, and any that is new may be
   * someone else's.
   */
  private boolean isForAnotherThan(PersonalParts earlier) {
    if (isUnknown || earlier.isUnknown) {
      return isUnknown || number != null;
    }
    if (earlier.number != null) {
      return number != null && !number.equals(earlier.number);
    }
    List<Optional<?>> theirs = earlier.details().toList();
    return theirs.stream().anyMatch(Optional::isPresent)
        && (number != null || details().anyMatch(own -> own.isPresent() && !theirs.contains(own)));
  }

  private Stream<Optional<?>> details() {
    return Stream.of(email, sms, address, name);
  }

  private Set<String> names() {
    return values == null ? Set.of() : values.keySet();
  }
}
