package org.patientcomms.internal.identity;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Node;

/**
 * The entries of one Bundle, or of all the pages of one search, and the one place where a link is
 * resolved: by {@code fullUrl} as R4 says, and failing that by type and id. Thread-safe.
 */
public final class LinkedBundle {
  static final LinkedBundle NONE = new LinkedBundle(List.of());

  private static final String REQUEST = "CommunicationRequest";

  private final List<Located> entries;
  private final Map<Name, List<Located>> filed = new HashMap<>();
  private String lastBase = "";

  // Each is made when it is first needed. Two threads may both make one, and either will do.
  private volatile @Nullable Set<String> servers;
  private volatile @Nullable Map<Name, Map<String, Located>> versions;
  private volatile @Nullable WhoIsWho whoIsWho;

  /** Links the entries of a search's pages, or resources that stand alone on one server. */
  public LinkedBundle(List<Located> entries) {
    this.entries = List.copyOf(entries);
    this.entries.forEach(this::file);
  }

  LinkedBundle(Node bundle) {
    List<Node> all = bundle.all("entry");
    entries =
        IntStream.range(0, all.size())
            .mapToObj(
                i -> new Located(all.get(i).one("resource"), this, all.get(i).text("fullUrl"), i))
            .toList();
    entries.forEach(this::file);
  }

  List<Located> entries() {
    return entries;
  }

  WhoIsWho whoIsWho(Instant now) {
    WhoIsWho built = whoIsWho;
    if (built == null || !built.now().equals(now)) {
      built = new WhoIsWho(List.of(this), now);
      whoIsWho = built;
    }
    return built;
  }

  /** Returns the server that an entry's URL names, as one string for all the entries on it. */
  String baseOf(Link fullUrl) {
    lastBase = fullUrl.base().equals(lastBase) ? lastBase : fullUrl.base();
    return lastBase;
  }

  /** Returns the addresses under which a link can find an entry. */
  List<Name> addressesOf(Located entry) {
    List<Name> addresses = new ArrayList<>(3);
    String restful = entry.restfulAddress();
    if (restful != null) {
      addresses.add(Name.of(Name.Sort.SERVER, entry.base(), restful));
    } else if (entry.fullUrl() != null && Link.parse(entry.fullUrl()) == null) {
      addresses.add(nameOf(entry.fullUrl()));
    }
    String id = entry.resource().id();
    // A relative fullUrl, which R4 does not allow, is no more than a type and an id.
    String own =
        id != null
            ? entry.address()
            : restful == null && addresses.isEmpty() ? entry.fullUrl() : restful;
    if (own != null) {
      if (!own.equals(restful)) {
        addresses.add(local(own));
      }
      addresses.add(Name.of(Name.Sort.ANY_SERVER, this, own));
    }
    return addresses;
  }

  /**
   * Returns the addresses that a link gives its target. If the target is here, it is under the
   * first.
   */
  List<Name> resolve(String url, Located from) {
    Link link = url.indexOf('?') < 0 ? Link.parse(url) : null;
    if (link == null) {
      return List.of(nameOf(url));
    }
    String address = link.relative();
    String server = link.base().isEmpty() ? from.base() : link.base();
    if (server.isEmpty()) {
      Name anywhere = Name.of(Name.Sort.ANY_SERVER, this, address);
      return List.of(filed.containsKey(anywhere) ? anywhere : local(address));
    }
    Name exact = Name.of(Name.Sort.SERVER, server, address);
    if (filed.containsKey(exact)) {
      return List.of(exact);
    }
    Name local = local(address);
    if (isOn(server)) {
      return List.of(local, exact);
    }
    // Without the exact address, so that an entry on no server cannot join two servers' ids.
    return List.of(link.base().isEmpty() && filed.containsKey(local) ? local : exact);
  }

  /** Returns the entries that a link fits. */
  List<Located> find(String url, Located from) {
    if (entries.isEmpty()) {
      return List.of();
    }
    Name address = resolve(url, from).get(0);
    List<Located> found = filed.getOrDefault(address, List.of());
    Link link = found.isEmpty() || !url.contains(Link.HISTORY) ? null : Link.parse(url);
    String version = link == null ? null : link.version();
    if (found.size() < 2) {
      return version == null
              || version.equals(requireNonNullElse(found.get(0).meta().versionId(), version))
          ? found
          : List.of();
    }
    Map<String, Located> byVersion = versions().get(address);
    if (byVersion == null) {
      return found;
    }
    // A repeat that is no other version is bdl-7's to report.
    if (byVersion.size() == 1) {
      return found.subList(0, 1);
    }
    return version == null ? found : Stream.ofNullable(byVersion.get(version)).toList();
  }

  /** A URL that is neither RESTful nor absolute holds only here. */
  private Name nameOf(String url) {
    return Name.of(
        Name.Sort.URL,
        url.indexOf(':') > 0 || url.indexOf('?') > 0 ? url : List.of(this, url),
        url);
  }

  /** Returns the name of a type and id that holds only here. */
  Name local(String address) {
    return Name.of(Name.Sort.LOCAL, this, address);
  }

  /** Whether a server is the only one that it can be from. */
  boolean isOn(String server) {
    return servers().size() == 1 && servers().contains(server);
  }

  boolean hasRequests() {
    return entries.stream().anyMatch(entry -> entry.resource().is(REQUEST));
  }

  /**
   * Returns the servers that it may be from. Its requests show that best, and a directory's
   * entries, which may ride along, not at all.
   */
  Set<String> servers() {
    Set<String> known = servers;
    if (known == null) {
      known = basesOf(entries.stream().filter(entry -> entry.resource().is(REQUEST)));
      known =
          known.isEmpty()
              ? basesOf(
                  entries.stream()
                      .filter(
                          entry -> !ResourceTypes.isOfDirectory(entry.resource().resourceType())))
              : known;
      known = known.isEmpty() ? serversInLinks() : known;
      known = known.isEmpty() ? serversOfMoreThanADirectory() : known;
      servers = known;
    }
    return known;
  }

  private static Set<String> basesOf(Stream<Located> some) {
    return some.map(Located::base).filter(base -> !base.isEmpty()).collect(Collectors.toSet());
  }

  /**
   * Returns the servers on which requests expect their own patient, order or documents to be, where
   * those are here. Any other link may well be to a stranger on another server.
   */
  private Set<String> serversInLinks() {
    return serversIn(
        entries.stream()
            .map(Located::resource)
            .filter(resource -> resource.is(REQUEST) || resource.is("DocumentReference"))
            .flatMap(
                resource ->
                    Stream.of("subject", "about", "payload", "content")
                        .flatMap(element -> resource.all(element).stream())),
        link -> filed.containsKey(local(link.relative())));
  }

  /** A server that a link expects to have a patient or the like is no mere directory. */
  private Set<String> serversOfMoreThanADirectory() {
    Set<String> bases = basesOf(entries.stream());
    return bases.isEmpty()
        ? bases
        : serversIn(
            entries.stream().map(Located::resource),
            link -> bases.contains(link.base()) && !ResourceTypes.isOfDirectory(link.type()));
  }

  private static Set<String> serversIn(Stream<Node> elements, Predicate<Link> counts) {
    return elements
        .<String>mapMulti(Node::forEachValue)
        .filter(value -> value.startsWith("http"))
        .flatMap(value -> Stream.ofNullable(Link.parse(value)))
        .filter(counts)
        .map(Link::base)
        .collect(Collectors.toSet());
  }

  private void file(Located entry) {
    if (entry.resource().resourceType() != null) {
      addressesOf(entry)
          .forEach(
              address -> filed.computeIfAbsent(address, unused -> new ArrayList<>(1)).add(entry));
    }
  }

  /** Returns, for each address whose several entries have one {@code fullUrl}, their versions. */
  private Map<Name, Map<String, Located>> versions() {
    Map<Name, Map<String, Located>> known = versions;
    if (known == null) {
      known = new HashMap<>();
      for (Map.Entry<Name, List<Located>> each : filed.entrySet()) {
        List<Located> all = each.getValue();
        String fullUrl = all.get(0).fullUrl();
        if (all.size() > 1
            && fullUrl != null
            && all.stream().allMatch(entry -> fullUrl.equals(entry.fullUrl()))) {
          Map<String, Located> byVersion = new HashMap<>();
          all.forEach(
              entry ->
                  byVersion.putIfAbsent(requireNonNullElse(entry.meta().versionId(), ""), entry));
          known.put(each.getKey(), byVersion);
        }
      }
      versions = known;
    }
    return known;
  }
}
