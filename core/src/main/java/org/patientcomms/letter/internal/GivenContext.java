package org.patientcomms.letter.internal;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Link;
import org.patientcomms.internal.identity.LinkedBundle;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.records.References;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.NhsNumber;

/** The user's own resources, among which are found the letter's patient and its sender. */
public final class GivenContext {
  private static final String PATIENT = "Patient";

  /**
   * A resource of the user's own.
   *
   * @param replaces whether it is to take the place of the server's
   */
  public record Part(Node resource, boolean replaces) {}

  private final List<Part> given;
  private final List<Located> resources;
  private final WhoIsWho who;
  private final Instant now;

  public GivenContext(List<Part> given, Instant now) {
    this.given = given;
    this.now = now;
    resources = given.stream().map(each -> Located.of(withId(each.resource()))).toList();
    who = new WhoIsWho(List.of(new LinkedBundle(resources)), now);
  }

  public List<Located> resources() {
    return resources;
  }

  /** Returns the first that a reference names, of those that it may mean. */
  public Optional<Located> namedBy(Ref ref, String type) {
    Identity named = who.identify(References.in(Located.NONE, ref), type);
    return resources.stream()
        .filter(each -> each.is(type) && who.identify(each).meets(named))
        .findFirst();
  }

  /**
   * Returns the subject's Patient: the one that it names, or else one that can be nobody else.
   *
   * @param url the subject's link, if it has one
   * @param number the subject's, if it has one
   * @param mayGuess whether the letter has no other Patient, and no link to one
   */
  public Optional<Located> subjectOf(
      LetterRequest letter, Optional<String> url, Optional<NhsNumber> number, boolean mayGuess) {
    Optional<Ref> byNumber = number.map(NhsNumber::toIdentifier).map(Ref::of);
    List<Located> patients = resources.stream().filter(each -> each.is(PATIENT)).toList();
    Predicate<Located> hasAnotherPart =
        patient ->
            Stream.concat(letter.recipient().stream(), Stream.ofNullable(letter.requester()))
                .anyMatch(
                    party ->
                        namedBy(party, PATIENT).equals(Optional.of(patient))
                            || party
                                .reference()
                                .map(Link::parse)
                                .map(Link::relative)
                                .equals(Optional.of(patient.address())));
    return byNumber
        .flatMap(ref -> namedBy(ref, PATIENT))
        .or(() -> url.map(Ref::of).flatMap(ref -> namedBy(ref, PATIENT)))
        .or(
            () ->
                patients.stream()
                    .filter(only -> mayGuess && patients.size() == 1 && !hasAnotherPart.test(only))
                    .filter(
                        only ->
                            !who.identify(only)
                                .differsFrom(
                                    who.patient(
                                        References.in(Located.NONE, byNumber.orElse(null)))))
                    .findFirst());
  }

  /** Whether one of them takes the place of a record, and plainly is someone else. */
  public boolean displaces(Located record) {
    return resources.stream()
        .filter(each -> each.address().equals(record.address()))
        .anyMatch(
            each -> {
              Located before = Located.of(record.resource());
              WhoIsWho apart =
                  WhoIsWho.of(
                      Stream.of(before, each).map(List::of).map(LinkedBundle::new).toList());
              return apart.identify(before).differsFrom(apart.identify(each));
            });
  }

  /**
   * Adds each to the entries, and returns where they went.
   *
   * @param owner tells this letter's sender and patient from others
   */
  public Map<Located, EntryList.Part> addTo(
      EntryList entries, Optional<Located> subject, Optional<NhsNumber> number, String owner) {
    Map<String, Long> searches =
        resources.stream()
            .collect(
                Collectors.groupingBy(each -> searchOf(each.resource()), Collectors.counting()));
    Map<Located, EntryList.Part> parts = new HashMap<>();
    for (int i = 0; i < resources.size(); i++) {
      Located each = resources.get(i);
      parts.put(
          each,
          given.get(i).replaces()
              ? entries.put(each.resource(), each.meta().versionId())
              : entries.create(
                  each.resource(),
                  resource ->
                      subject.equals(Optional.of(each)) && number.isPresent()
                          ? ContextSearch.ofSubject(resource, number.get(), now)
                          : ContextSearch.of(
                              resource,
                              owner,
                              searches.getOrDefault(searchOf(resource), 0L) > 1,
                              now)));
    }
    return parts;
  }

  private String searchOf(Node resource) {
    return resource.resourceType() + "?" + ContextSearch.of(resource, "", false, now).search();
  }

  private static Node withId(Node resource) {
    return resource.id() != null
        ? resource
        : resource.withId(Fingerprint.of().add(resource).toUuid());
  }
}
