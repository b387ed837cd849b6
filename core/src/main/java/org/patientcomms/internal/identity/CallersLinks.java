package org.patientcomms.internal.identity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds what a caller's own RESTful URL means, among the things of one type. It stands in no
 * Bundle, so a relative one may mean whatever has its id on the own server of any of them.
 */
final class CallersLinks {
  private final WhoIsWho document;
  private final Map<Name, Set<TiedNames>> holders;

  /** What has each type and id on the Bundles' own servers, named or not. */
  private final Map<String, Set<TiedNames>> byRelativeUrl = new HashMap<>();

  CallersLinks(WhoIsWho document, Map<Name, Set<TiedNames>> holders) {
    this.document = document;
    this.holders = holders;
    holders.forEach(
        (name, things) -> {
          if (name.is(Name.Sort.LOCAL)
              || (name.is(Name.Sort.SERVER)
                  && document.ownServers().contains(name.space().key()))) {
            things.forEach(thing -> Multimaps.put(byRelativeUrl, name.value(), thing));
          }
        });
  }

  /** Returns the things that it may mean, or else a new one that differs from the others there. */
  Set<TiedNames> resolve(Link link) {
    String address = link.relative();
    boolean isRelative = link.base().isEmpty();
    Set<TiedNames> found =
        isRelative
            ? byRelativeUrl.get(address)
            : holders.get(Name.of(Name.Sort.SERVER, link.base(), address));
    if (found != null) {
      return found;
    }
    List<Name> names =
        Stream.concat(
                (isRelative ? document.ownServers() : Set.of(link.base()))
                    .stream().map(server -> Name.of(Name.Sort.SERVER, server, address)),
                document.bundles().stream()
                    .filter(bundle -> isRelative || bundle.isOn(link.base()))
                    .map(bundle -> bundle.local(address)))
            .toList();
    Set<TiedNames> onNoServer =
        names.stream()
            .flatMap(name -> holders.getOrDefault(name, Set.of()).stream())
            .collect(Collectors.toSet());
    return onNoServer.isEmpty() ? Set.of(TiedNames.named(names)) : onNoServer;
  }
}
