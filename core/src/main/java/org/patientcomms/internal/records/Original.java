package org.patientcomms.internal.records;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import java.time.Instant;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Match;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.identity.ResourceTypes;
import org.patientcomms.internal.identity.WhoIsWho;
import org.patientcomms.internal.tree.Node;

/**
 * The record that a builder is copying. It tells what the builder inherited from what it was given,
 * and so decides, for every kind of letter and request, what a copy keeps.
 *
 * <p>The builder starts from a {@link #seed} whose values nobody else holds. One of those very
 * objects is inherited, and any other, however equal, was given.
 *
 * @param <T> the record
 */
public final class Original<T extends Record> {
  private static final String PATIENT = "Patient";
  private static final String SENDER = "sender";
  private static final String REQUESTER = "requester";
  private static final Set<String> PARTIES = Set.of("recipient", REQUESTER, SENDER);
  private static final Set<String> ORDER = Set.of("about", "groupIdentifier", "focus", "partOf");
  private static final Pattern PROVIDER_SYSTEM =
      Pattern.compile("provider-number|/hpi[io]/|/ods-|/sds-");

  private final Class<T> type;
  private final T seed;
  private final Component subject;
  private final Function<T, Located> locate;
  private final Set<Object> inherited = Collections.newSetFromMap(new IdentityHashMap<>());
  private @Nullable Located scope;
  private @Nullable WhoIsWho who;

  private Original(Class<T> type, T record, boolean isPrivate, Function<T, Located> locate) {
    this.type = type;
    this.locate = locate;
    this.subject = subjectOf(type);
    this.seed = type.cast(mapValues(record, (component, value) -> inherit(value, isPrivate)));
  }

  static <T extends Record> Original<T> privateCopyOf(
      Class<T> type, T record, Function<T, Located> locate) {
    return new Original<>(type, record, true, locate);
  }

  /** Takes what a builder holds already, so that those very objects cannot be given again. */
  static <T extends Record> Original<T> sharing(Class<T> type, T held) {
    return new Original<>(type, held, false, Binder::locate);
  }

  static Component subjectOf(Class<?> type) {
    RecordShape shape = RecordShape.of(type);
    return requireNonNullElseGet(
        shape.element("subject"), () -> requireNonNull(shape.element("for")));
  }

  Ref subject() {
    return (Ref) requireNonNull(subject.get(seed));
  }

  public T seed() {
    return seed;
  }

  public Located scope() {
    if (scope == null) {
      scope = locate.apply(seed);
    }
    return scope;
  }

  boolean isInherited(@Nullable Object value) {
    return inherited.contains(value);
  }

  /** Whether a reference is known to name the original's patient. */
  boolean isPatient(Ref ref) {
    return names(ref, (Ref) subject.get(seed), PATIENT);
  }

  /** Whether a copy is for someone who is not known to be the original's patient. */
  boolean isForAnotherPatient(T copy) {
    Ref before = (Ref) subject.get(seed);
    Ref now = (Ref) subject.get(copy);
    if (before == null || now == null) {
      return false;
    }
    String url = now.reference().orElse("");
    Located contained =
        url.startsWith("#") ? Located.of(RecordShape.of(type).extras(copy)).follow(url) : null;
    if (contained == null || contained.resource().equals(scope().resolve(url))) {
      return !isPatient(now);
    }
    // A Patient that the copy alone contains is known only by identifiers.
    Identity patient = identify(before, PATIENT);
    Set<Match> matches =
        Stream.concat(contained.identifiers().stream(), view(now).identifiers().stream())
            .map(token -> who().patient(view(null).with(null, token)).compare(patient))
            .collect(Collectors.toSet());
    return !matches.contains(Match.SAME)
        && (!now.equals(before)
            || matches.contains(Match.DIFFERENT)
            || patient.resources().anyMatch(record -> !record.identifiers().isEmpty()));
  }

  /**
   * Returns a copy without what it may not inherit.
   *
   * @param shared the components that are nobody's, such as the category. Another patient's copy
   *     keeps those, and references to what is no person's, such as a Location
   * @param personal the components in which even such references were the first patient's
   */
  Copy<T> settle(T given, boolean isForAnotherPatient, Set<String> shared, Set<String> personal) {
    Set<String> lost = new LinkedHashSet<>();
    Object copy =
        mapValues(
            given,
            (component, value) -> {
              Object kept = isInherited(value) ? followSender(component, value, given) : value;
              if (!isForAnotherPatient || !isInherited(kept) || component.equals(subject)) {
                return kept;
              }
              if (kept instanceof Ref ref && PARTIES.contains(component.name()) && isPatient(ref)) {
                return subject.get(given);
              }
              if (shared.contains(component.name())
                  || (kept instanceof Ref ref
                      && !personal.contains(component.name())
                      && isNobodys(ref, component))) {
                return kept;
              }
              lost.add(component.name());
              return null;
            });
    return new Copy<>(
        type.cast(withExtrasSettled(copy, isForAnotherPatient)), isForAnotherPatient, lost);
  }

  /**
   * Returns the components in which the next record from the same builder, which is for another
   * patient, still has what was this one's.
   *
   * @param forAll what the builder held before it had any patient, which may be a leaflet for all
   */
  List<String> leftOverIn(T next, @Nullable T forAll, Set<String> shared, Set<String> personal) {
    T clean = settle(next, true, shared, personal).value();
    return RecordShape.of(type).components().stream()
        .filter(part -> !Objects.equals(part.get(clean), part.get(next)))
        .filter(
            part ->
                forAll == null
                    || !Objects.equals(part.get(forAll), part.get(next))
                    || isOnePatients(part))
        .map(Component::name)
        .toList();
  }

  /**
   * An order, an appointment, an address and a relative are one patient's, whenever they were
   * given.
   */
  private boolean isOnePatients(Component part) {
    return ORDER.contains(part.name())
        || (PARTIES.contains(part.name())
            && part.values(seed).stream()
                .map(Ref.class::cast)
                .anyMatch(
                    ref ->
                        isPatient(ref)
                            || Stream.of(PATIENT, "RelatedPerson")
                                .anyMatch(person -> who().is(view(ref), person))
                            || (part.name().equals("recipient")
                                && ref.reference().orElse("").startsWith("#"))));
  }

  /** A requester follows a new sender only if it was the old one. */
  private Object followSender(Component component, Object value, T given) {
    Component sender = RecordShape.of(type).element(SENDER);
    if (sender != null
        && component.name().equals(REQUESTER)
        && sender.held(given) instanceof Ref now
        && !isInherited(now)
        && sender.held(seed) instanceof Ref before
        && !names(now, before, "Organization")
        && names((Ref) value, before, "Organization")
        && component.targets().contains(requireNonNullElse(view(now).type(), "Organization"))) {
      return now;
    }
    return value;
  }

  private boolean isNobodys(Ref ref, Component component) {
    ReferenceView mention = view(ref);
    Component sender = RecordShape.of(type).element(SENDER);
    if (sender != null && ref.equals(sender.held(seed))) {
      return Stream.of(PATIENT, "RelatedPerson").noneMatch(person -> who().is(mention, person));
    }
    // A place where the patient lives, or someone who got their letter, is theirs.
    if (component.name().equals("about") && (isHome(ref) || wasRecipient(ref))) {
      return false;
    }
    return (!component.targets().isEmpty()
            && ResourceTypes.DIRECTORY.containsAll(component.targets()))
        || ResourceTypes.DIRECTORY.stream().anyMatch(target -> who().is(mention, target))
        || mention.identifiers().stream()
            .anyMatch(token -> PROVIDER_SYSTEM.matcher(token.system()).find());
  }

  private boolean isHome(Ref ref) {
    return identify(ref, "Location")
        .resources()
        .anyMatch(
            place ->
                place
                    .resource()
                    .anyMatch(
                        node -> Set.of("PTRES", "ho").contains(String.valueOf(node.text("code")))));
  }

  private boolean wasRecipient(Ref ref) {
    String target = requireNonNullElse(view(ref).type(), "Organization");
    return requireNonNull(RecordShape.of(type).element("recipient")).values(seed).stream()
        .anyMatch(recipient -> names(ref, (Ref) recipient, target));
  }

  /**
   * Leaves out what was contained and is no longer referred to. Another patient's copy also loses
   * the narrative, the extensions and all of {@code meta} but the profiles.
   */
  private Object withExtrasSettled(Object copy, boolean isForAnotherPatient) {
    RecordShape shape = RecordShape.of(type);
    Node before = shape.extras(seed);
    Node extras =
        isForAnotherPatient ? withoutInherited(shape.extras(copy), before) : shape.extras(copy);
    if (before.has("contained")) {
      BitSet wasReached = ContainedRules.reachable(Binder.write(seed), true);
      Set<Node> old = Collections.newSetFromMap(new IdentityHashMap<>());
      IntStream.range(0, before.all("contained").size())
          .filter(i -> isForAnotherPatient || wasReached.get(i))
          .forEach(i -> old.add(before.all("contained").get(i)));
      List<Node> contained = extras.all("contained");
      BitSet reached =
          ContainedRules.reachable(Binder.write(with(copy, extras)), !isForAnotherPatient);
      extras =
          extras.with(
              "contained",
              IntStream.range(0, contained.size())
                  .filter(i -> reached.get(i) || !old.contains(contained.get(i)))
                  .mapToObj(contained::get)
                  .toList());
    }
    return with(copy, extras);
  }

  private static Node withoutInherited(Node extras, Node before) {
    // Without the extension that stands in for it, doNotPerform would read as false.
    Node rest =
        without(
            extras, before, Set.of("contained", "meta", "language", "doNotPerform", "authoredOn"));
    return rest.with("meta", without(extras.one("meta"), before.one("meta"), Set.of("profile")));
  }

  private static Node without(Node node, Node before, Set<String> kept) {
    Node.Builder rest = node.toBuilder();
    for (int slot = 0; slot < before.size(); slot++) {
      String name = before.name(slot);
      if (!kept.contains(name)) {
        Set<Node> old = Collections.newSetFromMap(new IdentityHashMap<>());
        old.addAll(before.children(slot));
        rest.set(name, node.all(name).stream().filter(child -> !old.contains(child)).toList());
      }
    }
    return rest.build();
  }

  private static Object with(Object record, Node extras) {
    return RecordShape.of(record.getClass())
        .map(
            record,
            (component, value) ->
                component.role() == Component.Role.EXTRAS && value != null
                    ? Wrappers.EXTRAS.wrap(extras)
                    : value);
  }

  private boolean names(Ref ref, @Nullable Ref party, String partyType) {
    return party != null
        && (ref.equals(party) || identify(ref, partyType).is(identify(party, partyType)));
  }

  private Identity identify(Ref ref, String targetType) {
    return who().identify(view(ref), targetType);
  }

  private ReferenceView view(@Nullable Ref ref) {
    return References.in(scope(), ref);
  }

  private WhoIsWho who() {
    if (who == null) {
      who = scope().whoIsWho(Instant.MAX);
    }
    return who;
  }

  private Object inherit(Object value, boolean isPrivate) {
    if (value instanceof Enum || value instanceof Boolean) {
      return value;
    }
    Object own =
        !isPrivate
            ? value
            : value instanceof String text
                ? new String(text.toCharArray())
                : RecordShape.of(value.getClass()).map(value, (unused, inner) -> inner);
    inherited.add(own);
    return own;
  }

  /** Changes each value of each element, and leaves out those that become null. */
  private static Object mapValues(
      Object record, BiFunction<Component, Object, @Nullable Object> change) {
    return RecordShape.of(record.getClass())
        .map(
            record,
            (component, held) ->
                switch (component.role()) {
                  case EXTRAS, OFF_WIRE -> held;
                  case INLINE -> held == null ? null : mapValues(held, change);
                  case ELEMENT ->
                      component.holding(
                          component.values(record).stream()
                              .flatMap(value -> Stream.ofNullable(change.apply(component, value)))
                              .toList());
                });
  }
}
