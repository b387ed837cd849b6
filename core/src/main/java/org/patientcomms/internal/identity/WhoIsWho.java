package org.patientcomms.internal.identity;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who is who in some Bundles. It joins the names in every entry and reference once, for each type
 * that it is asked about. Thread-safe.
 */
public final class WhoIsWho {

  /**
   * A reference, with what is known of its target.
   *
   * @param type that of its target, if it shows
   */
  record Use(ReferenceView mention, @Nullable String type) {}

  private static final String PATIENT = "Patient";

  private final List<Located> resources = new ArrayList<>();
  private final Map<String, String> typeByFullUrl = new HashMap<>();
  private final Map<String, NameRegister> registers = new ConcurrentHashMap<>();
  private final List<LinkedBundle> bundles;
  private final Map<Located, LinkedBundle> bundleByEntry = new HashMap<>();
  private final Set<String> ownServers = new HashSet<>();
  private final Instant now;
  private final Set<Located> superseded = new HashSet<>();
  private final List<Use> references = new ArrayList<>();

  /**
   * Joins the names in some Bundles or searches.
   *
   * @param now the instant at which an NHS number must be current
   */
  public WhoIsWho(List<LinkedBundle> bundles, Instant now) {
    this.bundles = bundles;
    this.now = now;
    boolean anyHasRequests = bundles.stream().anyMatch(LinkedBundle::hasRequests);
    for (LinkedBundle bundle : bundles) {
      if (!anyHasRequests || bundle.hasRequests()) {
        ownServers.addAll(bundle.servers());
      }
      for (Located entry : bundle.entries()) {
        bundleByEntry.put(entry, bundle);
        resources.addAll(entry.resources());
        String type = entry.resource().resourceType();
        // A RESTful URL shows its type by itself.
        if (type != null && entry.fullUrl() != null && entry.base().isEmpty()) {
          typeByFullUrl.put(entry.fullUrl(), type);
        }
      }
    }
    resources.stream()
        .filter(resource -> !resource.isContained() && resource.resource().has("meta"))
        .collect(
            Collectors.groupingBy(
                entry -> List.of(entry.base().isEmpty() ? bundleOf(entry) : "", entry.lineage())))
        .values()
        .stream()
        .filter(versions -> versions.size() > 1)
        .forEach(
            versions -> {
              superseded.addAll(versions);
              Versions.newest(versions).forEach(superseded::remove);
            });
    for (Located resource : resources) {
      for (Located.Site site :
          isSuperseded(resource) ? List.<Located.Site>of() : resource.references()) {
        // A link to a contained resource, and no more, has only names that the resource has too.
        ReferenceView mention = site.reference();
        if (mention.identifier() != null || !String.valueOf(mention.url()).startsWith("#")) {
          references.add(new Use(mention, typeOf(mention)));
        }
      }
    }
  }

  /** Does the same where there is no present. Only an NHS number with no end is then current. */
  public static WhoIsWho of(List<LinkedBundle> bundles) {
    return new WhoIsWho(bundles, Instant.MAX);
  }

  /** Joins the names in resources that stand alone on one server, with no present. */
  public static WhoIsWho among(Located... resources) {
    return of(List.of(new LinkedBundle(List.of(resources))));
  }

  public boolean hasSeveralBundles() {
    return bundles.size() > 1;
  }

  /** Returns every resource, the contained ones too. */
  public List<Located> resources() {
    return Collections.unmodifiableList(resources);
  }

  public List<Located> resources(String type) {
    return resources.stream().filter(resource -> resource.is(type)).toList();
  }

  /** Returns what one of the resources describes. */
  public Identity identify(Located resource) {
    return register(requireNonNull(resource.resource().resourceType())).identify(resource);
  }

  /** Returns the thing of a type that a reference means. One to another type means none. */
  public Identity identify(ReferenceView mention, String type) {
    return mayBe(mention, type) ? register(type).identify(mention) : Identity.NONE;
  }

  public Identity patient(ReferenceView mention) {
    return identify(mention, PATIENT);
  }

  /** Whether nothing shows that a reference is to another type. */
  public boolean mayBe(ReferenceView mention, String type) {
    String shown = typeOf(mention);
    return shown == null || shown.equals(type);
  }

  /**
   * Whether a reference shows that it is to a type, or has a name that is known as one of those.
   */
  public boolean is(ReferenceView mention, String type) {
    String shown = typeOf(mention);
    return shown == null ? register(type).identify(mention).hasType() : shown.equals(type);
  }

  /**
   * Returns the records that nothing ties to something, but that share an identifier with it and
   * may be it.
   */
  public Stream<Located> twinsOf(Identity identity) {
    return identity
        .resources()
        .limit(1)
        .flatMap(
            record -> register(requireNonNull(record.resource().resourceType())).twinsOf(identity));
  }

  /** Leaves out each record that has a newer version among some, or that only repeats another. */
  public List<Located> newestOfEach(Stream<Located> records) {
    return records
        .collect(Collectors.groupingBy(this::identify, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(ofOneThing -> Versions.newestOfEach(ofOneThing).stream())
        .toList();
  }

  /** Returns those of one thing's records that another of them names in some of its references. */
  public Set<Located> namedByAnother(
      List<Located> records, Function<Located, List<ReferenceView>> references) {
    Map<Name, Set<Object>> namers = new HashMap<>();
    for (Located record : records) {
      for (ReferenceView mention : references.apply(record)) {
        // A URL names one record, where several may have the identifier beside it.
        List<Name> names = addressesIn(mention);
        (names.isEmpty()
                ? mention.identifiers().stream().map(IdentifierValue::name)
                : names.stream())
            .forEach(name -> Multimaps.put(namers, name, record.lineage()));
      }
    }
    return records.stream()
        .filter(
            record ->
                namesOf(record).stream()
                    .flatMap(name -> namers.getOrDefault(name, Set.of()).stream())
                    .anyMatch(namer -> !namer.equals(record.lineage())))
        .collect(Collectors.toSet());
  }

  /** Returns a resource's identifiers, with a document's {@code masterIdentifier}. */
  List<IdentifierValue> identifiersOf(Located resource) {
    return superseded.contains(resource)
        ? List.of()
        : Stream.concat(
                resource.identifiers().stream(),
                Stream.ofNullable(IdentifierValue.of(resource.resource().one("masterIdentifier"))))
            .toList();
  }

  /** Returns the names by which a reference can find a resource. */
  List<Name> namesOf(Located resource) {
    Located scope = resource.outermost();
    List<Name> names =
        new ArrayList<>(
            resource.isContained()
                ? List.of(Name.of(Name.Sort.CONTAINER, scope, "#" + resource.id()))
                : bundleOf(scope).addressesOf(scope));
    identifiersOf(resource).stream()
        .filter(token -> !token.isCard())
        .map(IdentifierValue::name)
        .forEach(names::add);
    return names;
  }

  /**
   * Returns the names that a reference's URL gives its target, unless it searches for identifiers.
   */
  List<Name> addressesIn(ReferenceView mention) {
    String url = mention.url();
    if (url == null || !mention.searched().isEmpty()) {
      return List.of();
    }
    return url.startsWith("#")
        ? List.of(Name.of(Name.Sort.CONTAINER, mention.from(), url))
        : bundleOf(mention.from()).resolve(url, mention.from());
  }

  private @Nullable String typeOf(ReferenceView mention) {
    String type =
        "#".equals(mention.url()) ? mention.from().resource().resourceType() : mention.type();
    type = type == null ? typeByFullUrl.get(mention.url()) : type;
    return type == null && mention.identifiers().stream().anyMatch(IdentifierValue::isNhsNumber)
        ? PATIENT
        : type;
  }

  /** What an older version says of who is who may be the very mistake that was corrected. */
  boolean isSuperseded(Located resource) {
    return superseded.contains(resource.outermost());
  }

  List<LinkedBundle> bundles() {
    return bundles;
  }

  LinkedBundle bundleOf(Located entry) {
    return bundleByEntry.getOrDefault(entry, LinkedBundle.NONE);
  }

  /** Returns the named servers that a caller's relative URL may be on. */
  Set<String> ownServers() {
    return ownServers;
  }

  Instant now() {
    return now;
  }

  List<Use> references() {
    return references;
  }

  private NameRegister register(String type) {
    return registers.computeIfAbsent(type, unused -> new NameRegister(type, this));
  }
}
